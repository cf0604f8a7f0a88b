// The parts under stored/ are as users have stored them. They must never be made again: migrate the code instead.
// Each run of runs.json was split by a build of its format. expected/ has what format 1's own release merged them to.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const STORED = resolve("test/parts/stored");
const stored = (name) => readFileSync(`${STORED}/${name}`, "utf8");
const RUNS = JSON.parse(stored("runs.json"));
const FORMATS = readdirSync(STORED).filter((name) => name.startsWith("format-"));

function folderWithInputs() {
  const folder = folderWith();
  cpSync(`${STORED}/inputs`, folder.root, { recursive: true });
  return folder;
}

test("parts of format 1 merge to the text that their single run gave", () => {
  const { status, stdout } = folderWith().run(["merge", `${STORED}/format-1/members`, "--output", "text"]);
  expect([status, stdout]).toEqual([1, stored("format-1/members/findings.txt")]);
});

describe.each(FORMATS)("%s", (format) => {
  const merge = (name) => ["merge", `${STORED}/${format}/${name}`];

  test("a merge names the reference file that it cannot find", () => {
    const { status, stderr } = folderWith().run(merge("keys"));
    expect([status, stderr]).toEqual([2, expect.stringContaining("cannot read cards.csv")]);
  });

  test.each(Object.keys(RUNS))("%s: the findings and the summary are as released", (name) => {
    const { run, read } = folderWithInputs();
    const { status, stdout } = run([...merge(name), "--summary", "summary.json", "--memory", "1MB"]);
    expect([status, stdout]).toEqual([1, stored(`expected/${name}.ndjson`)]);
    expect(JSON.parse(read("summary.json"))).toMatchObject(JSON.parse(stored(`expected/${name}.json`)));
  });

  // A report that shows rows beside a rule about keys makes a merge read the inputs again, which these parts outlive.
  test.each([
    ["cells", "--html", "report.html"],
    ["cells", "--annotated", "report.csv"],
    ["cells", "--junit", "report.xml"],
    ["metrics", "--html", "report.html"],
    ["keys", "--junit", "report.xml"],
    ["tables", "--junit", "report.xml"],
  ])("%s: %s is that of a single run", (name, flag, file) => {
    const { run, read } = folderWithInputs();
    run([...merge(name), flag, `merged-${file}`]);
    run([...RUNS[name].split(" "), "--now", "2026-06-15", flag, file]);
    expect(read(`merged-${file}`)).toBe(read(file));
  });
});
