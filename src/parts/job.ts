// What all the parts of one run must agree on.
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Check, Config } from "../config/model.js";
import { instantOf } from "../engine/clock.js";
import { RowcheckError } from "../errors.js";
import type { Input } from "../pipeline/content.js";
import { fileInput } from "../pipeline/files.js";
import type { Run, RunOptions } from "../pipeline/run.js";

/** A file as it was when the run was split. */
export interface FileRecord {
  /** Absolute. */
  path: string;
  size: number;
  /** Milliseconds since 1970. */
  modified: number;
}

export type Reading = Pick<RunOptions, "inputFormat" | "sheet" | "allowMissingTables" | "locale">;

export interface SplitRun {
  config: Config;
  /** What reports call it. */
  ruleFile?: string;
  inputs: (FileRecord & { file: string; table?: string })[];
  /** The files of `reference` rules, which the merge reads. */
  references: FileRecord[];
  now?: string;
  reading: Reading;
  parts: number;
}

function recordOf(path: string): FileRecord {
  const { size, mtimeMs } = statSync(path);
  return { path: resolve(path), size, modified: Math.floor(mtimeMs) };
}

export function describeRun(
  config: Config,
  inputs: readonly Input[],
  run: Run,
  settings: Reading & { config?: string; now?: string; parts: number },
): SplitRun {
  const { now, parts, inputFormat, sheet, allowMissingTables, locale } = settings;
  return {
    config,
    ruleFile: settings.config,
    inputs: inputs.map(({ file, path, table }) => {
      if (path === undefined)
        throw new RowcheckError(
          `${file ?? "standard input"} is no regular file, so it cannot be shared among parts; save it first`,
        );
      return { file: file ?? path, table, ...recordOf(path) };
    }),
    references: [...run.accounts.files.keys()].map(recordOf),
    now,
    reading: { inputFormat, sheet, allowMissingTables, locale },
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

/** What two parts differ in, if anything. */
export function differenceOf(a: SplitRun, b: SplitRun): string | undefined {
  const aspects: Record<string, (run: SplitRun) => unknown> = {
    "another number of parts": ({ parts }) => parts,
    "other rules": ({ config }) => config,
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
  return run.accounts.tables.some(({ table }) => table.checks.some(readsTime) || opener.planOf(table).usesClock);
}
