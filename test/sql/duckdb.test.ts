// Random predicates over random rows: DuckDB has typed columns, and rowcheck the same cells as text.
import { DuckDBInstance } from "@duckdb/node-api";
import { expect, test } from "vitest";
import { rounds, seeded } from "../support/random.js";
import { predicateOf } from "./support.js";

const TEXTS = ["a", "b", "ab", "Ab", "aba", " a b ", "a,b,", "é", "😀a", "\uff5e", "50%", "a_b", "it's"];
const DAYS = ["2023-12-31", "2024-01-01", "2024-01-31", "2024-02-29", "2024-03-31", "2021-01-03", "2025-02-28"];
const TIMES = ["00:00:00", "00:00:01", "09:30:00.25", "23:59:59"];
const COLUMNS = {
  i: ["INTEGER", ["0", "1", "-1", "2", "3", "-7", "12"]],
  n: ["DECIMAL(8,2)", ["0.00", "0.10", "0.2", "1", "-1.5", "2.5", "12.75"]],
  big: ["HUGEINT", ["9007199254740992", "9007199254740993", "-9007199254740993"]],
  s: ["VARCHAR", TEXTS],
  t: ["VARCHAR", TEXTS],
  b: ["BOOLEAN", ["true", "FALSE", "1", "0"]],
  d: ["DATE", DAYS],
  paid_on: ["DATE", DAYS],
  seen_on: ["TIMESTAMP", DAYS.flatMap((day) => TIMES.map((time) => `${day} ${time}`))],
};

const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

/** Each kind's forms, in which {kind} stands for another expression and [a;b] for a choice. The first needs no other kind. */
const FORMS = {
  small: ["[-2;-1;0;1;2;3;5]"],
  integer: [
    "[i;i;0;1;2;-3;10]",
    "({integer} [+;-;*;%] {integer})",
    "length({text})::int",
    "strpos({text}, {text})::int",
    "position({text} in {text})::int",
    "extract([year;quarter;month;week;day;dow;isodow;doy] from {date})::int",
    "date_part('[hour;minute;second;millisecond;year]', {time})::int",
    "[year;month;day;dayofweek;weekofyear]({date})::int",
    "date_diff('[year;quarter;month;week;day]', {date}, {date})::int",
    "datediff('[day;hour;month]', {time}, {time})::int",
    "({date} - {date})::int",
    "cast({number} as integer)",
    "({boolean})::boolean::int",
  ],
  number: [
    "[n;n;i;0.1;0.3;2.5;-1.5;1]",
    "{integer}",
    "({number} [+;-] {number} * [n;i;0.5])",
    "- {number}",
    "[abs;sign;round;trunc]({number})",
    // Of an integer, these are doubles in DuckDB, whose halves it casts to the even side.
    "[floor;ceil]({number})::decimal(18, 0)",
    "round(({number})::decimal(18, 6), [0;1;-1])",
    "cast({number} as decimal(18, 1))",
    "[coalesce;least;greatest;nullif]({number}, {number})",
    "case when {boolean} then {number} [;else {number}] end",
    "case {integer} when {integer} then {number} when 1 then 2 else {number} end",
  ],
  text: [
    `[s;t;s;t;'';${TEXTS.map(quoted).join(";")}]`,
    "({text} || {text})",
    "[lower;upper;trim;ltrim;rtrim;reverse]({text})",
    "[trim;ltrim;rtrim]({text}, '[a;ab;😀]')",
    "trim([both;leading;trailing] 'a' from {text})",
    "[left;right]({text}, {small})",
    "substr({text}, {small}[;, {small}])",
    "substring({text} from {small} for {small})",
    "[lpad;rpad]({text}, {small}, '[0;xy]')",
    "replace({text}, {text}, {text})",
    "split_part({text}, '[,;a;b]', {small})",
    "[concat;coalesce;nullif;least]({text}, {text})",
    "concat_ws({text}, {text}, {text})",
    "if({boolean}, {text}, {text})",
    "cast([{integer};{date};{time}] as varchar)",
  ],
  date: [
    `[d;paid_on;d;${DAYS.map((day) => `date '${day}'`).join(";")}]`,
    "({date} [+;-] {small})",
    "({date} [+;-] interval [1;13] [day;week;month;year])::date",
    "date_trunc('[year;quarter;month;week]', {date})::date",
    "last_day({date})",
    "cast({time} as date)",
    "[coalesce;greatest]({date}, {date})",
  ],
  time: [
    "[seen_on;timestamp '2024-01-31 09:30:00']",
    "({time} [+;-] interval ['24' hour;'1 month 2 days';90 minutes;'1.5 days'])",
    "date_trunc('[hour;minute;second]', {time})",
    "cast({date} as timestamp)",
  ],
  sign: ["[=;<>;!=;<;<=;>;>=;is distinct from;is not distinct from]"],
  boolean: [
    "[b;true;false;big > 9007199254740992;big + 1 = 9007199254740993;n + 0.2 = 0.3;n < i;s < t;d <= paid_on]",
    ...["number", "integer", "text", "date", "time"].flatMap((kind) => Array(2).fill(`({${kind}} {sign} {${kind}})`)),
    ...["number", "text", "date"].map((kind) => `{${kind}} [;not] between {${kind}} and {${kind}}`),
    ...["number", "text", "date"].map((kind) => `{${kind}} [;not] in ({${kind}}, {${kind}}[;;, null])`),
    "{text} [;not] [like;ilike] [{text};'a%';'%b_';'_';'%!%' escape '!']",
    "[contains;starts_with;ends_with]({text}, {text})",
    "[regexp_matches;regexp_full_match]({text}, '[a+;^a|b$;.a;(?i)ab?]')",
    "[{number};{text};{date};({boolean})] is [;not] null",
    "({boolean}) is [;not] [true;false]",
    "seen_on - {time} [<;>=] interval '[1 day;36 hours]'",
    "try_cast({text} as integer) is null",
    "not {boolean}",
    "({boolean} [and;or] {boolean})",
    "{boolean} [and;or] {boolean} [and;or] not {boolean}",
  ],
};

function generate(kind, depth, random) {
  return (depth <= 0 ? FORMS[kind][0] : random.pick(FORMS[kind]))
    .replaceAll(/\[(.*?)\]/g, (_, choices) => random.pick(choices.split(";")))
    .replaceAll(/\{(\w+)\}/g, (_, inner) => generate(inner, depth - random.int(1, 2), random));
}

test("predicates agree with DuckDB", { timeout: 600_000 }, async () => {
  const random = seeded(4);
  const columns = Object.entries(COLUMNS);
  const rows = Array.from({ length: 40 }, () =>
    Object.fromEntries(columns.map(([name, [, cells]]) => [name, random.chance(0.15) ? "" : random.pick(cells)])),
  );
  const duckdb = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const tuples = rows.map((row) => `(${Object.values(row).map((cell) => (cell === "" ? "null" : quoted(cell)))})`);
  // Its optimiser rewrites date_trunc(…) <> constant so that NULL gives true.
  await duckdb.run("pragma disable_optimizer");
  await duckdb.run(`create table cells (${columns.map(([name, [type]]) => `${name} ${type}`)})`);
  await duckdb.run(`insert into cells values ${tuples}`);

  const differences = [];
  for (let round = rounds(500); round > 0; round--) {
    const text = generate("boolean", 4, random);
    const expected = (await duckdb.runAndReadAll(`select ${text} from cells`)).getRows().flat();
    const answers = rows.map(predicateOf(text).answer);
    const at = answers.findIndex((answer, index) => answer !== expected[index]);
    if (at >= 0) differences.push(`${text} gives ${answers[at]}, not ${expected[at]}, for ${JSON.stringify(rows[at])}`);
  }
  expect(differences.sort((a, b) => a.length - b.length).slice(0, 10)).toEqual([]);
});
