// One table of order lines, under a data contract that grows case by case: cell rules, predicates, metrics, keys.
import { draw, fault, pick, runContest } from "../contest.js";

const MODES = ["AIR", "FOB", "MAIL", "RAIL", "REG AIR", "SHIP", "TRUCK"];
const WORDS = [
  "fragile",
  "leave at the door",
  "call first",
  "second attempt",
  "gift, no invoice",
  "pallet",
  "keep dry",
  "by noon",
];
/** @type {(rows: number) => string} */
const linesOf = (rows) => `
  with base as (select i, 1 + ${draw(1, 50)} as quantity, ((100 + ${draw(2, 99900)}) / 100)::decimal(12, 2) as price,
                       date '2024-01-01' + ${draw(3, 700)} as shipped from range(${rows}) t(i))
  select (i // 4 + 1)::bigint as order_id, (case when i % 400000 = 1 then 1 else i % 4 + 1 end)::int as line,
         (case when i % 500000 = 2 then 900000 else 1 + ${draw(4, 200000)} end)::int as part_id,
         (case when ${fault(0, 5)} and i % 100000 > 2 then -quantity else quantity end)::int as quantity, price,
         (price * (case when ${fault(0, 5)} and i % 100000 > 2 then -quantity else quantity end)
           + case when ${fault(1, 5)} and i % 100000 > 2 then 0.01 else 0 end)::decimal(14, 2) as total,
         (${draw(5, 11)} / 100)::decimal(4, 2) as discount, (${draw(6, 9)} / 100)::decimal(4, 2) as tax,
         case when ${fault(2, 5)} and i % 100000 > 2 then 'X' else ${pick(7, ["A", "N", "R"])} end as flag, shipped,
         shipped + case when ${fault(3, 5)} and i % 100000 > 2 then -1 else ${draw(8, 30)} end as received,
         case when ${fault(4, 5)} and i % 100000 > 2 then 'BOAT' else ${pick(9, MODES)} end as mode,
         ${pick(10, WORDS)} || ' ' || ${draw(11, 100000)} as comment
  from base order by i`;
const PARTS = "select i + 1 as part_id, 'part ' || i as name from range(200000) t(i)";

/** @typedef {{ relations?: boolean, keys?: boolean, metrics?: boolean }} Work */

/** @type {(work: Work) => string} */
const toml = ({ relations, keys, metrics }) => `[validations]
order_id = [{ op = "required" }, { op = "min_value", value = 1 }${keys ? ', { op = "unique", with = ["line"] }' : ""}]
line = [{ op = "min_value", value = 1 }, { op = "max_value", value = 7 }]
part_id = [{ op = "required" }${keys ? ', { op = "reference", file = "parts.csv", target = "part_id" }' : ""}]
quantity = [{ op = "field_type", value = "int" }, { op = "min_value", value = 1 }, { op = "max_value", value = 50 }]
total = [{ op = "required" }${relations ? ', { op = "expression", value = "price * quantity = total" }' : ""}]
discount = [{ op = "min_value", value = 0 }, { op = "max_value", value = 0.1 }]
flag = [{ op = "options", value = ["A", "N", "R"] }]
shipped = [{ op = "min_value", value = "2024-01-01" }]
received = [{ op = "field_type", value = "date" }${relations ? ', { op = "expression", value = "received >= shipped" }' : ""}]
mode = [{ op = "options", value = ${JSON.stringify(MODES)} }]
comment = [{ op = "max_field_length", value = 44 }]
${
  metrics
    ? `
[[checks]]
metric = "sum"
column = "total"
must_be = "> 0"
[[checks]]
metric = "avg"
column = "discount"
must_be = "between 0.04 and 0.06"
[[checks]]
metric = "stddev"
column = "price"
must_be = "< 500"
[[checks]]
metric = "percentile"
column = "price"
value = 0.95
must_be = "< 990"
[[checks]]
metric = "distinct_count"
column = "part_id"
must_be = "> 1000"
[[checks]]
metric = "freshness"
column = "received"
must_be = "< 400d"
`
    : ""
}`;

/** @type {(source: string, work: Work) => string} */
const sql = (source, { relations, keys, metrics }) => `
  select count(*) filter (where not coalesce(order_id >= 1 and line between 1 and 7 and part_id is not null and quantity between 1 and 50
    and total is not null and discount between 0 and 0.1 and flag in ('A', 'N', 'R') and shipped >= date '2024-01-01' and received is not null
    and mode in (${MODES.map((mode) => `'${mode}'`)}) and length(comment) <= 44
    ${relations ? "and price * quantity = total and received >= shipped" : ""} ${keys ? "and part_id in (select part_id from 'parts.csv')" : ""}, false))
    ${keys ? "+ count(*) - count(distinct (order_id, line))" : ""}
    ${metrics ? ", sum(total), avg(discount), stddev(price), quantile_cont(price, 0.95), count(distinct part_id), max(received)" : ""}
  from ${source}`;

/** @type {(source: string, work: Work) => string} */
const python = (source, { relations, keys, metrics }) => `
good = [col("order_id") >= 1, col("line").is_between(1, 7), col("part_id").is_not_null(), col("quantity").is_between(1, 50), col("total").is_not_null(),
  col("discount").cast(pl.Float64).is_between(0, 0.1), col("flag").is_in(["A", "N", "R"]), col("shipped") >= date(2024, 1, 1), col("received").is_not_null(),
  col("mode").is_in(${JSON.stringify(MODES)}), col("comment").str.len_chars() <= 44,
  ${relations ? '(col("price").cast(pl.Float64) * col("quantity") - col("total").cast(pl.Float64)).abs() < 0.005, col("received") >= col("shipped"),' : ""}
  ${keys ? 'col("part_id").is_in(pl.read_csv("parts.csv", schema_overrides={"part_id": pl.Int32})["part_id"].implode()),' : ""}]
count = (~pl.all_horizontal(good).fill_null(False)).sum()${keys ? ' + pl.len() - pl.struct("order_id", "line").n_unique()' : ""}
rest = [${metrics ? 'col("total").sum(), col("discount").mean(), col("price").cast(pl.Float64).std().alias("s"), col("price").cast(pl.Float64).quantile(0.95), col("part_id").n_unique(), col("received").max()' : ""}]
bad = ${source}.select(count.alias("bad"), *rest).collect(engine="streaming")["bad"].item()`;

const TYPES = `{order_id: 'bigint', line: 'int', part_id: 'int', quantity: 'int', price: 'decimal(12,2)', total: 'decimal(14,2)', discount: 'decimal(4,2)',
  tax: 'decimal(4,2)', flag: 'varchar', shipped: 'date', received: 'date', mode: 'varchar', comment: 'varchar'}`;
const SCHEMA = `{"order_id": pl.Int64, "line": pl.Int32, "part_id": pl.Int32, "quantity": pl.Int32, "price": pl.Float64, "total": pl.Float64,
  "discount": pl.Float64, "tax": pl.Float64, "flag": pl.String, "shipped": pl.Date, "received": pl.Date, "mode": pl.String, "comment": pl.String}`;
/** How DuckDB writes each format, and how it and Polars read it. Polars cannot stream a JSON array. @satisfies {Record<string, [string, string, string?]>} */
const FORMATS = {
  csv: [
    "header",
    `read_csv('lines.csv', header = true, auto_detect = false, columns = ${TYPES})`,
    `pl.scan_csv("lines.csv", schema=${SCHEMA})`,
  ],
  parquet: ["format parquet", "'lines.parquet'", 'pl.scan_parquet("lines.parquet")'],
  json: ["format json, array true", `read_json('lines.json', format = 'array', columns = ${TYPES})`],
};

const CONTRACT = { relations: true, keys: true, metrics: true };
/** @type {[keyof typeof FORMATS, string, Work][]} */
const CASES = [
  ["csv", "cells", {}],
  ["csv", "relations", { relations: true }],
  ["csv", "metrics", { metrics: true }],
  ["csv", "keys", { keys: true }],
  ["csv", "contract", CONTRACT],
  ["json", "cells", {}],
  ["parquet", "cells", {}],
  ["parquet", "contract", CONTRACT],
];

/** @param {import("../measure.js").Settings} settings */
export default async function league(settings) {
  const { rows } = settings;
  for (const [format, name, work] of CASES) {
    const [options, table, scan] = FORMATS[format];
    await runContest(
      {
        name: `${format}-${name}`,
        files: { [`lines.${format}`]: [linesOf(rows), options], "parts.csv": [PARTS, "header"] },
        rows,
        rules: toml(work),
        duckdb: sql(table, work),
        polars: scan && python(scan, work),
      },
      settings,
    );
  }
}
