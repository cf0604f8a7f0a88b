import { closeSync, lstatSync, openSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const FILES = { v: '[validations]\na = [{ op = "min_value", value = 1 }]', "d.csv": "a\n1\n0\n" };

function runInto(folder, name, args) {
  const descriptor = openSync(folder.path(name), "a");
  const result = folder.run(args, { stdio: ["ignore", descriptor, "pipe"] });
  closeSync(descriptor);
  return result;
}

test.each(["/dev/stdout", "out.csv"])("rows sent to standard output as %s are not mixed with findings", (name) => {
  const folder = folderWith(FILES);
  const { stderr } = runInto(folder, "out.csv", `-c v d.csv --quiet --valid ${name}`);
  expect(folder.read("out.csv")).toBe("a\n1\n");
  expect(JSON.parse(stderr)).toMatchObject({ row: 2, op: "min_value" });
});

test.each(["findings", "summary"])("rows do not share standard output with --%s", (flag) => {
  expect(folderWith(FILES).run(`-c v d.csv --valid - --${flag} -`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(`--valid and --${flag} cannot both be standard output`),
  });
});

test("standard output may not be appended to an input", () => {
  const folder = folderWith(FILES);
  const { status, stderr } = runInto(folder, "d.csv", "-c v d.csv --valid -");
  expect([status, stderr]).toEqual([2, expect.stringContaining("a file that is an input")]);
  expect(folder.read("d.csv")).toBe(FILES["d.csv"]);
});

test("an output is written through a link to a file that is not there yet", () => {
  const folder = folderWith(FILES);
  symlinkSync("june.csv", folder.path("latest.csv"));
  folder.run("-c v d.csv --valid latest.csv");
  expect(folder.read("june.csv")).toBe("a\n1\n");
  expect(lstatSync(folder.path("latest.csv")).isSymbolicLink()).toBe(true);
});

test.each(["", "new/"])("the output name %j is refused before reading", (name) => {
  expect(folderWith(FILES).run(["-c", "v", "d.csv", "--valid", name])).toMatchObject({ status: 2, stdout: "" });
});

test("rows reach a terminal with their control characters escaped", () => {
  const folder = folderWith({ ...FILES, "d.csv": "a,b\r\n1,\x1b[2J\r\n", "tty.cjs": "process.stdout.isTTY = true;" });
  const { stdout } = folder.run("-c v d.csv --valid -", { node: ["--require", "./tty.cjs"] });
  expect(stdout).toBe("a,b\n1,\\u001b[2J\n");
});
