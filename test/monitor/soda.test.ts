import { expect, test } from "vitest";
import { lines } from "../support/check.js";
import { checkImported, loadImported } from "../support/import.js";
import { monitored } from "./support.js";

const rulesOf = (line) => `checks for t:\n  - ${line}\n`;
/** So many rows, of which the first few lack `x`. The others have the same one. */
const rows = (count, missing = 0) =>
  lines("n,x", ...Array.from({ length: count }, (_, at) => `${at},${at < missing ? "" : "a"}`));
const week = Array(7).fill(rows(10));

test.each([
  ["change for row_count between -2 and +5", [rows(10), rows(15), rows(12)], ["skipped", "pass", "fail"]],
  ["change for row_count < 5", [rows(20), rows(1), rows(6)], ["pass", "fail"]],
  ["change percent for row_count < 50 %", [rows(10), rows(14), rows(21)], ["pass", "fail"]],
  ["change avg last 2 for row_count = 0", [rows(2), rows(4), rows(3), rows(3)], ["skipped", "pass", "fail"]],
  ["change max last 2 percent for row_count > -50%", [rows(10), rows(2), rows(6), rows(3)], ["pass", "fail"]],
  ["change same day last week for row_count = 0", [rows(1), ...week, rows(10)], ["skipped", "fail", "pass"]],
  ["change for missing_percent(x) < 15%", [rows(10, 1), rows(10, 2), rows(10, 4)], ["pass", "fail"]],
  ["change for duplicate_count(x) = 0", [rows(2), rows(5), rows(1)], ["pass", "fail"]],
  ["change for row_count:\n      warn: when > 1\n      fail: when > 5", [rows(1), rows(3), rows(9)], ["warn", "fail"]],
  ["anomaly score for row_count < default", [...week, rows(10), rows(3)], ["skipped", "pass", "fail"]],
  ["anomaly detection for missing_count(x)", [...week, rows(12), rows(10, 1)], ["skipped", "pass", "fail"]],
])("%j", async (line, inputs, lastStatuses) => {
  const { config } = await loadImported(rulesOf(line));
  const { run } = monitored();
  const statuses = [];
  for (const data of inputs) statuses.push((await run(config, data)).status);
  expect(statuses.slice(-lastStatuses.length)).toEqual(lastStatuses);
});

test("they convert to TOML, and say what stands in for Soda's forecast", async () => {
  const rules = rulesOf("change min last 3 percent for avg(n) < 5\n  - anomaly detection for row_count");
  const { statuses, ruleNotes } = await checkImported(rules, rows(3));
  expect(statuses).toEqual(["skipped", "skipped"]);
  expect(ruleNotes).toEqual([expect.stringContaining("3 deviations")]);
});
