import { existsSync } from "node:fs";
import { isatty } from "node:tty";
import { RowcheckError } from "../errors.js";
import type { Config } from "../model/config.js";
import { stemOf } from "../pipeline/assign.js";
import type { Input } from "../pipeline/content.js";
import { fileInput, standardInput } from "../pipeline/files.js";
import type { Note } from "../read/rows.js";
import { plural } from "../values/text.js";

function parseArgument(arg: string): { table?: string; path: string } {
  // A path that exists wins, so that dt=2026-06-15/part.csv is a file.
  const [, table, path = arg] = (existsSync(arg) ? undefined : /^([^=/\\]+)=(.+)$/s.exec(arg)) ?? [];
  return { table, path };
}

export const inputNamesOf = (args: readonly string[]): string[] =>
  args.map(parseArgument).flatMap(({ table, path }) => table ?? (path === "-" ? [] : stemOf(path)));

/** Each argument is a path, `-`, or either after `NAME=`. None means the rule file's own files, or else standard input. */
export function inputsOf(args: readonly string[], { tables }: Config, note: Note): Input[] {
  const named = tables.flatMap(({ name, source }) => (source.files ?? []).map((path) => ({ path, table: name })));
  if (args.length === 0 && named.length > 0) {
    note(`checking the ${plural(named.length, "file")} that the rule file names; give "-" to read standard input`);
    return named.map(({ path, table }) => ({ ...fileInput(path), table }));
  }
  if (args.length === 0 && isatty(0))
    throw new RowcheckError('no input; name a file, pipe one in, or give "-" to type rows');
  const inputs = (args.length === 0 ? ["-"] : args).map((arg): Input => {
    const { table, path } = parseArgument(arg);
    return { ...(path === "-" ? standardInput() : fileInput(path)), table };
  });
  if (inputs.filter(({ file }) => file === undefined).length > 1)
    throw new RowcheckError('standard input can be read once; give "-" once');
  return inputs;
}
