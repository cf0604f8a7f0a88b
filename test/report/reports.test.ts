import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { toGithub } from "../../src/report/github.js";
import { lines } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { report } from "../support/reports.js";

const SMALL = '[validations]\nn = [{ op = "max_value", value = 5 }]';

test("JUnit has a case for each rule, check and kind of damage", async () => {
  const rules = `[validations]
n = [{ op = "max_value", value = 5 }, { op = "max_value", value = 7, severity = "warning" }, { op = "required" }]
gone = [{ op = "required", id = "<a>" }]
[[checks]]
metric = "row_count"
must_be = "> 9"`;
  const { written } = await report(rules, lines("n", "6", "8", "7"), { junit: "j", samples: 2 });
  expect(String(written.j)).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="rowcheck" tests="6" failures="3" errors="0" skipped="1">
  <testsuite name="rowcheck" tests="6" failures="3" errors="0" skipped="1">
    <testcase classname="rowcheck" name="missing_column"><failure type="missing_column" message="1 finding">line 1: error: gone: is not in the header [missing_column]
</failure></testcase>
    <testcase classname="rowcheck" name="n max_value"><failure type="max_value" message="3 of 3 rows fail (100%)">line 2: error: n: must be at most 5 (found &quot;6&quot;) [max_value]
line 3: error: n: must be at most 5 (found &quot;8&quot;) [max_value]
… and 1 more
</failure></testcase>
    <testcase classname="rowcheck" name="n max_value (2)"><system-out>warning: 1 of 3 rows fails (33.3%)
line 3: warning: n: must be at most 7 (found &quot;8&quot;) [max_value]
</system-out></testcase>
    <testcase classname="rowcheck" name="n required"></testcase>
    <testcase classname="rowcheck" name="&lt;a&gt;"><skipped/></testcase>
    <testcase classname="rowcheck" name="row_count"><failure type="row_count" message="row_count is 3, but must be &gt; 9">error: input: row_count is 3, but must be &gt; 9 [row_count]
</failure></testcase>
  </testsuite>
</testsuites>
`);
});

test.each(["", "tables.t."])("a run that fails by its score alone fails in JUnit: %j", async (table) => {
  const rules = `[score]\nfail_when = "< 90"\n[${table}validations]\nn = [{ op = "max_value", value = 5, fail_when = "> 9" }]`;
  const xml = String((await report(rules, lines("n", "6", "1"), { junit: "j" })).written.j);
  expect(xml).toContain('<testsuites name="rowcheck" tests="2" failures="1"');
  expect(xml).toContain('<failure type="score" message="score is 50">');
});

test("no text can break out of a GitHub annotation", () => {
  const finding = { file: "./a,b:%.csv", row: 1, line: 2, column: "c\n", op: "options", severity: "warning" };
  expect(toGithub({ ...finding, value: "%0A\n::stop", message: "no" })).toBe(
    "::warning file=a%2Cb%3A%25.csv,line=2,title=c\\u000a options::" +
      './a,b:%25.csv:2: warning: c\\u000a: no (found "%250A\\n::stop") [options]\n',
  );
});

test("no report shows a sensitive cell, even one that has slid into another column", async () => {
  const rules = `[source]\nsensitive = ["pin"]\n${SMALL}\npin = [{ op = "unique" }, { op = "max_field_length", value = 3 }]`;
  const data = lines("n,pin,note", "6,hush,seen", "1,hush,seen", "1,2,hush,seen", "hush");
  for (const annotated of ["a.csv", "a.xlsx"]) {
    const { written } = await report(rules, data, { html: "h", junit: "j", annotated });
    if (written["a.xlsx"]) written["a.xlsx"] = Buffer.concat(Object.values(unzipSync(written["a.xlsx"])));
    for (const text of Object.values(written).map(String)) {
      expect(text).toContain("***");
      expect(text).not.toContain("hush");
    }
  }
});

test.each([
  ["no rows", "n\n", {}, "Passed"],
  ["no header", "", {}, "has not even a header"],
  ["an early stop", "n\n6\n7\n", { failFast: true }, "stopped at the first failure"],
])("the page copes with %s", async (_, data, options, words) => {
  const page = String((await report(SMALL, data, { html: "h" }, options)).written.h);
  expect(page).toContain(words);
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
});

test("the command writes all reports in one pass, whatever it prints", () => {
  const folder = folderWith({ "v.toml": SMALL });
  const flags = "--html r.html --junit r.xml --annotated r.csv --output github --max-findings 1";
  const { status, stdout } = folder.run(`-c v.toml ${flags}`, { input: "n\n6\n7\n" });
  expect([status, stdout]).toEqual([
    1,
    '::error title=n max_value::line 2: error: n: must be at most 5 (found "6") [max_value]\n',
  ]);
  for (const name of ["r.html", "r.xml"]) expect(folder.read(name)).toContain("2 of 2 rows fail");
  expect(folder.read("r.csv")).toContain("3,n: must be at most 5,7");
});

test.each([
  ["--html r.html --junit no/r.xml a.csv", "cannot write no/r.xml"],
  ["--annotated a.csv a.csv", "is an input"],
  ["--annotated r.txt a.csv", "end its name in .xlsx or .csv"],
  ["--html - --junit - a.csv", "cannot both be standard output"],
  ["--html r.html --junit r.xml --annotated r.xlsx cut.json", "cut off"],
])("%s leaves no report", (args, words) => {
  const folder = folderWith({ "v.toml": SMALL, "a.csv": "n\n6\n", "cut.json": '[{"n":1},' });
  const { status, stdout, stderr } = folder.run(`-c v.toml ${args}`);
  expect([status, stdout, folder.list()]).toEqual([2, "", ["a.csv", "cut.json", "v.toml"]]);
  expect(stderr).toContain(words);
});
