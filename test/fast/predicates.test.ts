// Random predicates must have the same answers on batches as in the row evaluator.
import { parse } from "@iarna/toml";
import { expect, test } from "vitest";
import { attempt, toText, TypeMismatch } from "../../src/sql/values.js";
import { predicateOf } from "../sql/support.js";
import { check, csvCell, FAST, lines, PLAIN } from "../support/check.js";
import { DATES, NUMBERS, randomCell, SOURCES, TEXTS } from "../support/edges.js";
import { rounds, seeded } from "../support/random.js";

/** `d` and `sent_on` have date rules; `e` holds dates too, but has none. */
const POOLS = {
  x: NUMBERS,
  y: NUMBERS,
  n: ["0", "1", "-1", "2", "12", "30", "-400", "1.5"],
  d: DATES,
  sent_on: DATES,
  e: DATES,
  t: TEXTS,
  u: [...TEXTS, "X"],
};
const UNITS = ["year", "quarter", "month", "week", "day", "hour", "minute", "second", "millisecond"];
const SIGNS = ["=", "<>", "<", "<=", ">", ">=", "is not distinct from"];

function generator(random) {
  const { pick, int } = random;
  const of = (type, depth) => {
    const ways = WAYS[type](() => depth - 1);
    return pick(depth <= 0 || random.chance(0.25) ? ways.leaves : [...ways.calls, ...choices(type, depth - 1)])();
  };
  const choices = (type, depth) => [
    () =>
      `case when ${of("boolean", depth)} then ${of(type, depth)} when ${of("boolean", 0)} then ${of(type, 0)} ${pick(["", `else ${of(type, depth)}`])} end`,
    () => `${pick(["coalesce", "least", "greatest", "nullif"])}(${of(type, depth)}, ${of(type, depth)})`,
  ];
  const WAYS = {
    number(less) {
      const [number, date, text] = ["number", "date", "text"].map((type) => () => of(type, less()));
      return {
        leaves: [() => "x", () => "y", () => "n", () => `(${pick(NUMBERS)})`],
        calls: [
          () => `(${number()} ${pick([..."+-*/%"])} ${number()})`,
          () => `(${number()} ${pick([..."+-*/"])} ${number()})`,
          () =>
            `${pick(["abs", "sign", "floor", "ceil", "round", "trunc", "-", "sqrt", "ln", "exp", "log10"])}(${number()})`,
          () => `${pick(["round", "trunc", "power"])}(${number()}, ${int(-2, 4)})`,
          () => `extract(${pick([...UNITS, "dow", "isodow", "doy", "epoch"])} from ${date()})`,
          () => `date_diff('${pick(UNITS)}', ${date()}, ${date()})`,
          () => `(${date()} - ${date()})`,
          () => pick([`length(${text()})`, `strpos(${text()}, ${text()})`]),
          () =>
            `${pick(["cast", "try_cast"])}(${pick([text, number, () => of("boolean", less())])()} as ${pick(["double", "integer", "decimal(9, 2)"])})`,
        ],
      };
    },
    date(less) {
      const date = () => of("date", less());
      return {
        leaves: [
          () => "d",
          () => "sent_on",
          () => pick(["e", "e::timestamp"]),
          () => pick(["current_date", "now()", `timestamp '${pick(DATES.slice(9, 27))}'`]),
        ],
        calls: [
          () => `(${date()} ${pick("+-")} interval ${pick([int(0, 30), "(n)"])} ${pick(UNITS)})`,
          () => `(${date()} ${pick("+-")} ${pick(["n", int(0, 400), "interval '1 month 2 hours'"])})`,
          () => `date_trunc('${pick(UNITS)}', ${date()})`,
          () => pick([`last_day(${date()})`, `${date()}::date`, `${date()}::timestamp`, "trim(e)::timestamp"]),
        ],
      };
    },
    text(less) {
      const text = () => of("text", less());
      return {
        leaves: [() => "t", () => "u", () => pick(["x", "d"]), () => `'${pick([...TEXTS, "", "X", "2024-03-01"])}'`],
        calls: [
          () => `${pick(["lower", "upper", "trim", "ltrim", "rtrim", "reverse"])}(${text()})`,
          () => `${pick(["left", "right", "substring"])}(${text()}, ${int(-3, 3)})`,
          () => `substring(${text()}, ${int(-4, 4)}, ${int(-2, 3)})`,
          () => pick([`(${text()} || ${text()})`, `concat(${text()}, ${text()}, ${text()})`]),
          () =>
            pick([
              `replace(${text()}, ${text()}, ${text()})`,
              `split_part(${text()}, ${pick(["'X'", "'-'", "u"])}, ${int(-1, 3)})`,
            ]),
        ],
      };
    },
    boolean(less) {
      const any =
        (type = pick(["number", "number", "date", "text"])) =>
        (depth = less()) =>
          of(type, depth);
      const column = () => pick(Object.keys(POOLS));
      const comparing = (side = any()) => `(${side()} ${pick(SIGNS)} ${side()})`;
      const listing = (side = any()) => `(${side()} ${pick(["", "not"])} in (${random.list(1, 9, () => side(0))}))`;
      const text = any("text");
      return {
        leaves: [
          () => comparing(column),
          () => `(${column()} is null)`,
          () => pick(["t::boolean", "true", "null::boolean"]),
          () => `(${column()} ${pick(SIGNS)} ${any()(0)})`,
        ],
        calls: [
          comparing,
          comparing,
          () => comparing(any("boolean")),
          listing,
          () =>
            `(${column()} in (${random.list(1, 30, pick([() => pick(NUMBERS), () => `'${pick(TEXTS)}'`, () => `'${pick(DATES)}'`]))}))`,
          () => `(${any("boolean")()} ${pick(["and", "or"])} ${pick(["", "not"])} ${any("boolean")()})`,
          () => `(${any()()} is null)`,
          () => `(${text()} ${pick(["like", "ilike"])} '${random.text(["a", "%", "_", "1"], 0, 3)}')`,
          () => `(${text()} rlike '${pick(["^a", "\\d$", "^$"])}')`,
          () => `${pick(["contains", "starts_with", "ends_with"])}(${text()}, ${text()})`,
          () => `${any("number")()}::boolean`,
        ],
      };
    },
  };
  return of;
}

/** Nothing if the generator has mixed types that do not go together. */
function compiled(sql, source) {
  try {
    return predicateOf(sql, parse(source));
  } catch {
    return undefined;
  }
}

const randomRows = (random) =>
  random.list(120, 120, () =>
    Object.fromEntries(Object.entries(POOLS).map(([name, pool]) => [name, randomCell(random, pool)])),
  );

/** Tells apart all four outcomes: true, false, NULL and a failure. */
async function expectSameAnswers(sql, source, rows) {
  const rule = (text) => `{ op = "expression", value = ${JSON.stringify(text)} }`;
  const rules = `[source]\n${source}\n[validations]
a = [${rule(sql)}]\nb = [${rule(`not (${sql})`)}]\nc = [${rule(`(${sql}) is not null`)}]\nf = [${rule(`(${sql}) is null`)}]
d = [{ op = "field_type", value = "date", when = "false" }]\nsent_on = [{ op = "field_type", value = "date", when = "false" }]`;
  const csv = lines(
    `a,b,c,f,${Object.keys(rows[0])}`,
    ...rows.map((row) => `a,b,c,f,${Object.values(row).map(csvCell)}`),
  );
  const differences = async (tuning) =>
    (await check(rules, csv, { tuning })).findings.map(
      ({ row, column }) => `${column} ${JSON.stringify(rows[row - 1])}`,
    );
  expect(await differences(FAST), `${sql} with ${source}`).toEqual(await differences(PLAIN));
}

test("random conditions", async () => {
  const random = seeded(31);
  const of = generator(random);
  for (let round = rounds(250); round > 0;) {
    const [sql, source] = [of("boolean", 3), random.pick(SOURCES)];
    if (compiled(sql, source) === undefined) continue;
    await expectSameAnswers(sql, source, randomRows(random));
    round--;
  }
});

// A condition on random cells seldom hangs on the last digit. So each row here carries what the row evaluator makes of it.
test.each([
  ["number", "cast(want || '' as double)"],
  ["date", "cast(want || '' as timestamp)"],
  ["text", "want || ''"],
])("random expressions of the type %s", async (type, want) => {
  const random = seeded(type.length);
  const of = generator(random);
  for (let round = rounds(150); round > 0;) {
    const [expression, source] = [of(type, random.int(1, 3)), random.pick(SOURCES)];
    const sql = `${expression} ${random.pick(["=", "=", "<", ">="])} ${want}`;
    const predicate = compiled(sql, source);
    if (predicate === undefined) continue;
    const { evaluator, tree, rowOf } = predicate;
    const evaluate = evaluator.compile(tree.of[0]);
    const rows = randomRows(random).map((row) => {
      const value = attempt(evaluate, rowOf(row));
      return { ...row, want: value === null || value instanceof TypeMismatch ? "1" : toText(value, evaluator.zone) };
    });
    await expectSameAnswers(sql, source, rows);
    round--;
  }
});
