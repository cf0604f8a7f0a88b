// Each shortcut is given to the real fast path as the shortcut of a rule that fails whenever its promise is broken.
import { expect, test, vi } from "vitest";
import { BUILT_IN_VALIDATORS } from "../../src/engine/built-ins.js";
import { compilePredicate } from "../../src/sql/compile.js";
import { check, csvCell, lines, PLAIN } from "../support/check.js";
import { rounds, seeded } from "../support/random.js";

const PROMISES = {
  isTrue: (answer) => answer === true,
  isNotTrue: (answer) => answer !== true,
  isNotFalse: (answer) => answer === true || answer === null,
};

const NUMBERS = ["0", "1", "-1", "2", "1.5", "0.1", "10", "9007199254740992", "9007199254740993", "1.0000000000000001"];
const TEXTS = ["", " ", "a", "ab", "b", "A", "é", "😀", "\uff5e", "NA", "01", "1", "2024-02-29", "2024-03-01"];
const DATES = ["2024-02-29", "2024-03-01", "2024-02-29 23:30:00", "2024-02-29T23:30:00.0001", "2024-03-01T00:30+02:00"];
const ODD = ["1,5", "1.000", "-0", "1e0", " 1", "1x", "true", "FALSE", "20240229", "01/03/2024", "2024-02-30", " a"];
const CELLS = [...NUMBERS, ...TEXTS, ...DATES, ...ODD];
const SOURCES = [
  "",
  'white_space = "value"',
  'missing = ["NA", "-1", "2024-03-01", "true"]',
  'decimal = ","\nthousands = "."\ntrim = true',
  'timezone = "Asia/Tokyo"\ndate_format = "dd/MM/yyyy"',
  'columns = [{ name = "x", default = "1" }, { name = "y", default = "" }]',
];

function generate(random, depth) {
  const inner = () => generate(random, depth - 1);
  if (depth > 0 && random.chance(0.6)) {
    return random.chance(0.3) ? `not ${inner()}` : `(${inner()} ${random.pick(["and", "or"])} ${inner()})`;
  }
  const column = random.pick(["x", "y", "d"]);
  const not = random.pick(["", "not"]);
  const sign = random.pick(["=", "<>", "<", "<=", ">", ">="]);
  const constant = random.pick([
    () => random.pick([...NUMBERS, "1 / 3", "null"]),
    () => `'${random.pick(TEXTS)}'`,
    () => `${random.pick(["date", "timestamp"])} '${random.pick(DATES)}'`,
    () => random.pick(["true", "false"]),
  ]);
  return random.pick([
    () => `${column} ${sign} ${constant()}`,
    () => `${constant()} ${sign} ${column}`,
    () => `${column} ${not} between ${constant()} and ${constant()}`,
    () => `${column} ${not} in (${random.list(1, random.pick([3, 30]), constant)})`,
    () => `${column} ${not} ${random.pick(["like", "ilike"])} '${random.text(["a", "%", "_", "1"], 0, 3)}'`,
    () => `${column} ${not} rlike '${random.pick(["^a", "\\d$", "^$"])}'`,
    () => `${column} is ${not} null`,
    () => `length(${column}) ${sign} ${random.pick([0, 1, 2, 1.5, -1])}`,
    () =>
      random.pick([
        column,
        `${column}::boolean::double = 1`,
        `${column}::double::boolean = true`,
        "1 = 1",
        "null",
        "x < y",
      ]),
  ])();
}

/** The rows in which the promise is broken, and how many rows the plain function saw. */
async function run(name, predicate, source, csv, tuning) {
  let seen = 0;
  vi.spyOn(BUILT_IN_VALIDATORS.get("expression"), "compile").mockImplementation(({ value }, context) => {
    const compiled = compilePredicate(value, context);
    return {
      check: (_, row) => (seen++, PROMISES[name](compiled.judge(row)) ? undefined : "broken"),
      shortcut: compiled[name],
    };
  });
  const rules = `[source]\n${source}\n[validations]
    n = [{ op = "expression", value = ${JSON.stringify(predicate)} }]
    d = [{ op = "field_type", value = "date" }]`;
  const { findings } = await check(rules, csv, { tuning });
  return { broken: findings.filter(({ op }) => op === "expression").map(({ row }) => row), seen };
}

test.each(Object.keys(PROMISES))("%s is sound", { timeout: 600_000 }, async (name) => {
  const random = seeded(name.length);
  const rows = Array.from({ length: 150 }, () => `n,${random.list(3, 3, () => csvCell(random.pick(CELLS)))}`);
  // Automata learn from the rows that they could not clear, so those come again in a later batch.
  const csv = lines("n,x,y,d", ...Array(8).fill(rows).flat());
  for (let round = rounds(60); round > 0; round--) {
    const [predicate, source] = [generate(random, 2), random.pick(SOURCES)];
    const { broken } = await run(name, predicate, source, csv);
    expect(broken, `${predicate} with ${source}`).toEqual((await run(name, predicate, source, csv, PLAIN)).broken);
  }
});

test.each([
  "x = 5",
  "0 < x and x <> 4",
  "x between 1 and 9.5",
  "x in (4, 5)",
  "x not in (1, 2.5)",
  `x not in (${Array.from({ length: 100 }, (_, index) => index + 6)})`,
  "y in ('UK', 'FR')",
  "y > 'FR' or x is null",
  "y ilike 'u_'",
  "length(y) = 2",
  "not (y is null or y rlike '^\\d')",
  "d >= '2024-01-01'",
  "d < current_date - interval 7 day",
])("%s runs on the fast path", async (predicate) => {
  const csv = lines("n,x,y,d", ...Array(20_000).fill("n,5,UK,2024-02-29"));
  for (const name of Object.keys(PROMISES)) {
    const { seen } = await run(name, name === "isNotTrue" ? `not (${predicate})` : predicate, "", csv);
    expect(seen, name).toBeLessThan(5000);
  }
});
