// Hands a run's parts to the workers as one BullMQ flow, and waits for them.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Job, Queue } from "bullmq";
import { reasonOf, RowcheckError } from "../errors.js";
import { MIB } from "../limits.js";
import type { SplitRun } from "../parts/format-2.js";
import { digestOf } from "../parts/job.js";
import { DRAFT_NAME, PART_NAME } from "../parts/part-file.js";
import { type Cluster, connect, type PartJob, QUEUE, RUN_FILE, unreachable, within } from "./queue.js";

/** Large enough that opening a part is nothing beside checking it, small enough that losing one costs little. */
const PART_BYTES = 256 * MIB;
const POLL_MS = 50;
const ANSWER_MS = 5000;
/** Long enough for a worker that was started at the same moment, or is restarting. */
const NO_WORKER_MS = 4000;
const FINISHED_JOBS = { age: 3600 };

/** Resolves once every part is in `folder`. `describe` is told how many parts there will be. */
export async function submit(
  url: string,
  folder: string,
  describe: (parts: number) => SplitRun,
  onProgress: (done: number, parts: number) => void,
): Promise<void> {
  const bytes = describe(1).inputs.reduce((sum, { size }) => sum + size, 0);
  const cluster = await connect(url, "hasty");
  const { bullmq, connection } = cluster;
  const queue = new bullmq.Queue(QUEUE, { connection }).on("error", () => {});
  const producer = new bullmq.FlowProducer({ connection }).on("error", () => {});
  const ask = <Answer>(question: Promise<Answer>): Promise<Answer> =>
    within(ANSWER_MS, question).catch((error) => Promise.reject(unreachable(cluster.name, error)));

  try {
    const workers = await awaitWorkers(queue, cluster, ask);
    const run = describe(workers * Math.max(1, Math.ceil(bytes / PART_BYTES / workers)));
    prepare(folder, run);
    const digest = digestOf(run);
    const children = Array.from({ length: run.parts }, (_, place) => ({
      name: "part",
      queueName: QUEUE,
      data: { folder: resolve(folder), part: place + 1, digest } satisfies PartJob,
      opts: {
        attempts: 3,
        backoff: { type: "exponential", delay: 500 },
        ignoreDependencyOnFailure: true,
        removeOnComplete: FINISHED_JOBS,
        removeOnFail: FINISHED_JOBS,
      },
    }));
    const { job } = await ask(
      producer.add({ name: "done", queueName: QUEUE, opts: { removeOnComplete: FINISHED_JOBS }, children }),
    );
    try {
      for (let done = 0; done < run.parts; await setTimeout(done < run.parts ? POLL_MS : 0)) {
        done = await countDone(job, ask);
        onProgress(done, run.parts);
        if (done < run.parts) await awaitWorkers(queue, cluster, ask);
      }
    } catch (error) {
      await within(1000, job.removeUnprocessedChildren()).catch(() => {});
      throw error;
    }
    removeMatching(folder, DRAFT_NAME);
  } finally {
    connection.disconnect();
  }
}

type Ask = <Answer>(question: Promise<Answer>) => Promise<Answer>;

async function awaitWorkers(queue: Queue, { name }: Cluster, ask: Ask): Promise<number> {
  for (const deadline = Date.now() + NO_WORKER_MS; Date.now() < deadline; await setTimeout(POLL_MS)) {
    const count = await ask(queue.getWorkersCount());
    if (count > 0) return count;
  }
  throw new RowcheckError(
    `no worker is connected to ${name}; start one with rowcheck worker --cluster URL --root FOLDER`,
  );
}

/** Throws the reason of a part that has failed for good. */
async function countDone(parent: Job, ask: Ask): Promise<number> {
  const { processed = 0, ignored = 0 } = await ask(parent.getDependenciesCount());
  if (ignored === 0) return processed;
  const [reason] = Object.values(await ask(parent.getIgnoredChildrenFailures()));
  throw new RowcheckError(`a worker could not check its part: ${reason}`);
}

/** Parts of an earlier run would be taken for this one's. */
function prepare(folder: string, run: SplitRun): void {
  try {
    mkdirSync(folder, { recursive: true });
    removeMatching(folder, PART_NAME);
    rmSync(join(folder, RUN_FILE), { force: true });
    writeFileSync(join(folder, RUN_FILE), JSON.stringify(run), { flag: "wx" });
  } catch (error) {
    throw new RowcheckError(`cannot write in ${folder}: ${reasonOf(error)}`);
  }
}

function removeMatching(folder: string, pattern: RegExp): void {
  for (const name of readdirSync(folder)) if (pattern.test(name)) rmSync(join(folder, name), { force: true });
}
