import { once } from "node:events";
import { existsSync, openSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const FILES = {
  "v.toml": '[validations]\nage = [{ op = "min_value", value = 18 }]\n',
  "good.csv": "age\n20\n",
  "bad.csv": "age\n20\n3\n4\n",
};

test("the exit code is the verdict, and standard output holds only findings", () => {
  const { run } = folderWith(FILES);
  expect(run("-c v.toml good.csv")).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "passed: 1 row, 0 invalid; 0 errors, 0 warnings\n",
  });
  const failed = run("--config v.toml good.csv bad.csv - --quiet", { input: "age\n5" });
  expect(failed).toMatchObject({ status: 1, stderr: "" });
  expect(failed.findings.map(({ file, row }) => [file, row])).toEqual([
    ["bad.csv", 2],
    ["bad.csv", 3],
    [undefined, 1],
  ]);
});

test.each([
  ["good.csv", /no rule file/],
  ["-c v.toml --nwo x", /unknown option '--nwo'/],
  ["-c v.toml --threads 0 good.csv", /from 1 to 256/],
  ["-c v.toml --now tomorrow good.csv", /ISO date/],
  ["-c v.toml --encoding klingon good.csv", /--encoding klingon is unknown/],
  ["-c nowhere.toml good.csv", /nowhere.toml: cannot read the rule file: no such file/],
  ["-c bad.csv good.csv", /bad.csv: this is no rule file/],
  ["-c v.toml bad.csv nowhere.csv", /cannot read nowhere.csv/],
  ["-c v.toml .", /it is a folder/],
  ["-c v.toml bad.csv --summary nowhere/s.json", /cannot write nowhere\/s.json/],
  ["-c v.toml bad.csv --findings ./bad.csv", /is an input/],
  ["-c v.toml bad.csv --summary v.toml", /is an input/],
  ["-c v.toml bad.csv --summary s --findings s", /two outputs/],
])("rowcheck %s gives no verdict, before any finding", (args, message) => {
  const folder = folderWith(FILES);
  const { status, stdout, stderr } = folder.run(args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(folder.list()).toEqual(Object.keys(FILES).sort());
});

test("--help has examples", () => {
  expect(folderWith().run("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Examples:\n {2}rowcheck /),
  });
});

test("--max-findings stops printing but not counting", () => {
  const folder = folderWith(FILES);
  expect(folder.run("-c v.toml bad.csv --max-findings 1 --summary s.json --findings f.ndjson").stdout).toBe("");
  expect(folder.read("f.ndjson").split("\n")).toHaveLength(2);
  expect(JSON.parse(folder.read("s.json"))).toEqual({
    version: 1,
    passed: false,
    rows: 3,
    invalid_rows: 2,
    blank_rows: 0,
    errors: 2,
    warnings: 0,
    score: 33.33,
    dimensions: { accuracy: 33.33 },
    checks: [{ column: "age", op: "min_value", value: 2, status: "fail" }],
  });
});

test("no output file appears when the input breaks off", () => {
  const folder = folderWith(FILES);
  expect(folder.run("-c v.toml --summary s.json --findings f.ndjson", { input: '[{"age":1},' }).status).toBe(2);
  expect(folder.list()).toEqual(Object.keys(FILES).sort());
});

test("control characters never leave raw", () => {
  const { run } = folderWith(FILES);
  const input = 'age\n"\x1b[2J\x9b\u202e\n"\n';
  const spelt = String.raw`"\u001b[2J\u009b\u202e\n"`;
  expect(run("-c v.toml --output text", { input }).stdout).toBe(
    `line 2: error: age: must be a number, at least 18 (found ${spelt}) [min_value]\n`,
  );
  expect(run("-c v.toml", { input }).stdout).toContain(spelt);
});

test("a slow pipe gets each finding before it sends the next row", async () => {
  const child = folderWith(FILES).start("-c v.toml");
  for (const [text, row] of [
    ["age\n3\n", 1],
    ["20\n4\n", 3],
  ]) {
    child.stdin.write(text);
    expect(JSON.parse((await once(child.stdout, "data"))[0]).row).toBe(row);
  }
  child.stdin.end();
  expect(await child.closed).toEqual([1, null]);
});

test("--fail-fast does not wait for the pipe to close", async () => {
  const child = folderWith(FILES).start("-c v.toml --fail-fast");
  child.stdin.write("age\n3\n");
  child.stdout.resume();
  expect(await child.closed).toEqual([1, null]);
});

test("a closed pipe ends the run quietly, and not with 0", async () => {
  const warning = FILES["v.toml"].replace("18", '18, severity = "warning"');
  const child = folderWith({ "v.toml": warning, "t.csv": `age\n${"3\n".repeat(200_000)}` }).start("-c v.toml t.csv");
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await child.stderr.toArray()).toEqual([]);
  expect(await child.closed).toEqual([2, null]);
});

test("an interrupt leaves no draft behind", async () => {
  const folder = folderWith(FILES);
  const child = folder.start("-c v.toml --summary s.json");
  child.stdin.write("age\n3\n");
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await child.closed).toEqual([null, "SIGINT"]);
  expect(folder.list()).toEqual(Object.keys(FILES).sort());
});

test("an interrupt ends even a pattern that backtracks for ever", async () => {
  const child = folderWith({ v: "[validations]\na = [{ op = 'regex_match', value = '(?=a)(a+)+' }]" }).start("-c v");
  child.stdin.write("a\nb\n");
  await once(child.stdout, "data");
  child.stdin.write(`${"a".repeat(99)}!\n`);
  await setTimeout(200);
  child.kill("SIGINT");
  expect(await child.closed).toEqual([null, "SIGINT"]);
});

test.runIf(existsSync("/dev/full"))("a full disk gives no verdict", () => {
  const { run } = folderWith(FILES);
  const full = { status: 2, stderr: expect.stringContaining("the disk is full") };
  expect(run("-c v.toml bad.csv", { stdio: ["pipe", openSync("/dev/full", "w"), "pipe"] })).toMatchObject(full);
  expect(run("-c v.toml good.csv --summary /dev/full")).toMatchObject(full);
  expect(run("-c v.toml good.csv --valid /dev/full").stderr).toMatch(/^rowcheck: cannot write \/dev\/full/);
});

test("a large file gives the same bytes on threads, from a pipe, and without WebAssembly", () => {
  const data = `age,note\n${Array.from({ length: 300_000 }, (_, row) => `${17 + (row % 997)},"two\nlines, ${"x".repeat(row % 60)}"\n`).join("")}`;
  const { run, path } = folderWith({ ...FILES, "t.csv": data });
  const fromFile = () => ({ stdio: [openSync(path("t.csv"), "r"), "pipe", "pipe"] });
  const { stdout, findings } = run("-c v.toml --threads 1", fromFile());
  expect(findings).toHaveLength(301);
  expect(run("-c v.toml --threads 3", fromFile()).stdout).toBe(stdout);
  expect(run("-c v.toml --threads 3", { input: data, env: { TZ: "Pacific/Kiritimati", LC_ALL: "ar_EG" } }).stdout).toBe(
    stdout,
  );
  expect(run("-c v.toml", { ...fromFile(), node: ["--jitless"] }).stdout).toBe(stdout);
});
