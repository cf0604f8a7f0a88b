// The command line's grammar. Each command's code loads only when it is run.
import { Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { type CheckFlags, runCheck } from "../commands/check.js";
import type { ReportFlags } from "../commands/report.js";
import { byteSize, wholeNumber } from "./arguments.js";
import { withInputFlags } from "./input-flags.js";
import { addPartCommands } from "./part-commands.js";
import { type RuleFileFlags, withLocaleFlag, withRuleFileFlags } from "./rule-file-flags.js";
import { addServeCommand } from "./serve-flags.js";
import { addStartCommands } from "./start-commands.js";

const EXAMPLES = `
Examples:
  rowcheck init export.csv > v.toml
  rowcheck --config v.toml export.csv
  rowcheck -c v.toml june.csv.gz july.csv.gz --summary summary.json > findings.ndjson
  rowcheck -c shop.toml orders.csv customers=crm.ndjson
  rowcheck -c v.toml export.csv --valid - --rejected bad.csv | load-warehouse
  psql -c "copy orders to stdout csv header" | rowcheck -c v.toml --fail-fast

Exit codes:
  0  the data passed (warnings are allowed)
  1  the data failed
  2  no verdict: bad usage, bad rule file, unreadable input or unwritable output`;

export function createProgram(exit: (code: number) => void): Command {
  const program = new Command("rowcheck")
    .description("Checks rows against a rule file, and prints a finding for each fault.")
    .version(manifest.version, "--version")
    .exitOverride()
    .enablePositionalOptions()
    .helpCommand(false)
    .showHelpAfterError("(rowcheck --help lists the options)")
    .argument(
      "[files...]",
      'the inputs, each possibly gzipped; none or "-" is standard input; NAME=FILE names its table',
    )
    .option("-c, --config <file>", "the rule file (required)")
    .option("--now <iso>", "the time that rules take as now")
    .option("--threads <n>", "threads for large inputs (default: one a core, up to 8)", wholeNumber(1, 256))
    .option("--memory <size>", "memory for keys and percentiles before they go to disk (default: 256MB)", byteSize)
    .option("--allow-missing-tables", "skip the rules of tables that have no input")
    .option("--fail-fast", "stop at the first finding that fails the run");
  withInputFlags(program)
    .optionsGroup("Output:")
    .addOption(
      new Option("--output <format>", "default: text on a terminal, else ndjson").choices([
        "ndjson",
        "text",
        "github",
        "odm",
      ]),
    )
    .option("--findings <file>", "write the findings here instead of to standard output")
    .option("--max-findings <n>", "print at most so many findings, but count them all", wholeNumber(0))
    .option("--summary <file>", "write the summary here, as JSON")
    .option("--valid <file>", 'copy the rows without an error here; "-" is standard output')
    .option("--rejected <file>", "copy the rows with an error here")
    .option("--history <file>", "append this run here, and compare it with earlier ones")
    .option("--history-name <name>", "what the history calls these runs (default: the rule file's path)")
    .option("--notify <url>", "post the summary here when the run fails or warns")
    .option("--quiet", "no notes, progress or summary on standard error")
    .optionsGroup("Reports:")
    .option("--html <file>", "write a page about the run here")
    .option("--junit <file>", "write JUnit XML here")
    .option("--samples <n>", "failing rows shown for each rule in those two (default: 100)", wholeNumber(0, 10_000))
    .option("--annotated <file>", "write the failing rows and their errors to this .xlsx or .csv")
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], flags: CheckFlags) => exit(await runCheck(files, flags)));
  withRuleFileFlags(withLocaleFlag(program));

  addStartCommands(program, exit);

  withRuleFileFlags(program.command("convert"))
    .description("print another tool's rule file as TOML")
    .argument("<file>", "the rule file")
    .addOption(new Option("--to <language>", "cerberus is for PHES-ODM").choices(["toml", "cerberus"]).default("toml"))
    .action(async (file: string, flags: RuleFileFlags) =>
      exit(await (await import("../commands/convert.js")).runConvert(file, flags)),
    );

  addServeCommand(program, exit);

  addPartCommands(program, exit);
  program
    .command("report")
    .description("draw a history's trends as a page")
    .argument("<history>", "a file written by --history")
    .requiredOption("--html <file>", "write the page here")
    .option("--history-name <name>", "show only the runs of this name")
    .option("--quiet", "no notes on standard error")
    .action(async (history: string, flags: ReportFlags) =>
      exit(await (await import("../commands/report.js")).runReport(history, flags)),
    );

  return program;
}
