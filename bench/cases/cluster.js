// One single-thread worker against two, on a Redis started here, and what a merge costs. Needs redis-server.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { compare, countLines, here, NODE, quoted, rowcheck } from "../measure.js";
import { CACHE, table } from "../tables.js";

const PORT = 16379;

/** @type {(command: string, args: string[], stream: "stdout" | "stderr", ready: string) => Promise<import("node:child_process").ChildProcess>} */
async function started(command, args, stream, ready) {
  const child = spawn(command, args);
  await new Promise((resolve, reject) => {
    child[stream].on("data", (text) => String(text).includes(ready) && resolve(undefined));
    child.on("exit", () => reject(new Error(`${command} ended early`)));
  });
  return child;
}

/** @param {import("../measure.js").Settings} settings */
export default async function cluster(settings) {
  if (spawnSync("redis-server", ["--version"]).error) return console.log("\nThe cluster case needs redis-server.");
  const data = table("orders", Math.round((settings.rows * 10) / 3));
  const state = quoted(join(CACHE, "state"));
  const cli = here("../dist/cli.cjs");
  const children = [
    await started(
      "redis-server",
      ["--bind", "127.0.0.1", "--port", `${PORT}`, "--save", ""],
      "stdout",
      "Ready to accept",
    ),
  ];
  try {
    // Each group of workers waits on a database of its own, idle while the other is timed.
    const urls = [1, 2].map((count) => `redis://127.0.0.1:${PORT}/${count}`);
    for (const url of [urls[0], urls[1], urls[1]]) {
      children.push(
        await started(
          process.execPath,
          [cli, "worker", "--cluster", `${url}`, "--root", CACHE, "--threads", "1"],
          "stderr",
          "ready",
        ),
      );
    }
    const [one, two] = urls.map((url, place) =>
      rowcheck("orders", data, place === 0 ? "one worker" : "two workers", `--cluster ${url} --state-dir ${state}`),
    );
    const merge = {
      name: "the merge alone",
      table: data,
      command: `${NODE} ${quoted(cli)} merge ${state} --quiet`,
      count: countLines,
    };
    compare(
      `orders on BullMQ, ${data.rows} rows`,
      [one, two, merge].flatMap((each) => each ?? []),
      settings,
    );
  } finally {
    for (const child of children.reverse()) if (child.kill()) await once(child, "exit");
  }
}
