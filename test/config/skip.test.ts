import { expect, test } from "vitest";
import { skipping } from "../../src/config/skip.js";
import { check, configOf, lines } from "../support/check.js";

const RULES = configOf(`
source = { extra_columns = "forbid" }
checks = [{ metric = "row_count", must_be = "> 9", id = "size" }]
[validations]
a = [{ op = "required", id = "filled" }, { op = "min_value", value = 1 }]
b = [{ op = "unique", id = "key" }]
c = [{ op = "optional", absent = false, id = "there" }]
`);
const DATA = lines("a,b", ",x", "0,x");
const failures = ({ summary }) => summary.checks.flatMap(({ id, op, status }) => (status === "fail" ? (id ?? op) : []));

test("a column that must be there lends its id to missing_column", async () => {
  const checked = await check(RULES, DATA);
  expect(checked.findings[0]).toMatchObject({ op: "missing_column", column: "c", id: "there" });
  expect(failures(checked)).toEqual(["filled", "min_value", "key", "there", "size"]);
});

test("skipped rules are listed, and leave the others as they were", async () => {
  const { brief, summary } = await check(skipping(RULES, ["filled", "key", "there", "size"]), DATA);
  expect(brief).toEqual(["2 a min_value"]);
  const skipped = summary.checks.filter(({ status }) => status === "skipped");
  expect(skipped.map(({ id, op }) => `${id} ${op}`)).toEqual([
    "filled required",
    "key unique",
    "there optional",
    "size row_count",
  ]);
});

test("an unknown id, or skipping everything, is refused", () => {
  expect(() => skipping(RULES, ["filed"])).toThrow('no rule with the id "filed" to skip; did you mean "filled"?');
  const lone = configOf('validations.a = [{ op = "required", id = "x" }]');
  expect(() => skipping(lone, ["x"])).toThrow("nothing would be checked");
});
