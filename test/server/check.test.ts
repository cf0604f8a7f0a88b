import { existsSync, mkdirSync, rmSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith } from "../support/command.js";
import { parquetOf } from "../support/parquet.js";
import { PEOPLE, serving, until } from "../support/server.js";
import { workbook } from "../support/xlsx.js";

const FIRST_ROWS = "name,age\nAda,17\n";
const postOf = (path, body, length = body.length) =>
  `POST ${path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: ${length}\r\n\r\n${body}`;

/** Gives servers a temporary folder of their own, and returns what lists it. */
function watchTemporaryFiles() {
  const folder = folderWith();
  mkdirSync(folder.path("tmp"));
  vi.stubEnv("TMPDIR", folder.path("tmp"));
  onTestFinished(() => void vi.unstubAllEnvs());
  return () => folder.list("tmp");
}

test("the lines are the command's findings and then its summary", async () => {
  const data = "name,age\nAda,17\n,30\nAda,40\n";
  const rules = `${PEOPLE}\n"*" = [{ op = "max_field_length", value = 2 }]\n[[checks]]\nmetric = "row_count"\nmust_be = "> 5"`;
  const { post, folder } = await serving(rules, { files: { "d.csv": data } });
  const { findings } = folder.run("-c v.toml d.csv --summary s.json");
  const answer = await post("/check?file=d.csv", gzipSync(data));
  expect(findings).toHaveLength(5);
  expect(answer.lines).toEqual([...findings, JSON.parse(folder.read("s.json"))]);
  expect(answer).toMatchObject({ status: 200, headers: { "content-type": "application/x-ndjson; charset=utf-8" } });
});

test("any format is read, whatever its label, and guesses are told", async () => {
  const { post } = await serving();
  const failed = { passed: false, rows: 1, errors: 1 };
  expect((await post("/check", '[{"name":"Ada","age":1}]', { "content-type": "application/json" })).last).toMatchObject(
    failed,
  );
  expect((await post("/check?delimiter=%23", "name#age\nAda#1\n")).last).toMatchObject(failed);
  expect((await post("/check", await parquetOf("select 'Ada' as name, 1 as age"))).last).toMatchObject(failed);
  expect((await post("/check", "")).lines).toMatchObject([{ op: "empty_input" }, { passed: false }]);

  const book = workbook({
    Old: [
      ["name", "age"],
      ["Ada", 1],
    ],
    New: [
      ["name", "age"],
      ["Ada", 20],
    ],
  });
  const notes = ['only the sheet "Old" is checked; the parameter "sheet" picks another'];
  expect((await post("/check", book)).last).toMatchObject({ ...failed, notes });
  expect((await post("/check?sheet=New", book)).last.passed).toBe(true);
});

test("what cannot be read gets a status of its own", async () => {
  const { post } = await serving();
  const cases = [
    ["/check", "%PDF-1.7", {}, 400, "is a PDF"],
    ["/check?encoding=klingon", "a", {}, 400, "the encoding klingon is unknown"],
    ["/check?input-format=xml", "a", {}, 400, "csv, tsv"],
    ["/check?sheet=a&sheet=b", "a", {}, 400, "give it once"],
    ["/check", "--x", { "content-type": "multipart/form-data; boundary=x" }, 415, "--data-binary"],
  ];
  for (const [path, body, headers, status, words] of cases) {
    expect(await post(path, body, headers)).toMatchObject({
      status,
      lines: [{ error: expect.stringContaining(words) }],
    });
  }
});

test("findings come while the upload goes on, and a failure after that ends in an error line", async () => {
  const { open, post, sendThenRead } = await serving(PEOPLE, { limits: { bytes: 1000 } });
  const growing = open("/check");
  growing.write(FIRST_ROWS);
  await growing.response;
  const tooLarge = await growing.end("Bo,20\n".repeat(200)).answer();
  expect(tooLarge).toMatchObject({
    status: 200,
    lines: [{ row: 1 }, { error: expect.stringContaining("1000 bytes") }],
  });

  const cut = await post("/check", gzipSync(FIRST_ROWS).subarray(0, -4));
  expect(cut.last).toEqual({ error: expect.stringContaining("cut off") });
  const short = await sendThenRead(postOf("/check", "name,age\nAda,20\n", 500), { halfClose: true });
  expect(short).toMatch(/^HTTP\/1.1 400.*\{"error":"the request is cut off.*\}\n$/s);
});

test("a client that reads only after sending everything gets every finding, or its refusal", async () => {
  const listTemporary = watchTemporaryFiles();
  const { sendThenRead, folder } = await serving();
  // More each way than the buffers between the two can hold.
  const rows = 100_000;
  const body = `name,age,note\n${`,1,${"x".repeat(400)}\n`.repeat(rows)}`;
  const answer = await sendThenRead(postOf("/check", body));
  expect(answer.match(/"op":"min_value","severity"/g)).toHaveLength(rows);
  expect(answer.slice(answer.lastIndexOf('{"version"'))).toContain(`"rows":${rows},"invalid_rows":${rows}`);
  expect(await sendThenRead(postOf("/check", `%PDF-1.7${body}`))).toMatch(/^HTTP\/1.1 400.*PDF/s);
  expect(listTemporary()).toEqual([folder.root.split(/[/\\]/).at(-1)]);
});

test("an upload past the size gets 413, declared or not", async () => {
  const { open, sendThenRead } = await serving(PEOPLE, { limits: { bytes: 1000 } });
  expect(await sendThenRead(postOf("/check", "x".repeat(20e6)))).toMatch(/^HTTP\/1.1 413/);
  const chunked = open("/check");
  chunked.write("x".repeat(1001));
  expect((await chunked.end().answer()).status).toBe(413);
});

test("one upload too many gets 429, until a client goes away and leaves nothing behind", async () => {
  const { open, post } = await serving(PEOPLE, { concurrency: 1 });
  const listTemporary = watchTemporaryFiles();
  const first = open("/check");
  first.write(FIRST_ROWS);
  await first.response;
  expect(await post("/check", FIRST_ROWS)).toMatchObject({ status: 429, headers: { "retry-after": "5" } });
  expect(listTemporary()).toHaveLength(1);
  first.destroy();
  await until(listTemporary).toEqual([]);
  expect((await post("/check", FIRST_ROWS)).last.rows).toBe(1);
});

const TRICKY = {
  rules: `[validations]\nname = [{ op = "tricky" }]`,
  settings: {
    run: { plugins: ["tricky.mjs"] },
    files: {
      "tricky.mjs": `import { existsSync, writeFileSync } from "node:fs";
        function check({ text }) {
          if (text === "throw") throw new Error("cannot take " + text);
          if (text === "crash") process.exit(7);
          if (text !== "hang") return "is wrong";
          const flag = new URL("hanging", import.meta.url);
          writeFileSync(flag, "");
          while (existsSync(flag)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
        }
        export default { op: "tricky", summary: "Misbehaves", options: {}, compile: () => ({ check }) };`,
    },
  },
};

test("a check that blocks holds up its own upload and nothing else", async () => {
  const { open, post, folder } = await serving(TRICKY.rules, TRICKY.settings);
  const stuck = open("/check");
  let isSent = false;
  stuck.end(`name\nhang\n${"x\n".repeat(30e6)}`, () => (isSent = true));
  await until(() => existsSync(folder.path("hanging"))).toBe(true);
  expect((await post("/validate", "{}", { "content-type": "application/json" })).status).toBe(422);
  expect((await post("/check", "name\nAda\n")).last.errors).toBe(1);
  expect(isSent).toBe(false);
  stuck.destroy();
  rmSync(folder.path("hanging"));
});

test("the time limit stops a check that blocks, and an upload that stalls", async () => {
  const { open, post } = await serving(TRICKY.rules, { ...TRICKY.settings, limits: { seconds: 1 } });
  const stalled = open("/check");
  stalled.write("na");
  expect(await post("/check", "name\nhang\n")).toMatchObject({ status: 408, last: { error: expect.any(String) } });
  expect((await stalled.answer()).status).toBe(408);
});

test("the server's own faults give 500, with the cause in its log and no cell", async () => {
  const { post, log } = await serving(TRICKY.rules, TRICKY.settings);
  const failed = { status: 500, lines: [{ error: "the server failed; its log has the cause" }] };
  expect(await post("/check", "name\ncrash\n")).toMatchObject(failed);
  expect(await post("/check", "name\nthrow\n")).toMatchObject({
    lines: [{ error: expect.stringContaining("cannot take") }],
  });
  expect(log.join("\n")).toContain("ended with 7");
  expect(log.join("\n")).not.toMatch(/crash|throw/);

  const lookUp = `[validations]\nid = [{ op = "reference", file = "ids.csv", target = "id" }]`;
  const broken = await serving(lookUp, { files: { "ids.csv": "other\n1\n" } });
  expect(await broken.post("/check", "id\n1\n")).toMatchObject(failed);
  expect(broken.log[0]).toContain("ids.csv");
});
