// The main command: check inputs against a rule file.
import { RowcheckError } from "../errors.js";
import type { Schema } from "../import/odm/schema.js";
import { withDialect } from "../pipeline/dialect.js";
import { loadRuleFile } from "../pipeline/load-config.js";
import type { Observer } from "../pipeline/observer.js";
import { Run } from "../pipeline/run.js";
import type { InputFormat } from "../read/formats.js";
import { toNdjson } from "../report/ndjson.js";
import { grouped, summaryLine, toText } from "../report/text.js";
import type { Finding, Summary } from "../results.js";
import { EXIT } from "./exit-codes.js";
import { inputNamesOf, inputsOf } from "./inputs.js";
import { type Output, OutputFiles } from "./output.js";
import { loadOptionsOf, type RuleFileFlags } from "./rule-file-flags.js";
import { cleanUpOnSignals } from "./signals.js";
import { paintFor, Status } from "./status.js";

export interface CheckFlags extends RuleFileFlags {
  config?: string;
  now?: string;
  threads?: number;
  failFast?: boolean;
  inputFormat?: InputFormat;
  delimiter?: string;
  encoding?: string;
  sheet?: string;
  output?: "ndjson" | "text" | "github" | "odm";
  findings?: string;
  maxFindings?: number;
  summary?: string;
  valid?: string;
  rejected?: string;
  html?: string;
  junit?: string;
  samples?: number;
  annotated?: string;
  memory?: number;
  allowMissingTables?: boolean;
  quiet?: boolean;
}

export async function runCheck(paths: string[], flags: CheckFlags): Promise<number> {
  if (flags.config === undefined) throw new RowcheckError("no rule file; give one with --config v.toml, or see --help");
  const status = new Status(flags.quiet === true);
  const onNote = (note: string): void => status.note(note);
  const loaded = await loadRuleFile(flags.config, { ...loadOptionsOf(flags, status), inputNames: inputNamesOf(paths) });
  const config = withDialect(loaded.config, flags);
  const inputs = inputsOf(paths, config, onNote);
  const { now, threads, memory, failFast, allowMissingTables, inputFormat, sheet, locale } = flags;
  const run = new Run(config, {
    now,
    threads,
    memory,
    failFast,
    allowMissingTables,
    inputFormat,
    sheet,
    locale,
    plugins: flags.plugin,
    onNote,
  });
  cleanUpOnSignals();
  const files = new OutputFiles([
    flags.config,
    ...(flags.plugin ?? []),
    ...(flags.odmAdditions === undefined ? [] : [flags.odmAdditions]),
    ...run.accounts.files.keys(),
    ...inputs.map(({ file }) => file),
  ]);

  try {
    const findingsOutput = files.create(
      flags.findings ?? ([flags.valid, flags.rejected, flags.html, flags.junit].includes("-") ? "/dev/stderr" : "-"),
    );
    if ((flags.valid ?? flags.rejected) !== undefined) run.observers.push(await splitOf(flags, run, files));
    if (flags.output === "odm")
      run.observers.push(await odmReportOf(loaded.translation?.odm, run, findingsOutput, flags));
    const summaryOutput = flags.summary === undefined ? undefined : files.create(flags.summary);
    const wantsReports = (flags.html ?? flags.junit ?? flags.annotated) !== undefined;
    const writeReports = wantsReports
      ? await (await import("./reports.js")).openReports(flags, run, files, onNote)
      : undefined;
    const batches = run.check(status.watch(inputs, () => run.tally.rows));
    const summary = await print(batches, findingsOutput, flags, status);
    await summaryOutput?.write(`${JSON.stringify(summary)}\n`);
    await writeReports?.(summary);
    files.commit();

    const unprinted = summary.errors + summary.warnings - (flags.maxFindings ?? Infinity);
    if (unprinted > 0) status.note(`${grouped(unprinted)} more not printed; raise --max-findings to see them`);
    if (run.tally.hasStopped) status.note("stopped at the first failure; the rest is unchecked");
    status.say(summaryLine(summary, paintFor(process.stderr)));
    return summary.passed ? EXIT.passed : EXIT.failed;
  } finally {
    status.clear();
  }
}

async function splitOf({ valid, rejected, failFast }: CheckFlags, run: Run, files: OutputFiles): Promise<Observer> {
  if (failFast)
    throw new RowcheckError("--fail-fast would leave rows out of --valid and --rejected; use one or the other");
  if (valid === "-" && rejected === "-")
    throw new RowcheckError("--valid and --rejected cannot both be standard output; name a file for one");
  const { Split } = await import("../pipeline/split.js");
  const create = (path: string | undefined): Output | undefined =>
    path === undefined ? undefined : files.create(path);
  return new Split(create(valid), create(rejected), run.tally.invalid !== undefined, run.spill);
}

async function odmReportOf(schema: Schema | undefined, run: Run, output: Output, flags: CheckFlags): Promise<Observer> {
  if (schema === undefined)
    throw new RowcheckError("--output odm needs a PHES-ODM dictionary or schema as --config; choose ndjson or text");
  const { OdmReport } = await import("../report/odm/report.js");
  return new OdmReport(schema, run, (text) => output.write(text), flags.maxFindings ?? Infinity);
}

async function print(
  batches: AsyncGenerator<Finding[], Summary>,
  output: Output,
  flags: CheckFlags,
  status: Status,
): Promise<Summary> {
  const paint = paintFor(output);
  const isText = flags.output === undefined ? output.isTTY : flags.output === "text";
  let format = isText ? (finding: Finding) => toText(finding, paint) : toNdjson;
  if (flags.output === "github") format = (await import("../report/github.js")).toGithub;
  let room = flags.output === "odm" ? 0 : (flags.maxFindings ?? Infinity);
  for (;;) {
    const next = await batches.next();
    if (next.done) return next.value;
    const shown = next.value.length > room ? next.value.slice(0, room) : next.value;
    room -= shown.length;
    if (shown.length > 0) {
      if (output.isTTY) status.clear();
      await output.write(shown.map(format).join(""));
    }
    status.showProgress();
  }
}
