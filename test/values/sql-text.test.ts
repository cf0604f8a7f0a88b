import { expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { sqlAnd, sqlList, sqlName, sqlOr, sqlValue } from "../../src/values/sql-text.js";

const holds = (value, row) => compile({ validations: { x: [{ op: "expression", value }] } }).validate(row).valid;

test.each(["select", 'a"b', "it's", "x) OR (1=1 --", "a\\"])("%s stays a name and a text", (text) => {
  const predicate = `${sqlName(text)} IN ${sqlList([text, "other"])}`;
  expect([holds(predicate, { [text]: text }), holds(predicate, { [text]: "no" })]).toEqual([true, false]);
});

test("conditions keep their meaning when joined", () => {
  const predicate = sqlAnd("x = 1 OR x = 2 -- either", undefined, `x -${sqlValue(-1)} = 3`);
  expect([1, 2].map((x) => holds(predicate, { x }))).toEqual([false, true]);
  expect([sqlOr(undefined), sqlOr("a")]).toEqual([undefined, "a"]);
});
