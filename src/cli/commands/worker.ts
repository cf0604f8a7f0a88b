// rowcheck worker: checks the parts that a cluster's submitters hand out, until it is told to stop.
import { Roots } from "../../cluster/roots.js";
import { startWorker } from "../../cluster/worker.js";
import type { SplitRun } from "../../parts/job.js";
import { Run } from "../../pipeline/run.js";
import { printable } from "../../report/printable.js";
import { EXIT } from "../exit-codes.js";
import { Status } from "../status.js";
import { type CheckFlags, runOptionsOf } from "./check.js";

export interface WorkerFlags extends CheckFlags {
  cluster: string;
  root: string[];
}

export async function runWorker(flags: WorkerFlags): Promise<number> {
  const status = new Status(flags.quiet === true);
  function runOf(
    { config, now, reading: { inputFormat, sheet, allowMissingTables, locale } }: SplitRun,
    folder: string,
  ): Run {
    // Named one by one, so that no job can set anything else.
    const run = new Run(
      config,
      runOptionsOf({ ...flags, now, inputFormat, sheet, allowMissingTables, locale }, status),
    );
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
