// Carries out a run, and delivers its findings, files and verdict.
import { RowcheckError } from "../errors.js";
import type { OdmSchema } from "../import/odm/schema.js";
import type { Observer } from "../pipeline/observers/observer.js";
import type { Run } from "../pipeline/run.js";
import { NdjsonEncoder } from "../report/ndjson.js";
import { printable } from "../report/printable.js";
import { grouped, summaryLine, toText } from "../report/text.js";
import type { Finding, Summary } from "../results.js";
import { EXIT } from "./exit-codes.js";
import type { MonitoringFlags } from "./monitoring.js";
import { isStandardOutput, type Output, OutputFiles } from "./output.js";
import { paintFor, type StatusLine } from "./status.js";

export interface OutputFlags extends MonitoringFlags {
  /** What reports call the rules, and the time. */
  config?: string;
  now?: string;
  failFast?: boolean;
  output?: "ndjson" | "text" | "github" | "odm";
  html?: string;
  junit?: string;
  samples?: number;
  annotated?: string;
  findings?: string;
  maxFindings?: number;
  summary?: string;
  valid?: string;
  rejected?: string;
  quiet?: boolean;
}

export interface Delivery {
  run: Run;
  odm?: OdmSchema;
  /** Sets it going. Called once the outputs are known to be writable. */
  start(): AsyncGenerator<Finding[], Summary>;
  /** The paths that the run reads; `undefined` is standard input. */
  reads: readonly (string | undefined)[];
}

/** Returns the exit code. */
export async function deliver(
  { run, odm, start, reads }: Delivery,
  flags: OutputFlags,
  status: StatusLine,
): Promise<number> {
  const files = new OutputFiles([...reads, ...run.tableStates.files.keys()]);
  try {
    const findingsOutput = files.create(findingsPathOf(flags));
    if ((flags.valid ?? flags.rejected) !== undefined) run.observers.push(await splitOf(flags, run, files));
    if (flags.output === "odm") run.observers.push(await odmReportOf(odm, run, findingsOutput, flags));
    const wantsReports = (flags.html ?? flags.junit ?? flags.annotated) !== undefined;
    const writeReports = wantsReports
      ? await (await import("./reports.js")).openReports(flags, run, files, (note) => status.note(note))
      : undefined;
    const summaryOutput = flags.summary === undefined ? undefined : files.create(flags.summary);
    const monitoring =
      (flags.history ?? flags.notify) === undefined
        ? undefined
        : new (await import("./monitoring.js")).Monitoring(flags, run, files, (note) => status.note(note));
    const summary = await print(start(), findingsOutput, flags, status);
    await summaryOutput?.write(`${JSON.stringify(summary)}\n`);
    await writeReports?.(summary);
    monitoring?.record(summary);
    files.commit();

    const unprinted = summary.errors + summary.warnings - (flags.maxFindings ?? Infinity);
    if (unprinted > 0) status.note(`${grouped(unprinted)} more not printed; raise --max-findings to see them`);
    if (run.runState.hasStopped) status.note("stopped at the first failure; the rest is unchecked");
    status.say(summaryLine(summary, paintFor(process.stderr)));
    await monitoring?.notify(summary);
    return summary.passed ? EXIT.passed : EXIT.failed;
  } finally {
    status.clear();
  }
}

/** Findings and the summary can share standard output. Rows and reports need it to themselves. */
function findingsPathOf(flags: OutputFlags): string {
  const [first, second] = (["valid", "rejected", "html", "junit", "annotated", "findings", "summary"] as const).filter(
    (flag) => flags[flag] !== undefined && isStandardOutput(flags[flag]),
  );
  const isTaken = first !== undefined && first !== "findings" && first !== "summary";
  if (isTaken && second !== undefined)
    throw new RowcheckError(`--${first} and --${second} cannot both be standard output; name a file for one`);
  return flags.findings ?? (isTaken ? "/dev/stderr" : "-");
}

/** Rows are copied byte for byte, except that a terminal gets no raw control characters. */
function safeOnTerminal(output: Output): Output {
  if (!output.isTTY) return output;
  const spelt = (rows: string): string => rows.replaceAll(/\r\n?/g, "\n").replaceAll(/[^\t\n]+/g, printable);
  return { write: (rows) => output.write(spelt(Buffer.from(rows).toString())) };
}

async function splitOf({ valid, rejected, failFast }: OutputFlags, run: Run, files: OutputFiles): Promise<Observer> {
  if (failFast)
    throw new RowcheckError("--fail-fast would leave rows out of --valid and --rejected; use one or the other");
  const { Split } = await import("../pipeline/observers/split.js");
  const create = (path: string | undefined): Output | undefined =>
    path === undefined ? undefined : safeOnTerminal(files.create(path));
  return new Split(create(valid), create(rejected), run.runState.invalid !== undefined, run.spill);
}

async function odmReportOf(
  schema: OdmSchema | undefined,
  run: Run,
  output: Output,
  flags: OutputFlags,
): Promise<Observer> {
  if (schema === undefined)
    throw new RowcheckError("--output odm needs a PHES-ODM dictionary or schema as --config; choose ndjson or text");
  const { OdmReport } = await import("../report/odm/report.js");
  return new OdmReport(schema, run, (text) => output.write(text), flags.maxFindings ?? Infinity);
}

async function encoderFor(
  format: OutputFlags["output"],
  output: Output,
): Promise<(findings: Finding[]) => string | Uint8Array> {
  const paint = paintFor(output);
  if (format === "text") return (findings) => findings.map((finding) => toText(finding, paint)).join("");
  if (format === "github") {
    const { toGithub } = await import("../report/github.js");
    return (findings) => findings.map((finding) => toGithub(finding)).join("");
  }
  const encoder = new NdjsonEncoder();
  return (findings) => encoder.encode(findings);
}

async function print(
  batches: AsyncGenerator<Finding[], Summary>,
  output: Output,
  flags: OutputFlags,
  status: StatusLine,
): Promise<Summary> {
  const encode = await encoderFor(flags.output ?? (output.isTTY ? "text" : "ndjson"), output);
  let room = flags.output === "odm" ? 0 : (flags.maxFindings ?? Infinity);
  for (;;) {
    const next = await batches.next();
    if (next.done) return next.value;
    const shown = next.value.length > room ? next.value.slice(0, room) : next.value;
    room -= shown.length;
    if (shown.length > 0) {
      if (output.isTTY) status.clear();
      await output.write(encode(shown));
    }
    status.showProgress();
  }
}
