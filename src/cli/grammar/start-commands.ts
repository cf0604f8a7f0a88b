// The grammar of init and test.
import type { Command } from "commander";
import type { InputSettings } from "../../init/read-table.js";
import type { TestFlags } from "../commands/test.js";
import { withInputFlags } from "./input-flags.js";
import { withPluginFlag } from "./rule-file-flags.js";

export function addStartCommands(program: Command, exit: (code: number) => void): void {
  withInputFlags(program.command("init"))
    .description("print a rule file drafted from an input")
    .argument("<file>", 'the input, possibly gzipped; "-" is standard input')
    .action(async (file: string, flags: InputSettings) =>
      exit(await (await import("../commands/init.js")).runInit(file, flags)),
    );

  withPluginFlag(program.command("test"))
    .description("run a rule file's own [[examples]]")
    .requiredOption("-c, --config <file>", "the rule file")
    .option("--now <iso>", "the time that rules take as now, where an example names none")
    .action(async (flags: TestFlags) => exit(await (await import("../commands/test.js")).runTest(flags)));
}
