import { once } from "node:events";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Split } from "../../src/pipeline/observers/split.js";
import { Run } from "../../src/pipeline/run.js";
import { DEFAULT_TUNING } from "../../src/pipeline/tuning.js";
import { chunksOf, configOf } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { rounds, seeded } from "../support/random.js";

const POSITIVE =
  '[validations]\nid = [{ op = "min_value", value = 1, fail_when = "> 99" }, { op = "max_value", value = 1, severity = "warning" }]';
const UNIQUE = '[validations]\nid = [{ op = "min_value", value = 1 }, { op = "unique" }]';

function split(rules, files, encoding = "utf8") {
  const folder = folderWith({ "v.toml": rules, ...files });
  folder.run(`-c v.toml ${Object.keys(files).join(" ")} --valid ok --rejected no`);
  return ["ok", "no"].map((name) => readFileSync(folder.path(name), encoding));
}

test.each(["utf8", "utf16le", "latin1"])("%s text is copied byte for byte, under its header", (encoding) => {
  const head = `${encoding === "latin1" ? "" : "\ufeff"}Title\r\n\r\nid;t\r\n`;
  const data = Buffer.from(`${head}2;"Malmö\n;"\r\n\r\n0;=1+1\r3\n1;"x"`, encoding);
  expect(split(POSITIVE, { "t.csv.gz": gzipSync(data) }, encoding)).toEqual([
    `${head}2;"Malmö\n;"\r\n\r\n1;"x"`,
    `${head}0;=1+1\r3\n`,
  ]);
});

test("several inputs share one header, and JSON arrays become NDJSON", () => {
  expect(split(UNIQUE, { a: "id\n1", b: "id\n2\n1" })).toEqual(["id\n1\n2\n", "id\n1"]);
  expect(split(UNIQUE, { a: '[\n {"id": 1.0},\n {"id": 0}\n]' })).toEqual(['{"id":1.0}\n', '{"id":0}\n']);
  expect(folderWith({ v: UNIQUE, a: "id\n1", b: "id,t\n" }).run("-c v a b --valid ok")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("one table, format"),
  });
});

test("inputs with different decimal marks are not joined", () => {
  const folder = folderWith({ v: POSITIVE, a: "id;t\n1,5;x\n", b: "id;t\n1.5;x\n" });
  expect(folder.run("-c v a b --valid ok")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("different decimal marks"),
  });
  expect(folder.run("-c v a a --valid ok").status).toBe(0);
});

test("every row goes to exactly one side, for any block size, thread count and budget", async () => {
  const random = seeded(10);
  for (let round = 0; round < rounds(6); round++) {
    const rules = round % 2 === 0 ? UNIQUE : POSITIVE;
    const ids = random.list(2000, 2000, () => random.int(-100, 3000));
    const rows = ids.map(
      (id) => `${id},${random.pick(["a", '"b\r\nc"', 'd"', '"e""é"'])}${random.pick(["\n", "\r\n", "\r"])}`,
    );
    const isValid = (index) => ids[index] >= 1 && (rules === POSITIVE || ids.indexOf(ids[index]) === index);
    const run = new Run(
      configOf(rules),
      { threads: 2, memory: 5000 },
      { ...DEFAULT_TUNING, fastFromBytes: 0, blockBytes: random.int(50, 3000) },
    );
    await run.threads.start();
    const written = [[], []];
    const [valid, rejected] = written.map((parts) => ({ write: (bytes) => void parts.push(bytes) }));
    run.observers.push(new Split(valid, rejected, rules === UNIQUE, run.spill));
    for await (const batch of run.check([{ chunks: chunksOf(`id,t\n${rows.join("")}`, 777) }])) void batch;
    const expected = [true, false].map(
      (side) => `id,t\n${rows.filter((_, index) => isValid(index) === side).join("")}`,
    );
    expect(written.map((parts) => Buffer.concat(parts).toString())).toEqual(expected);
  }
});

test("--valid - streams rows in the middle of a pipe, with findings on standard error", async () => {
  const child = folderWith({ v: POSITIVE }).start("-c v --valid - --quiet");
  child.stdin.write("id\n0\n1\n");
  let output = "";
  while (output.length < 5) output += (await once(child.stdout, "data"))[0];
  expect(output).toBe("id\n1\n");
  child.stdin.end();
  expect(JSON.parse(Buffer.concat(await child.stderr.toArray()))).toMatchObject({ row: 1, op: "min_value" });
});

const MANY = `id\n${Array.from({ length: 300_000 }, (_, id) => `${id + 1}\n`).join("")}`;

test("temporary files are removed on success, on failure and on an interrupt", async () => {
  const folder = folderWith({ v: UNIQUE, "tmp/.keep": "" });
  const env = { TMPDIR: folder.path("tmp") };
  expect(folder.run("-c v --memory 1KB", { input: MANY, env }).status).toBe(0);
  expect(folder.run("-c v --memory 1KB", { input: gzipSync(MANY).subarray(0, -4), env }).status).toBe(2);
  expect(folder.list("tmp")).toEqual([".keep"]);

  const child = folder.start("-c v --memory 1KB", { env });
  child.stdin.write(MANY);
  while (folder.list("tmp").length === 1) await setTimeout(20);
  child.kill("SIGINT");
  await child.closed;
  expect(folder.list("tmp")).toEqual([".keep"]);
});

test("a temporary folder that cannot be written gives no verdict", () => {
  const { status, stderr } = folderWith({ v: UNIQUE }).run("-c v --memory 1KB", {
    input: MANY,
    env: { TMPDIR: "/nowhere" },
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot write a temporary file in \/nowhere.*TMPDIR/)]);
});
