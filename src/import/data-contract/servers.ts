// The local files that a contract's servers name. No other server is ever reached.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve } from "node:path";
import type { Entry } from "../../config/entry.js";
import { suggest } from "../../config/nearest.js";
import { quote } from "../../values/text.js";
import { given, isUrl, textOf } from "../schemas/entries.js";
import type { Contract } from "./model.js";

/** Sets each table's files from the server that `--var server=NAME` picks, or else the first local one. */
export async function useLocalFiles(
  top: Entry,
  servers: ReadonlyMap<string, Entry>,
  { models, draft, context }: Contract,
): Promise<void> {
  const pathOf = (server: Entry): string | undefined => {
    const path =
      server.get("type").value === "local" ? textOf(given(server, "path"))?.replace(/^file:\/\//, "") : undefined;
    return path === undefined || isUrl(path) ? undefined : path;
  };
  const wanted = context.vars.get("server");
  const server = wanted === undefined ? [...servers.values()].find(pathOf) : servers.get(wanted);
  if (server === undefined) {
    if (wanted === undefined) return;
    const remedy = servers.size > 0 ? suggest(wanted, [...servers.keys()]) : "leave --var server out";
    return top.get("servers").refuse(`there is no server ${quote(wanted)}; ${remedy}`);
  }
  const path = pathOf(server);
  if (path === undefined)
    return draft.note(
      server,
      `the server ${quote(wanted!)} has no local files, and nothing is fetched; give the data as files`,
    );
  for (const { table } of models)
    table.source.files = await filesAt(
      path.replaceAll(/\$?\{(model|object|table)\}/g, () => table.name!),
      dirname(context.file),
    );
}

/**
 * Relative to the contract's folder. The Data Contract CLI starts from the working folder, so that is tried next.
 * A path that leads nowhere is kept, to be refused if it is ever read.
 */
async function filesAt(path: string, folder: string): Promise<string[]> {
  for (const start of [folder, "."]) {
    const found = existsSync(resolve(start, path))
      ? [resolve(start, path)]
      : /[*?[]/.test(path)
        ? await matches(path, start)
        : [];
    if (found.length > 0)
      return found.sort().map((file) => (isAbsolute(path) ? file : relative(folder, file).replaceAll("\\", "/")));
  }
  return [path];
}

async function matches(pattern: string, cwd: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  return glob(pattern, {
    cwd: resolve(cwd),
    absolute: true,
    expandDirectories: false,
    braceExpansion: false,
    extglob: false,
  });
}
