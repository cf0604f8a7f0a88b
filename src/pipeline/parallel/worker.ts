// A worker thread: answers each block with its result, in the order given.
import { parentPort, workerData } from "node:worker_threads";
import { withPlugins } from "../load/plugins.js";
import { BlockChecker, planOf } from "./block-checker.js";
import type { Reply, Request } from "./threads.js";

const port = parentPort!;
const reply = (message: Reply): void => port.postMessage(message);
let checker: BlockChecker;

void withPlugins(workerData as string[]).then((validators) => {
  port.on("message", ({ job, memory, length, isLast }: Request) => {
    if (job !== undefined) checker = new BlockChecker(job, planOf(job, validators));
    reply(checker.checkUntilFull({ bytes: Buffer.from(memory, 0, length), isLast }));
  });
  reply("ready");
});
