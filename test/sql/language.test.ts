import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parsePredicate } from "../../src/config/predicate/index.js";
import { FUNCTION_NAMES } from "../../src/config/predicate/signatures.js";
import { predicateOf } from "./support.js";

describe("answers", () => {
  test.each([
    // A cell takes the type of what it meets.
    ["zip = '01234'", { zip: "1234" }, false],
    ["zip = 1234", { zip: "01234" }, true],
    ["a < b", { a: "9", b: "10" }, true],
    ["a < b", { a: "9", b: "10x" }, false],
    ["a < paid_on", { a: "20240102", paid_on: "2024-03-01" }, true],
    ["a = date '2024-03-01'", { a: "20240301T1030" }, true],
    ["a = timestamp '2024-03-01'", { a: "20240301T1030" }, false],
    ["a > '2024-06-01'", { a: "20240101" }, true],
    ["d > '2024-06-01'", { d: "20240101" }, false],
    ["d in ('2024-01-01', '2025-01-01')", { d: "20240101" }, true],
    ["a - b = 70", { a: "20240201", b: "20240131" }, true],
    ["paid_on - d = 1", { paid_on: "20240201", d: "20240131" }, true],
    ["a - b <= interval 1 day", { a: "2024-02-01 10:00", b: "2024-01-31 09:00" }, false],
    ["a + 30 > current_date", { a: "2026-05-17" }, true],
    ["paid_on <= d + terms", { paid_on: "2024-03-01", d: "2024-01-31", terms: "30" }, true],
    ["coalesce(a, b) > 9", { b: "10" }, true],
    ["coalesce(paid_on, '9999-12-31') >= d", { paid_on: "20240101", d: "2024-06-01" }, false],
    ["coalesce(paid_on, '9999-12-31') >= d", { d: "20240601" }, true],
    ["coalesce(a, '') = coalesce(b, '')", { a: "01", b: "1" }, false],
    ["a + 1 < '10' and b + 1 = '2024-03-01'", { a: "8", b: "2024-02-29" }, true],
    ["active and not closed", { active: "TRUE", closed: "0" }, true],
    // Exact numbers.
    ["0.1 + 0.2 = 0.3 and 1 / 3 * 3 = 1 and 7 / 2 = 3.5", {}, true],
    ["price * qty = total", { price: "19.99", qty: "3", total: "59.970" }, true],
    ["a in (9007199254740993, 1e2)", { a: "9007199254740992" }, false],
    ["a in (9007199254740993, 1e2)", { a: "100.0" }, true],
    ["round(a, 2) = 1.01 and a || '' = '1.005' and (a * 2)::text = '2.01'", { a: "1.005" }, true],
    ["power(1.1, 2) = 1.21 and pow(2, -2) = .25 and power(9, 0.5) = 3 and mod(-7.5, 2) = -1.5", {}, true],
    ["sqrt(16) = 4 and log10(1000) = 3 and log2(8) = 3 and round(ln(exp(2)), 9) = 2", {}, true],
    ["a / 0 = 1", { a: "1" }, null],
    // Cells that cannot take their type.
    ["a > 1", { a: "1x" }, "needs a number in a"],
    ["a > 1", { a: "1e999999999" }, "needs a number of at most 1000 digits in a"],
    ["least(a, b) > 1", { a: "x", b: "3" }, "needs a number in a"],
    ["greatest(a, b) = date '2024-06-01'", { a: "20240101", b: "2024-06-01" }, true],
    ["a > b * 2", { a: "x" }, "needs a number in a"],
    ["a * 2 > b", { a: "x" }, "needs a number in a"],
    ["a + b > 0", { a: "x" }, "needs a number in a"],
    ["a + b = c", { b: "x" }, "needs a number in b"],
    ["a > 1 or b > 1", { a: "x" }, "needs a number in a"],
    ["a > 1 or kind = 'text'", { a: "x", kind: "text" }, true],
    ["a > 1 and kind = 'number'", { a: "x", kind: "text" }, false],
    ["case when kind = 'number' then a > 1 else true end", { a: "x", kind: "text" }, true],
    ["try_cast(a as date) is null", { a: "2023-02-29" }, true],
    ["year(a) = 2023", { a: "2023-02-29" }, "needs a real date in a"],
    ["a", { a: "yes" }, "needs true or false in a"],
    ["sqrt(a) > 0", { a: "-1" }, "gives a number outside a function's range"],
    ["d + a > d", { d: "20240101", a: "1e99" }, "gives a date out of range"],
    ["lpad('a', a, 'b') = ''", { a: "1e12" }, "gives a text that is too long"],
    // Other dialects' spellings.
    [
      '`unit price` == 1 and "a ""b""" <=> null and address.zip != \'1\'',
      { "unit price": "1", "address.zip": "2" },
      true,
    ],
    ["end >= start -- why\n and /* more */ date is null and interval is null", { start: "1", end: "2" }, true],
    ["case when end > 1 then end end = 2 and größe is unknown", { end: "2" }, true],
    ["a >= current_timestamp - interval '24' hour", { a: "2026-06-14T10:00:00Z" }, true],
    ["datediff(a, b) = 2 and datediff(day, a, b) = -2", { a: "2024-03-01", b: "2024-02-28" }, true],
    ["dateadd(month, 1, a) = date_add(a, 29) and date_sub(a, 31) = '2023-12-31'", { a: "2024-01-31" }, true],
    ["a - -interval 1 day = '2024-01-02' and epoch(a) = 1704067200", { a: "2024-01-01" }, true],
    ["a rlike 'b+' and a not similar to 'b+' and regexp_like(a, 'B', 'i')", { a: "abc" }, true],
    ["trim(from a) = 'b' and trim(leading from a) = 'b ' and today() = current_date()", { a: " b " }, true],
    ["a like '%@' || b and a not like '\\%'", { a: "ida@example.org", b: "example.org" }, true],
    ["a::double precision = 1.5 and cast(a as varchar(9)) = '1.50'", { a: "1.50" }, true],
  ])("%s for %j is %s", (text, cells, expected) => {
    const { answer, test, rowOf } = predicateOf(text);
    expect(answer(cells)).toBe(expected);
    expect(test(rowOf(cells))).toBe(typeof expected === "string" ? null : expected);
  });

  test("cells follow the table's spelling, and literals do not", () => {
    const source = { decimal: ",", missing: ["NA"], date_format: "dd.MM.yyyy", timezone: "Europe/Oslo" };
    const holds = (text, a) => predicateOf(text, source).answer({ a });
    expect(holds("a = 1.5", "1,5")).toBe(true);
    expect(holds("a is null", "NA")).toBe(true);
    expect(holds("a = date '2026-03-02'", "02.03.2026")).toBe(true);
    expect(holds("hour(a) = 1 and day(a) = 2", "2026-06-01T23:00Z")).toBe(true);
    // The clocks go forward that night.
    expect(holds("hour(a + interval 1 day) = 12 and hour(a + interval 24 hour) = 13", "2026-03-28 12:00")).toBe(true);
  });

  test("patterns that would make a backtracking engine hang do not", () => {
    const cells = { a: "a".repeat(50_000) };
    expect(predicateOf(`a like '${"%a".repeat(30)}b' or a rlike '^(a+)+b'`).answer(cells)).toBe(false);
  });

  test("long lists and chains are fine", () => {
    const numbers = Array.from({ length: 5000 }, (_, index) => index);
    expect(predicateOf(`a in (${numbers})`).answer({ a: "4999" })).toBe(true);
    expect(predicateOf(numbers.map((number) => `a = ${number}`).join(" or ")).answer({ a: "5000" })).toBe(false);
    expect(predicateOf(`${"abs((".repeat(30)}a${"))".repeat(30)} = 1`).answer({ a: "-1" })).toBe(true);
  });
});

test.each(
  [
    ["lenght(a) > 1", 'unknown function "lenght"; did you mean "length"?'],
    ["constructor(a)", 'unknown function "constructor"'],
    ["length(a, b) > 1", "length takes 1 argument, not 2"],
    ["substr(a) = 'x'", "substr takes 2 or 3 arguments, not 1"],
    ["coalesce() = 1", "coalesce takes at least 1 argument, not 0"],
    ["count(*) > 1", '"count" is an aggregate'],
    ["a > AVG (a)", '"AVG" is an aggregate'],
    ["a in (select id from t)", "cannot hold a subquery"],
    ["not exists (select 1)", "cannot hold a subquery"],
    ["a > > 1", 'syntax error at character 5, near "> 1"'],
    ["a = 1; drop table t", "syntax error at character 6"],
    ["substring(a, b +) = 'x'", "syntax error at character 17"],
    ["replace(a b, c) = 'x'", "syntax error at character 11"],
    ["a = 1 and length(a) >", "it ends too soon"],
    ["a in ()", "syntax error at character 7"],
    ["a = 12abc", "syntax error at character 5"],
    ["unit price > 1", 'syntax error at character 6, near "price > 1"'],
    ["", "it ends too soon"],
    ["a = 1 and", "it ends too soon, at character 10"],
    ["(a = 1", "a bracket is not closed"],
    ["a = 'UK", "the quote at character 5 is not closed"],
    ["a + 1", "a condition needs true or false, not a number"],
    ["length(a) = 'x'", '"x" is not a number'],
    ["upper(a) = 1", "mixes text with a number"],
    ["1 < a < 5", "mixes true or false with a number"],
    ["a > date '2023-02-29'", '"2023-02-29" is not a real date'],
    ["a::integr = 1", 'unknown type "integr"; did you mean "integer"?'],
    ["a > now() - interval '3 dayz'", 'unknown unit "dayz"; did you mean "day"?'],
    ["a > now() - interval '3'", "is not an interval"],
    ["a rlike '('", 'in the pattern "("'],
    ["a rlike '(?=a)'", "need the op regex_match"],
    ["a rlike b", "must be quoted text"],
    [`${"(".repeat(5000)}a`, "nests more than 64 deep"],
    [`${"not ".repeat(20_000)}a`, "nest more than 200 deep"],
    [`${"a + ".repeat(20_000)}a > now()`, "nest more than 200 deep"],
    [`${"nullif(".repeat(40)}a${", 1)".repeat(40)} = 1`, "more than 200000 parts"],
  ].map(([text, message]) => ({ text, message })),
)("refuses $text", ({ text, message }) => {
  expect(() => parsePredicate(text)).toThrow(message);
});

test("the manual names every function", () => {
  const manual = readFileSync("docs/sql.md", "utf8");
  expect(FUNCTION_NAMES.filter((name) => !new RegExp(`\`${name}[\`(]`).test(manual))).toEqual([]);
});
