import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

// The parts in this folder are as users have stored them. They must never be made again: migrate the code instead.
const STORED = resolve("test/parts/version-1");

test("parts stored in format 1 still merge to what their single run gave", () => {
  const { run } = folderWith();
  const { status, stdout } = run(["merge", STORED, "--output", "text"]);
  expect([status, stdout]).toEqual([1, readFileSync(`${STORED}/findings.txt`, "utf8")]);
});
