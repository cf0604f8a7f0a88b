// The grammar of rowcheck serve, apart from the server so that no other command loads it.
import { type Command, Option } from "commander";
import { MIB } from "../../limits.js";
import { byteSize, wholeNumber } from "./arguments.js";
import { type RuleFileFlags, withLocaleFlag, withRuleFileFlags } from "./rule-file-flags.js";

export interface ServeFlags extends RuleFileFlags {
  config: string;
  host: string;
  port: number;
  maxSize: number;
  timeout: number;
  concurrency: number;
  now?: string;
  threads?: number;
  memory?: number;
  quiet?: boolean;
}

const DAY_SECONDS = 86_400;

export function addServeCommand(program: Command, exit: (code: number) => void): void {
  const serve = program
    .command("serve")
    .description("check records and files over HTTP, and on a page")
    .requiredOption("-c, --config <file>", "the rule file")
    .option("--host <address>", "where to listen; other than loopback, set ROWCHECK_TOKEN", "127.0.0.1")
    .option("--port <n>", "0 picks a free one", wholeNumber(0, 65_535), 8080)
    .option("--now <iso>", "the time that rules take as now")
    .option("--quiet", "do not log requests")
    .optionsGroup("Uploads:")
    .addOption(new Option("--max-size <size>", "the largest one").argParser(byteSize).default(1024 * MIB, "1GB"))
    .option("--timeout <seconds>", "the longest that one may take", wholeNumber(1, DAY_SECONDS), 600)
    .option("--concurrency <n>", "how many are checked at once", wholeNumber(1), 4)
    .option("--threads <n>", "threads for each (default: one a core, up to 8)", wholeNumber(1, 256))
    .option("--memory <size>", "memory for each one's keys and percentiles (default: 256MB)", byteSize)
    .action(async (flags: ServeFlags) => exit(await (await import("../commands/serve.js")).runServe(flags)));
  withRuleFileFlags(withLocaleFlag(serve));
}
