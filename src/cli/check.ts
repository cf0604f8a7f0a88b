// The main command: check inputs against a rule file.
import { isatty } from "node:tty";
import type { Config } from "../config/model.js";
import { delimiterNamed, delimiterProblem } from "../config/source.js";
import { RowcheckError } from "../errors.js";
import { fileInput, standardInput } from "../pipeline/files.js";
import { loadConfig } from "../pipeline/load-config.js";
import type { Input } from "../pipeline/content.js";
import { Run } from "../pipeline/run.js";
import { isEncoding } from "../read/encoding.js";
import type { InputFormat } from "../read/formats.js";
import { toNdjson } from "../report/ndjson.js";
import { grouped, summaryLine, toText } from "../report/text.js";
import type { Finding, Summary } from "../results.js";
import { EXIT } from "./exit-codes.js";
import { type Output, OutputFiles, standardOutput } from "./output.js";
import { cleanUpOnSignals } from "./signals.js";
import { paintFor, Status } from "./status.js";

export interface CheckFlags {
  config?: string;
  now?: string;
  threads?: number;
  failFast?: boolean;
  inputFormat?: InputFormat;
  delimiter?: string;
  encoding?: string;
  sheet?: string;
  output?: "ndjson" | "text";
  findings?: string;
  maxFindings?: number;
  summary?: string;
  quiet?: boolean;
}

export async function runCheck(paths: string[], flags: CheckFlags): Promise<number> {
  if (flags.config === undefined) throw new RowcheckError("no rule file; give one with --config v.toml, or see --help");
  const status = new Status(flags.quiet === true);
  const onNote = (note: string): void => status.note(note);
  const config = withFlags(await loadConfig(flags.config, { onNote }), flags);
  const inputs = inputsOf(paths);
  const { now, threads, failFast, inputFormat } = flags;
  const run = new Run(config, { now, threads, failFast, inputFormat, onNote });
  cleanUpOnSignals();
  const files = new OutputFiles([flags.config, ...inputs.map(({ file }) => file)]);

  try {
    const findingsOutput = flags.findings === undefined ? standardOutput() : files.create(flags.findings);
    const summaryOutput = flags.summary === undefined ? undefined : files.create(flags.summary);
    const batches = run.check(status.watch(inputs, () => run.tally.rows));
    const summary = await print(batches, findingsOutput, flags, status);
    await summaryOutput?.write(`${JSON.stringify(summary)}\n`);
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

function withFlags(config: Config, flags: CheckFlags): Config {
  const { encoding, sheet } = flags;
  const delimiter = flags.delimiter === undefined ? undefined : delimiterNamed(flags.delimiter);
  if (encoding !== undefined && !isEncoding(encoding)) {
    throw new RowcheckError(`--encoding ${encoding} is unknown; give a name like utf-8, utf-16 or windows-1252`);
  }
  const tables = config.tables.map((table) => {
    const problem = delimiter !== undefined && delimiterProblem(delimiter, table.source.quote);
    if (problem) throw new RowcheckError(`--delimiter ${problem}`);
    return {
      ...table,
      source: {
        ...table.source,
        ...(delimiter && { delimiter }),
        ...(encoding && { encoding }),
        ...(sheet && { sheet }),
      },
    };
  });
  return { ...config, tables };
}

function inputsOf(paths: string[]): Input[] {
  if (paths.length === 0 && isatty(0)) {
    throw new RowcheckError('no input; name a file, pipe one in, or give "-" to type rows');
  }
  if (paths.filter((path) => path === "-").length > 1)
    throw new RowcheckError('standard input can be read once; give "-" once');
  return (paths.length === 0 ? ["-"] : paths).map((path) => (path === "-" ? standardInput() : fileInput(path)));
}

async function print(
  batches: AsyncGenerator<Finding[], Summary>,
  output: Output,
  flags: CheckFlags,
  status: Status,
): Promise<Summary> {
  const paint = paintFor(output);
  const isText = flags.output === undefined ? output.isTTY : flags.output === "text";
  const format = isText ? (finding: Finding) => toText(finding, paint) : toNdjson;
  let room = flags.maxFindings ?? Infinity;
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
