// Takes parts from the queue, one at a time. A job is only data: it names a folder, and never code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf, RowcheckError } from "../errors.js";
import type { RunV1 } from "../parts/format-1/types.js";
import { upgradeRun } from "../parts/format-1/upgrade.js";
import type { SplitRun } from "../parts/format-2.js";
import { digestOf } from "../parts/job.js";
import { runPart } from "../parts/run-part.js";
import type { Run } from "../pipeline/run.js";
import { connect, type PartJob, QUEUE, RUN_FILE } from "./queue.js";
import type { Roots } from "./roots.js";

/** A dead worker's part goes to another after about this long. A live one renews its lock twice as often. */
const LOCK_MS = 10_000;
const STALL_CHECK_MS = 2000;
const MAX_STALLS = 3;

export interface WorkerSettings {
  roots: Roots;
  /** Makes the run for a part, with its temporary files in `folder`. */
  runOf(split: SplitRun, folder: string): Run | Promise<Run>;
  say(line: string): void;
}

async function checkJob({ folder, part, digest }: PartJob, { roots, runOf, say }: WorkerSettings): Promise<void> {
  const text = readFileSync(roots.admit(join(roots.admit(folder), RUN_FILE)), "utf8");
  const stored = /^\{.*\}$/s.test(text) ? (JSON.parse(text) as SplitRun | RunV1) : undefined;
  if (
    stored === undefined ||
    digestOf(stored) !== digest ||
    !(Number.isInteger(part) && part >= 1 && part <= stored.parts)
  ) {
    throw new RowcheckError(`another run has taken over ${folder}; give each run its own --state-dir`);
  }
  // The submitter may be of the release that wrote format 1.
  const split = "config" in stored ? upgradeRun(stored) : stored;
  for (const { path } of split.inputs) roots.admit(path);
  say(`checking part ${part}/${split.parts} of ${folder}`);
  const rows = await runPart(split, part, folder, await runOf(split, folder));
  say(`done: part ${part}/${split.parts}, ${rows} rows`);
}

/** Resolves, once the worker is listening, with the way to stop it after the part in hand. */
export async function startWorker(url: string, settings: WorkerSettings): Promise<() => Promise<void>> {
  const { bullmq, connection, name } = await connect(url, "patient");
  const options = { connection, lockDuration: LOCK_MS, stalledInterval: STALL_CHECK_MS, maxStalledCount: MAX_STALLS };
  const worker = new bullmq.Worker<PartJob>(
    QUEUE,
    async (job) => {
      try {
        if (job.name === "part") await checkJob(job.data, settings);
      } catch (error) {
        settings.say(`failed: ${messageOf(error)}`);
        throw error;
      }
    },
    options,
  );
  worker.on("error", () => {});
  connection.on("reconnecting", () => settings.say(`waiting for Redis at ${name}`));
  await worker.waitUntilReady();
  settings.say(`ready for parts from ${name}`);
  return async () => {
    await worker.close();
    connection.disconnect();
  };
}
