// rowcheck worker: checks the parts that a cluster's submitters hand out, until it is told to stop.
import { Roots } from "../../cluster/roots.js";
import { startWorker } from "../../cluster/worker.js";
import type { SplitRun } from "../../parts/format-2.js";
import { readingOf } from "../../parts/job.js";
import { restoreRules } from "../../parts/stored-rules.js";
import { withPlugins } from "../../pipeline/load/plugins.js";
import { Run } from "../../pipeline/run.js";
import { printable } from "../../report/printable.js";
import { EXIT } from "../exit-codes.js";
import { StatusLine } from "../status.js";
import { type CheckFlags, runOptionsOf } from "./check.js";

export interface WorkerFlags extends CheckFlags {
  cluster: string;
  root: string[];
}

export async function runWorker(flags: WorkerFlags): Promise<number> {
  const status = new StatusLine(flags.quiet === true);
  async function runOf({ rules, now, reading }: SplitRun, folder: string): Promise<Run> {
    const config = restoreRules(rules, await withPlugins(flags.plugin));
    const run = new Run(config, runOptionsOf({ ...flags, ...readingOf(reading), now }, status));
    run.spill.scratch.parent = folder;
    return run;
  }
  const stop = await startWorker(flags.cluster, {
    roots: new Roots(flags.root),
    runOf,
    say: (line) => status.say(printable(line)),
  });
  await new Promise((resolve) => process.once("SIGINT", resolve).once("SIGTERM", resolve));
  status.say("stopping after the part in hand");
  await stop();
  return EXIT.passed;
}
