// The main command: check inputs against a rule file.
import { RowcheckError } from "../../errors.js";
import type { Input } from "../../pipeline/content.js";
import { withDialect } from "../../pipeline/load/dialect.js";
import { loadRuleFile } from "../../pipeline/load/load-config.js";
import { Run, type RunOptions } from "../../pipeline/run.js";
import type { InputFormat } from "../../read/formats.js";
import { restrainCompiler } from "../compiler-budget.js";
import { deliver, type OutputFlags } from "../deliver.js";
import { loadOptionsOf, type RuleFileFlags } from "../grammar/rule-file-flags.js";
import { inputNamesOf, inputsOf } from "../inputs.js";
import { cleanUpOnSignals } from "../signals.js";
import { StatusLine } from "../status.js";

export interface CheckFlags extends RuleFileFlags, OutputFlags {
  threads?: number;
  memory?: number;
  allowMissingTables?: boolean;
  inputFormat?: InputFormat;
  delimiter?: string;
  encoding?: string;
  sheet?: string;
  part?: { part: number; parts: number };
  stateDir?: string;
  cluster?: string;
}

export async function runCheck(paths: string[], flags: CheckFlags): Promise<number> {
  if (flags.config === undefined) throw new RowcheckError("no rule file; give one with --config v.toml, or see --help");
  const status = new StatusLine(flags.quiet === true);
  const loaded = await loadRuleFile(flags.config, { ...loadOptionsOf(flags, status), inputNames: inputNamesOf(paths) });
  const config = withDialect(loaded.config, flags);
  const odm = loaded.translation?.odm;
  const inputs = inputsOf(paths, config, (note) => status.note(note));
  cleanUpOnSignals();
  if ((flags.part ?? flags.cluster ?? flags.stateDir) !== undefined)
    return (await import("./parts.js")).runInParts(loaded, config, inputs, flags, status);

  const run = new Run(config, runOptionsOf(flags, status));
  run.threads.onBusy = restrainCompiler;
  const start = (): ReturnType<Run["check"]> => run.check(status.watch(inputs, () => run.runState.rows));
  return deliver({ run, start, odm, reads: readsOf(inputs, flags) }, flags, status);
}

export function runOptionsOf(flags: CheckFlags, status: StatusLine): RunOptions {
  const { now, threads, memory, failFast, allowMissingTables, inputFormat, sheet, locale } = flags;
  return {
    now,
    threads,
    memory,
    failFast,
    allowMissingTables,
    inputFormat,
    sheet,
    locale,
    plugins: flags.plugin,
    onNote: (note) => status.note(note),
  };
}

export function readsOf(
  inputs: readonly Input[],
  { config, plugin = [], odmAdditions }: CheckFlags,
): (string | undefined)[] {
  return [...[config, odmAdditions, ...plugin].filter(Boolean), ...inputs.map(({ file }) => file)];
}
