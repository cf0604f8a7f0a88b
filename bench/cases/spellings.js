// A table for each way in which ordinary data departs from short, plain cells. None may fall off the fast path.
import { draw, fault, pick, runContest } from "../contest.js";

/** @typedef {import("../contest.js").Contest} Contest */

/** @type {(source: string, good: string, more?: string) => string} */
const countBad = (source, good, more = "") =>
  `select count(*) filter (where not coalesce(${good}, false))${more} from ${source}`;
/** @type {(scan: string, good: string, more?: string) => string} */
const polarsBad = (scan, good, more = "") =>
  `bad = ${scan}.select((~pl.all_horizontal(${good}).fill_null(False)).sum().alias("bad")${more}).collect(engine="streaming")["bad"].item()`;
/** @type {(file: string, columns: Record<string, string>, options?: string) => string} */
const readCsv = (file, columns, options = "") =>
  `read_csv('${file}', header = true, auto_detect = false, columns = {${Object.entries(columns).map(([name, type]) => `${name}: '${type}'`)}}${options})`;
/** @type {(rows: number, columns: string) => string} */
const select = (rows, columns) => `select i as id, ${columns} from range(${rows}) t(i)`;

const CENTS = `(case when ${fault(0, 2)} then -1 else 1 end * (1 + ${draw(1, 999_999_999)}) / 100)`;
const DAY = `(date '1990-01-01' + case when ${fault(1, 2)} then -9 else ${draw(2, 12_000)} end)`;
const WORDS = [
  "the parcel",
  "was left",
  "at the back door",
  'marked "fragile"',
  "on day 12",
  "café",
  "and signed for",
  "by a neighbour",
];
const AMOUNT_RULES = `[validations]
amount = [{ op = "min_value", value = 0 }, { op = "max_value", value = 10000000 }]
day = [{ op = "min_value", value = "1990-01-01" }]`;

/** @type {Record<string, (rows: number) => Omit<Contest, "name">>} */
const CONTESTS = {
  "grouped-numbers": (rows) => ({
    rows,
    files: {
      "grouped.csv": [
        select(rows, `format('{:,.2f}', ${CENTS}) as amount, strftime(${DAY}, '%-m/%-d/%Y') as day`),
        "header",
      ],
    },
    rules: `[source]\nthousands = ","\ndate_format = "M/d/yyyy"\n${AMOUNT_RULES}`,
    duckdb: countBad(
      readCsv(
        "grouped.csv",
        { id: "bigint", amount: "double", day: "date" },
        ", thousands = ',', dateformat = '%m/%d/%Y'",
      ),
      "amount between 0 and 10000000 and day >= date '1990-01-01'",
    ),
    polars: polarsBad(
      'pl.scan_csv("grouped.csv", infer_schema=False)',
      'col("amount").str.replace_all(",", "", literal=True).cast(pl.Float64).is_between(0, 1e7), col("day").str.to_date("%m/%d/%Y") >= date(1990, 1, 1)',
    ),
  }),

  "decimal-commas": (rows) => ({
    rows,
    files: {
      "commas.csv": [
        select(rows, `replace(format('{:.2f}', ${CENTS}), '.', ',') as amount, strftime(${DAY}, '%-d %b %Y') as day`),
        "header, delimiter ';'",
      ],
    },
    rules: `[source]\ndecimal = ","\ndate_format = "d MMM yyyy"\n${AMOUNT_RULES}`,
    duckdb: countBad(
      readCsv(
        "commas.csv",
        { id: "bigint", amount: "double", day: "date" },
        ", delim = ';', decimal_separator = ',', dateformat = '%d %b %Y'",
      ),
      "amount between 0 and 10000000 and day >= date '1990-01-01'",
    ),
    polars: polarsBad(
      'pl.scan_csv("commas.csv", separator=";", decimal_comma=True, schema={"id": pl.Int64, "amount": pl.Float64, "day": pl.String})',
      'col("amount").is_between(0, 1e7), col("day").str.to_date("%d %b %Y") >= date(1990, 1, 1)',
    ),
  }),

  exponents: (rows) => ({
    rows,
    files: {
      "exponents.csv": [
        select(
          rows,
          `format('{:.6e}', ${CENTS} / 7e12) as dose, (1 + ${draw(3, 1e9)}) / 7e3 as flow, (1 + ${draw(4, 1e9)}) / 3e18 as trace`,
        ),
        "header",
      ],
    },
    rules: `checks = [{ metric = "avg", column = "trace", must_be = "> 0" }, { metric = "stddev", column = "flow", must_be = "> 0" }]
[validations]
dose = [{ op = "min_value", value = 0 }, { op = "expression", value = "dose * flow < 1 and trace < flow" }]`,
    duckdb: countBad(
      readCsv("exponents.csv", { id: "bigint", dose: "double", flow: "double", trace: "double" }),
      "dose >= 0 and dose * flow < 1 and trace < flow",
      ", avg(trace), stddev(flow)",
    ),
    polars: polarsBad(
      'pl.scan_csv("exponents.csv", schema={"id": pl.Int64, "dose": pl.Float64, "flow": pl.Float64, "trace": pl.Float64})',
      'col("dose") >= 0, col("dose") * col("flow") < 1, col("trace") < col("flow")',
      ', col("trace").mean(), col("flow").std()',
    ),
  }),

  "local-times"(rows) {
    // Far enough from the night, when clocks change, that every contestant reads a local time alike.
    const start = `timestamp '2024-01-01 06:00' + to_days(${draw(1, 700)}) + to_seconds(${draw(2, 40_000)})`;
    const end = `${start} + to_hours(case when ${fault(0, 1)} then 30 else 1 + ${draw(3, 5)} end)`;
    return {
      rows,
      files: {
        "times.csv": [
          select(rows, `${start} as started, strftime(${end}, '%Y-%m-%dT%H:%M:%S.%g+01:00') as ended`),
          "header",
        ],
      },
      rules: `[source]\ntimezone = "Europe/Oslo"\n[validations]
id = [{ op = "increasing" }]
started = [{ op = "min_value", value = "2024-01-01T00:00:00" }]
ended = [{ op = "field_type", value = "datetime" }, { op = "expression", value = "ended between started and started + interval 12 hour" }]`,
      duckdb: `set TimeZone = 'Europe/Oslo'; ${countBad(
        readCsv("times.csv", { id: "bigint", started: "timestamptz", ended: "timestamptz" }),
        "started >= timestamptz '2024-01-01' and ended >= started and epoch_ms(ended) <= epoch_ms(started) + 43200000",
      )}`,
      polars: `started = col("started").str.to_datetime("%Y-%m-%d %H:%M:%S").dt.replace_time_zone("Europe/Oslo").dt.convert_time_zone("UTC")
ended = col("ended").str.to_datetime("%Y-%m-%dT%H:%M:%S%.3f%:z", time_unit="us")
${polarsBad('pl.scan_csv("times.csv", infer_schema=False)', "started >= datetime(2023, 12, 31, 23, tzinfo=timezone.utc), ended.is_between(started, started + timedelta(hours=12))")}`,
    };
  },

  "optional-keys"(rows) {
    const keys = [..."abcdefghijkl"];
    const members = keys.map(
      (key, place) => `case when ${draw(10 + place, 2)} = 0 then ',"${key}":' || ${draw(30 + place, 1000)} else '' end`,
    );
    const items = `',"items":[' || repeat('{"sku":"A-' || ${draw(5, 999)} || '","count":2},', ${draw(6, 3)}) || '{"sku":"Z"}]'`;
    const line = `'{"id":' || i || ',"amount":' || ${CENTS} || ${members.join(" || ")} || ${items} || '}'`;
    return {
      rows,
      files: {
        "optional.ndjson": [
          `select ${line} from range(${rows}) t(i)`,
          "format csv, header false, quote '', delimiter '|'",
        ],
      },
      rules: `[validations]\namount = [{ op = "min_value", value = 0 }]\nitems = [{ op = "required" }]
${keys.map((key) => `${key} = [{ op = "optional" }, { op = "max_value", value = 999 }]`).join("\n")}`,
      duckdb: countBad(
        `read_json('optional.ndjson', format = 'newline_delimited', columns = {amount: 'double', items: 'json', ${keys.map((key) => `${key}: 'int'`)}})`,
        `amount >= 0 and items is not null and ${keys.map((key) => `coalesce(${key} <= 999, true)`).join(" and ")}`,
      ),
      polars: polarsBad(
        `pl.scan_ndjson("optional.ndjson", schema={"amount": pl.Float64, "items": pl.List(pl.Struct({"sku": pl.String})), ${keys.map((key) => `"${key}": pl.Int32`)}})`,
        `col("amount") >= 0, col("items").is_not_null(), ${keys.map((key) => `(col("${key}") <= 999).fill_null(True)`)}`,
      ),
    };
  },

  // Polars reads no escape but the doubled quote.
  "declared-escape": (rows) => ({
    rows,
    files: {
      "escaped.csv": [
        select(rows, `${CENTS} as amount, ${DAY} as day, ${pick(3, WORDS)} || ', ' || ${pick(4, WORDS)} as note`),
        "header, escape '\\'",
      ],
    },
    rules: `[source]\nescape = '\\'\n${AMOUNT_RULES}\nnote = [{ op = "max_field_length", value = 34 }]`,
    duckdb: countBad(
      readCsv(
        "escaped.csv",
        { id: "bigint", amount: "double", day: "date", note: "varchar" },
        `, quote = '"', escape = '\\'`,
      ),
      "amount between 0 and 10000000 and day >= date '1990-01-01' and length(note) <= 34",
    ),
  }),

  "long-text"(allRows) {
    const rows = Math.ceil(allRows / 10);
    const sentence = [3, 4, 5, 6, 7, 8].map((salt) => pick(salt, WORDS)).join(" || ' ' || ");
    const text = `repeat(${sentence} || ', ', 2 + ${draw(1, 20)}) || case when ${fault(0, 1)} then 'ring 555-01-2345' else 'no more' end`;
    const pattern = String.raw`\d{3}-\d{2}-\d{4}|(?:password|secret)[:=]`;
    return {
      rows,
      files: { "long.csv": [select(rows, `${text} as text`), "header"] },
      rules: `[validations]\ntext = [{ op = "required" }, { op = "not_regex_match", value = '${pattern}', partial = true }]`,
      duckdb: countBad(
        readCsv("long.csv", { id: "bigint", text: "varchar" }, `, quote = '"', escape = '"'`),
        `not regexp_matches(text, '${pattern}')`,
      ),
      polars: polarsBad('pl.scan_csv("long.csv", infer_schema=False)', `~col("text").str.contains(r"${pattern}")`),
    };
  },

  "long-list"(rows) {
    const codes = Array.from({ length: 20_000 }, (_, place) => `SKU-${(place * 7919).toString(16).toUpperCase()}`);
    const code = `'SKU-' || hex(7919 * ${draw(1, codes.length)} + (${fault(0, 1)})::int)`;
    return {
      rows,
      files: {
        "listed.csv": [select(rows, `${code} as sku, ${pick(3, WORDS)} as note`), "header"],
        "codes.csv": [`select 'SKU-' || hex(7919 * i) as sku from range(${codes.length}) t(i)`, "header"],
      },
      rules: `[validations]\nsku = [{ op = "options", value = ${JSON.stringify(codes)} }]`,
      duckdb: countBad(
        readCsv("listed.csv", { id: "bigint", sku: "varchar", note: "varchar" }),
        "sku in (from 'codes.csv')",
      ),
      polars: polarsBad(
        'pl.scan_csv("listed.csv", infer_schema=False)',
        'col("sku").is_in(pl.read_csv("codes.csv")["sku"].implode())',
      ),
    };
  },

  "wide-table"(allRows) {
    const rows = Math.ceil(allRows / 10);
    const names = Array.from({ length: 300 }, (_, place) => `q${place}`);
    const answers = names.map(
      (name, place) => `case when ${fault(place, names.length)} then 9 else 1 + ${draw(place, 5)} end as ${name}`,
    );
    return {
      rows,
      files: { "wide.csv": [`select ${answers} from range(${rows}) t(i)`, "header"] },
      rules: `[validations]\n"*" = [{ op = "min_value", value = 1 }, { op = "max_value", value = 5 }]`,
      duckdb: countBad(
        readCsv("wide.csv", Object.fromEntries(names.map((name) => [name, "int"]))),
        names.map((name) => `${name} between 1 and 5`).join(" and "),
      ),
      polars: polarsBad(
        'pl.scan_csv("wide.csv", schema={f"q{place}": pl.Int32 for place in range(300)})',
        "pl.all().is_between(1, 5)",
      ),
    };
  },
};

/** @param {import("../measure.js").Settings} settings */
export default async function spellings(settings) {
  for (const [name, contestOf] of Object.entries(CONTESTS))
    await runContest({ name, ...contestOf(settings.rows) }, settings);
}
