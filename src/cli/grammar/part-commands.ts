// The grammar of --part, --cluster, merge and worker.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { CheckFlags } from "../commands/check.js";
import type { WorkerFlags } from "../commands/worker.js";

const OUTPUT_GROUPS = ["Output:", "Reports:", "Monitoring:"];
const MAX_PARTS = 100_000;

function partOf(text: string): CheckFlags["part"] {
  const [part = 0, parts = 0] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  if (part < 1 || part > parts || parts > MAX_PARTS)
    throw new InvalidArgumentError(`Write it like 2/8, counting from 1, with up to ${MAX_PARTS} parts.`);
  return { part, parts };
}

/** Must come after the main command's other flags, some of which these share. */
export function addPartCommands(program: Command, exit: (code: number) => void): void {
  const named = (...names: string[]) => program.options.filter((option) => names.includes(option.name()));
  const outputs = [
    ...named("fail-fast"),
    ...program.options.filter(
      (option) => OUTPUT_GROUPS.includes(option.helpGroupHeading ?? "") && option.name() !== "quiet",
    ),
  ];

  const merge = program
    .command("merge")
    .description("give the findings and verdict of a run made in parts")
    .argument("<folder>", "the parts' --state-dir");
  for (const option of [...named("memory", "threads", "plugin", "quiet"), ...outputs]) merge.addOption(option);
  merge.action(async (folder: string, flags: CheckFlags) =>
    exit(await (await import("../commands/parts.js")).runMerge(folder, flags)),
  );

  const worker = program
    .command("worker")
    .description("check the parts that --cluster runs hand out")
    .requiredOption("--cluster <url>", "the Redis server, as redis://host:6379")
    .requiredOption(
      "--root <folder>",
      "a folder it may read and write under; may be repeated",
      (root, roots: string[] = []) => [...roots, root],
    );
  for (const option of named("threads", "plugin", "quiet")) worker.addOption(option);
  worker.action(async (flags: WorkerFlags) => exit(await (await import("../commands/worker.js")).runWorker(flags)));

  // A part gives no findings, so their flags belong to the merge.
  const notForParts = ["cluster", ...outputs.map((option) => option.attributeName())];
  program
    .optionsGroup("On several machines:")
    .addOption(
      new Option("--part <i/n>", "check only this share, for rowcheck merge").argParser(partOf).conflicts(notForParts),
    )
    .option("--cluster <url>", "have the workers on this Redis server do the checking")
    .option("--state-dir <folder>", "where the parts' results go; every machine must reach it");
}
