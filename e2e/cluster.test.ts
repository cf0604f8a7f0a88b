import { spawn } from "node:child_process";
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../test/support/command.js";

const PASSWORD = "hunter2";
// The look-ahead keeps every cell off the fast path, so that a part lasts long enough to be interrupted.
const RULES = `[validations]
id = [{ op = "unique" }, { op = "increasing" }]
note = [{ op = "not_regex_match", value = '(?=bad).*' }]
[[checks]]\nmetric = "avg"\ncolumn = "id"\nmust_be = "< 0"`;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const saying = (stream, pattern) =>
  new Promise((resolve) => {
    let text = "";
    stream.on("data", (chunk) => pattern.test((text += chunk)) && resolve(text));
  });

async function startRedis() {
  const port = await freePort();
  const redis = spawn("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", "", "--requirepass", PASSWORD]);
  onTestFinished(() => void redis.kill("SIGKILL"));
  await Promise.race([
    saying(redis.stdout, /Ready to accept/),
    once(redis, "exit").then(() => expect.unreachable("Redis did not start")),
  ]);
  return `redis://:${PASSWORD}@127.0.0.1:${port}`;
}

async function startWorker(folder, url, root) {
  const worker = folder.start(`worker --cluster ${url} --root ${root} --threads 1`);
  expect(await saying(worker.stderr, /ready for parts/)).not.toContain(PASSWORD);
  return worker;
}

async function finished(child) {
  const [stdout, stderr] = await Promise.all(
    [child.stdout, child.stderr].map(async (stream) => Buffer.concat(await stream.toArray()).toString()),
  );
  expect(stderr).not.toContain(PASSWORD);
  return { status: (await child.closed)[0], stdout, stderr };
}

test("a worker killed in mid-part changes nothing", async () => {
  const rows = Array.from(
    { length: 600_000 },
    (_, row) => `${row % 9973 === 0 ? 7 : row},${row % 5003 === 0 ? "bad" : '"two\nlines"'}\n`,
  );
  const folder = folderWith({ "v.toml": RULES, "t.csv": `id,note\n${rows.join("")}` });
  const single = folder.run("-c v.toml t.csv --summary one.json");
  const url = await startRedis();
  const [doomed, survivor] = await Promise.all([startWorker(folder, url, "."), startWorker(folder, url, ".")]);

  const submitted = finished(folder.start(`-c v.toml t.csv --cluster ${url} --state-dir state --summary two.json`));
  const [, lost] = /checking (part \d\/\d)/.exec(await saying(doomed.stderr, /checking part \d\/\d/));
  doomed.kill("SIGKILL");
  await saying(survivor.stderr, new RegExp(`done: ${lost}`));

  expect(await submitted).toMatchObject({
    status: 1,
    stdout: single.stdout,
    stderr: expect.stringContaining("2 of 2 parts are done"),
  });
  expect(folder.read("two.json")).toBe(folder.read("one.json"));
  expect(folder.list("state")).toEqual(["part-1-of-2.rowcheck", "part-2-of-2.rowcheck", "run.rowcheck"]);
  survivor.kill("SIGTERM");
  expect(await survivor.closed).toEqual([0, null]);
});

test("a worker keeps to its roots", async () => {
  const folder = folderWith({ "v.toml": RULES, "outside.csv": "id,note\n", "root/t.csv": "id,note\n" });
  symlinkSync(folder.path("outside.csv"), folder.path("root/link.csv"));
  const url = await startRedis();
  await startWorker(folder, url, "root");
  for (const args of ["root/link.csv --state-dir root/state", "root/t.csv --state-dir rootless"]) {
    expect(await finished(folder.start(`-c v.toml --cluster ${url} ${args}`))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--root"),
    });
  }
  expect(folder.list("rootless")).toEqual(["run.rowcheck"]);
});

test("no Redis, a wrong password and no worker are each said, without the password", async () => {
  const folder = folderWith({ "v.toml": RULES, "t.csv": "id,note\n" });
  const url = await startRedis();
  const cases = [
    [`redis://:${PASSWORD}@127.0.0.1:${await freePort()}`, /cannot reach Redis at redis:\/\/127.0.0.1/],
    [url.replace(PASSWORD, `${PASSWORD}x`), /cannot reach Redis.*WRONGPASS/],
    [url, /no worker is connected/],
  ];
  for (const [each, message] of cases) {
    expect(await finished(folder.start(`-c v.toml t.csv --state-dir state --cluster ${each}`))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  }
});
