// What all the parts of one run must agree on.
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { instantOf } from "../engine/clock.js";
import { RowcheckError } from "../errors.js";
import type { Check, Config } from "../model/config.js";
import type { Validator } from "../model/validator.js";
import type { Input } from "../pipeline/content.js";
import { fileInput } from "../pipeline/files.js";
import type { Run, RunOptions } from "../pipeline/run.js";
import type { InputFormat } from "../read/formats.js";
import type { FileRecord, SplitRun, StoredRules } from "./format-2.js";
import { restoreRules } from "./stored-rules.js";

export type ReadingFlags = Pick<RunOptions, "inputFormat" | "sheet" | "allowMissingTables" | "locale">;

/** Named one by one, so that no stored run can set anything else. */
export function readingOf({ inputFormat, sheet, allowMissingTables, locale }: SplitRun["reading"]): ReadingFlags {
  return { inputFormat: inputFormat as InputFormat | undefined, sheet, allowMissingTables, locale };
}

function recordOf(path: string): FileRecord {
  const { size, mtimeMs } = statSync(path);
  return { path: resolve(path), size, modified: Math.floor(mtimeMs) };
}

export function describeRun(
  rules: StoredRules,
  inputs: readonly Input[],
  run: Run,
  settings: ReadingFlags & { config?: string; now?: string; parts: number },
): SplitRun {
  const { now, parts } = settings;
  return {
    rules,
    ruleFile: settings.config,
    inputs: inputs.map(({ file, path, table }) => {
      if (path === undefined)
        throw new RowcheckError(
          `${file ?? "standard input"} is no regular file, so it cannot be shared among parts; save it first`,
        );
      return { file: file ?? path, table, ...recordOf(path) };
    }),
    references: [...run.tableStates.files.keys()].map(recordOf),
    now,
    reading: readingOf(settings),
    parts,
  };
}

/** Opened only when its bytes are asked for, since a merge seldom needs them. */
export function inputOf({ file, path, table, size }: SplitRun["inputs"][number]): Input {
  const chunks = { [Symbol.asyncIterator]: () => fileInput(path).chunks[Symbol.asyncIterator]() };
  return { file, table, size, path: statSync(path, { throwIfNoEntry: false }) && path, chunks };
}

/** The first file that is there but no longer as recorded. */
export function changedFile(files: readonly FileRecord[]): string | undefined {
  return files.find(({ path, size, modified }) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats !== undefined && (stats.size !== size || Math.floor(stats.mtimeMs) !== modified);
  })?.path;
}

export const digestOf = (value: unknown): string =>
  createHash("sha256")
    .update(JSON.stringify(value) ?? "")
    .digest("hex");

/** Without the default inputs, which parts do not use. */
const comparable = ({ tables, score }: Config): unknown => [
  tables.map((table) => ({ ...table, source: { ...table.source, files: [] } })),
  score,
];

/** What two parts differ in, if anything. */
export function differenceOf(a: SplitRun, b: SplitRun, validators: ReadonlyMap<string, Validator>): string | undefined {
  // Two spellings of the same rules are the same, and their reference files are compared as data.
  const isSameText = JSON.stringify(a.rules) === JSON.stringify(b.rules);
  const aspects: Record<string, (run: SplitRun) => unknown> = {
    "another number of parts": ({ parts }) => parts,
    "other rules": ({ rules }) => isSameText || comparable(restoreRules({ ...rules, paths: [] }, validators)),
    "other data": ({ inputs, references }) => [inputs, references],
    'another "now"': ({ now }) => now && [instantOf(now), /\d(Z|[+-]\d\d:\d\d)$/i.test(now)],
    "other flags": ({ reading }) => reading,
  };
  return Object.entries(aspects).find(([, of]) => JSON.stringify(of(a)) !== JSON.stringify(of(b)))?.[0];
}

export async function usesClock(run: Run): Promise<boolean> {
  const opener = await run.opener();
  const readsTime = ({ metric, args }: Check): boolean =>
    metric === "freshness" ||
    (metric === "sql" && /\b(now|today|current_\w+|\w+_timestamp)\b/i.test(args.value as string));
  return run.tableStates.tables.some(({ table }) => table.checks.some(readsTime) || opener.planOf(table).usesClock);
}
