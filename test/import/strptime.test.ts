import { expect, test } from "vitest";
import { writeToml } from "../../src/config/toml-writer.js";
import { strptimeRule } from "../../src/import/strptime.js";
import { check, csvCell, FAST, lines, PLAIN } from "../support/check.js";

async function failing(rule, cells, tuning) {
  const data = lines("x,y", ...cells.map((cell) => `${csvCell(cell)},1`));
  const { findings } = await check(writeToml({ validations: { x: [rule] } }), data, { tuning });
  return findings.map(({ value }) => value);
}

test.each([
  ["%d/%m/%Y", ["27/03/2024", "7/3/2024"], ["31/04/2024", "2024-03-27", "03/27/2024", "27/03/24"]],
  ["%Y%m%d", ["20240327"], ["20241327", "2024-03-27"]],
  ["%d %b %y", ["27 Mar 24", "7 mar 24"], ["27 March 24"]],
  ["%B %d, %Y at %I:%M %p", ["March 7, 2024 at 6:30 PM"], ["March 7, 2024 6:30 PM"]],
  ["%Y-%j", ["2024-366"], ["2023-366"]],
  ["%Y-%m", ["2024-03"], ["2024-13", "2024-03-01"]],
  ["%Y-%m-%d %H:%M:%S.%f", ["2024-03-27 06:30:15.123456", "2024-3-27 6:30:15.5"], ["2024-03-27 06:30:15"]],
  [
    "%Y-%m-%dT%H:%M:%S%z",
    ["2024-03-27T06:30:15+02:00", "2024-03-27T06:30:15-0200", "2024-03-27T06:30:15Z", "2024-3-27T6:30:15Z"],
    ["2024-03-27T06:30:15", "2024-02-30T06:30:15Z", "2024-03-27"],
  ],
  ["%H:%M", ["23:59", "6:05"], ["24:00", "06:60", "06:30:15"]],
  ["%d.%m. 100%%", ["27.03. 100%"], ["27x03. 100%"]],
])("%s", async (pattern, good, bad) => {
  for (const tuning of [FAST, PLAIN])
    expect(await failing(strptimeRule(pattern), [...good, ...bad], tuning)).toEqual(bad);
});

test("a bound reads cells by the pattern", async () => {
  const rule = strptimeRule("%d/%m/%Y", { op: "min_value", value: "2024-03-02" });
  expect(await failing(rule, ["01/03/2024", "2/3/2024", "01/04/2024"], FAST)).toEqual(["01/03/2024"]);
});

test("what has no counterpart is refused", () => {
  expect(() => strptimeRule("%Y week %U")).toThrow("the date directive %U is not supported");
  expect(() => strptimeRule("%H:%M", { op: "min_value", value: "2024-03-02" })).toThrow("has no year");
});
