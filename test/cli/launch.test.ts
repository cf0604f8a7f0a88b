import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

function installed() {
  const { root, path, list } = folderWith({
    "v.toml": '[validations]\nn = [{ op = "min_value", value = 1 }]',
    "small.csv": "n\n1\n",
    "large.csv": `n\n${"1e0\n".repeat(2_000_000)}`,
  });
  cpSync("package.json", path("package.json"));
  cpSync("dist", path("dist"), { recursive: true, filter: (name) => !/\.cache\b/.test(name) });
  return {
    run: (file) =>
      spawnSync(process.execPath, ["dist/cli.cjs", "-c", "v.toml", "--threads", "2", file], { cwd: root }).status,
    cache: () => path(`dist/${list("dist").find((name) => name.endsWith(".cache"))}`),
  };
}

test("the code that a run on threads stores is good for the next run", () => {
  const { run, cache } = installed();
  expect(run("large.csv")).toBe(0);
  const stored = readFileSync(cache());
  expect(run("small.csv")).toBe(0);
  expect(readFileSync(cache()).equals(stored)).toBe(true);
});

test("stored code that V8 refuses is replaced", () => {
  const { run, cache } = installed();
  run("small.csv");
  writeFileSync(cache(), "not code");
  expect(run("small.csv")).toBe(0);
  expect(readFileSync(cache()).length).toBeGreaterThan(1000);
});
