// A worker thread: answers each block with its result, in the order given.
import { parentPort, workerData } from "node:worker_threads";
import type { BlockResult } from "../../engine/block-result.js";
import type { Validator } from "../../model/validator.js";
import { blockReadersFor } from "../../read/block-readers.js";
import type { PartitionedKeys } from "../../spill/key-partitions.js";
import { withPlugins } from "../load/plugins.js";
import { BlockChecker, checkerFor, planOf } from "./block-checker.js";
import type { Reply, Request } from "./threads.js";

const port = parentPort!;
let checker: BlockChecker;

/** The large arrays of a result, which are handed over instead of copied. */
function buffersIn({ partials, packedRows }: BlockResult): ArrayBuffer[] {
  const arrays = [
    packedRows,
    ...partials.map(({ data }) => (data as Partial<PartitionedKeys> | undefined)?.words ?? data),
  ];
  return arrays.flatMap((array) =>
    ArrayBuffer.isView(array) && array.byteLength > 0 ? (array.buffer as ArrayBuffer) : [],
  );
}

async function answer(
  { job, memory, length, isLast }: Request,
  validators: ReadonlyMap<string, Validator>,
): Promise<void> {
  if (job !== undefined)
    checker = new BlockChecker(
      await blockReadersFor(job.form, job.fastFromBytes),
      checkerFor(job, planOf(job, validators)),
    );
  const checked = checker.checkUntilFull({ bytes: Buffer.from(memory, 0, length), isLast });
  port.postMessage(checked satisfies Reply, buffersIn(checked.result));
}

void withPlugins(workerData as string[]).then((validators) => {
  let answered = Promise.resolve();
  port.on("message", (request: Request) => {
    answered = answered.then(() => answer(request, validators));
  });
  port.postMessage("ready" satisfies Reply);
});
