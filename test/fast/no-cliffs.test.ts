// Ordinary good data must stay on the fast path: the row evaluator may look at hardly any of it.
import { expect, test, vi } from "vitest";
import { RowChecker } from "../../src/engine/row/row-checker.js";
import { check, lines } from "../support/check.js";
import { seeded } from "../support/random.js";

const ROWS = 6000;
/** A batch's first cell in an order, its extremes, and the like. */
const MAX_VISITS = ROWS / 200;

async function expectFast(rules, data) {
  const visits = vi.spyOn(RowChecker.prototype, "moveTo");
  const { findings, summary } = await check(rules, data);
  expect([findings, summary.rows]).toEqual([[], ROWS]);
  expect(visits.mock.calls.length).toBeLessThan(MAX_VISITS);
}

const random = seeded(61);
const rowsOf = (make) => Array.from({ length: ROWS }, (_, row) => make(row));
const timeAt = (row) => new Date(Date.UTC(2024, 0, 1) + row * 5_000_000).toISOString();
const WORDS = ["alpha", "Beta", "gamma ray", "delta-9"];

const ORDERS = lines(
  "id,big,quantity,price,total,ratio,placed,shipped,word,note,flag",
  ...rowsOf((row) => {
    const [quantity, cents] = [random.int(1, 50), random.int(100, 99_999)];
    const cells = [
      row + 1,
      1_800_000_000_000_000_000n + BigInt(row),
      quantity,
      (cents / 100).toFixed(2),
      (cents * quantity) / 100,
      (row + 0.5) / 7,
    ];
    return `${[...cells, timeAt(row), timeAt(row + 40).slice(0, 10), random.pick(WORDS), random.pick(["", "n"]), random.chance(0.5)]}`;
  }),
);
const DATED = 'placed = [{ op = "field_type", value = "datetime" }]\nshipped = [{ op = "field_type", value = "date" }]';

test.each([
  "price * quantity = total",
  "total / quantity = price and round(total * 1.25, 2) >= total",
  "abs(total - price * quantity) < 0.005 and quantity % 1 = 0",
  "ratio * 7 < id and sqrt(ratio) + ln(price + 1) > 0 and power(quantity, 2) >= quantity",
  "big > id and big - 1 < big",
  "quantity not in (0, 51, 52.5) and word in ('alpha', 'Beta', 'gamma ray', 'delta-9')",
  "shipped > placed and shipped <= placed + interval 1 month and shipped - placed < 4",
  "placed + interval (quantity) hour > placed and date_diff('day', placed, shipped) between 1 and 4",
  "year(placed) between 2023 and 2024 and date_trunc('month', placed) <= placed and placed < current_date",
  "case when flag then price > 0 when note is null then total > 0 else quantity > 0 end",
  "coalesce(note, word) <> 'x' and greatest(price, total) = total and word <> note is not false",
  "lower(word) not like 'z%' and length(trim(word) || 'x') > 4 and left(word, 1) <> 'z' and not contains(word, '!')",
  "word rlike '^[a-zB]' and note is distinct from word",
])("the predicate %s", async (sql) => {
  for (const zone of ["UTC", "America/New_York"]) {
    await expectFast(
      `[source]\ntimezone = "${zone}"\n[validations]\n${DATED}\nid = [{ op = "expression", value = "${sql}" }]`,
      ORDERS,
    );
    vi.restoreAllMocks();
  }
});

test.each([
  'id = [{ op = "increasing", strict = true }]\nbig = [{ op = "increasing", strict = true }]\nplaced = [{ op = "increasing", when = "flag" }]',
  'id = [{ op = "unique", with = ["note"] }]\nquantity = [{ op = "reference", target = "id", by_number = true }]\nword = [{ op = "unique", with = ["id"], trim = true }]',
  'note = [{ op = "options", value = ["n"] }, { op = "optional", when = "price * quantity > 0" }]',
  'quantity = [{ op = "max_value", value = 0, when = "price * quantity <> total" }, { op = "not_options", value = [0, 0.5] }]',
])("the rules %s", (rules) => expectFast(`[validations]\n${rules}`, ORDERS));

test.each([
  ...["min", "sum", "stddev", "missing_count", "distinct_count", "avg_length"].map(
    (metric) => `"${metric}", column = "ratio"`,
  ),
  '"percentile", column = "ratio", value = 0.9, when = "quantity * price > 100"',
  '"missing_days", column = "placed"',
  '"freshness", column = "shipped"',
  `"kl_divergence", column = "word", value = { ${WORDS.map((word) => `"${word}" = 1`)} }`,
])("the metric %s", (metric) => expectFast(`checks = [{ metric = ${metric}, must_be = ">= 0" }]`, ORDERS));

const amount = () => random.int(1, 1e9) / 100;
const day = () => [random.int(1, 28), random.int(1, 12), random.int(1950, 2025)];
const CODES = Array.from({ length: 30_000 }, (_, place) => `code-${(place * 7919).toString(36)}`);
const POSITIVE = '{ op = "min_value", value = 0 }';
const SINCE = '{ op = "min_value", value = "1949-01-01T00:00:00" }';

test.each([
  ["grouped numbers", 'thousands = ","', POSITIVE, () => `"${amount().toLocaleString("en-US")}"`],
  ["Indian groups", 'thousands = ","', POSITIVE, () => `"${amount().toLocaleString("en-IN")}"`],
  ["decimal commas", 'decimal = ","\nthousands = " "', POSITIVE, () => `"${amount().toLocaleString("fr-FR")}"`],
  ["exponents", "", POSITIVE, () => (amount() / 7e12).toExponential()],
  ["dates of varying width", 'date_format = "d/M/yyyy"', SINCE, () => day().join("/")],
  ["ISO dates beside a format", 'date_format = "d/M/yyyy"', SINCE, timeAt],
  [
    "month names and half days",
    'date_format = "d MMM yyyy h:mm a"',
    SINCE,
    () => `${day()[0]} Oct 2024 ${random.int(1, 12)}:30 PM`,
  ],
  [
    "local times",
    'timezone = "Europe/Oslo"',
    '{ op = "date_diff", value = "-30000h:0" }',
    (row) => timeAt(row).slice(0, 19),
  ],
  ["times with offsets", 'timezone = "Asia/Tokyo"', SINCE, (row) => timeAt(row).replace("Z", "-05:00")],
  ["a declared escape", "escape = '\\'", '{ op = "max_field_length", value = 9 }', () => String.raw`"a \"b\" \\"`],
  [
    "long quoted text",
    "",
    `{ op = "not_regex_match", value = '\\d{3}-\\d{4}', partial = true }`,
    () => `"${random.text(['it ""is"", ', "née\n", "12 "], 50, 300)}"`,
  ],
  ["a long list", "", `{ op = "options", value = ${JSON.stringify(CODES)} }`, () => random.pick(CODES)],
  ["a list of numbers", "", '{ op = "options", value = [0.5, 1.25, 2] }', () => random.pick(["0.50", "1.25", "2.0"])],
  ["a default", 'columns = [{ name = "x", default = "5" }]', POSITIVE, () => random.pick(["", "7"])],
])("%s", (_, source, rule, cell) =>
  expectFast(`[source]\n${source}\n[validations]\nx = [${rule}]`, lines("n,x", ...rowsOf((row) => `n,${cell(row)}`))),
);

const optionalKeys = () =>
  Object.fromEntries(
    [..."abcdefghijklmnopqrst"].flatMap((key) => (random.chance(0.5) ? [[key, random.int(1, 9)]] : [])),
  );
const RECORDS = rowsOf((id) => ({
  id,
  ...optionalKeys(),
  who: { name: 'Zoë "Z"', ...optionalKeys() },
  items: random.list(0, 3, optionalKeys),
}));

test.each([
  ["NDJSON", lines(...RECORDS.map((record) => JSON.stringify(record)))],
  ["a JSON array", JSON.stringify(RECORDS)],
  ["an indented JSON array", JSON.stringify(RECORDS, null, 2)],
])("%s with optional keys and arrays of objects", (_, data) =>
  expectFast(
    `[validations]\nid = [{ op = "unique" }]\n"who.name" = [{ op = "required" }]\na = [{ op = "optional" }, ${POSITIVE}]\n"*" = [{ op = "max_field_length", value = 999 }]`,
    data,
  ),
);
