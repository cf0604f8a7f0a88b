// duckdb.js WORKLOAD[:KEY] FILE: counts the bad rows, and those that repeat a key, with one query on two threads.
import { DuckDBInstance } from "@duckdb/node-api";

/** @type {(column: string, pattern: string) => string} */
const matches = (column, pattern) => `regexp_full_match(${column}, '${pattern}')`;
/** @type {(column: string) => string} */
const day = (column) => `try_strptime(${column}, '%Y%m%d')`;

const ARABIC = String.raw`[\x{0600}-\x{06ff}\x{0750}-\x{077f}\x{0870}-\x{08ff}\x{fb50}-\x{fdff}\x{fe70}-\x{feff}()/\s-]*`;
const NAMES = ["given", "family", "father", "mother"];
const REGISTRATION = [
  "ref",
  ...NAMES,
  "born",
  "kind",
  "doc",
  "org",
  "category",
  "currency",
  "amount",
  "starts",
  "ends",
];

/** @type {Record<string, { columns: string[], rules: string[] }>} */
const WORKLOADS = {
  registrations: {
    columns: REGISTRATION,
    rules: [
      ...REGISTRATION.map((column) => `length(${column}) <= 200`),
      ...NAMES.map((column) => matches(column, ARABIC)),
      matches("ref", "[A-Za-z0-9._/-]+"),
      "try_cast(born as double) between 1901 and 2026",
      "kind in ('', 'NATIONAL_ID', 'PERSONAL_ID', 'LOCAL_COUNCIL_CARD') and (kind = '') = (doc = '')",
      matches("doc", "[A-Za-z0-9_-]*"),
      "length(org) between 2 and 10 and org = 'ORG1'",
      "length(category) between 2 and 15 and category = 'CASH'",
      "currency in ('USD', 'EUR') and currency = 'USD'",
      "try_cast(amount as double) between 1 and 20000",
      matches("starts", "[0-9]{8}"),
      matches("ends", "[0-9]{8}"),
      `${day("starts")} between timestamp '2025-06-15' and timestamp '2026-08-15'`,
      `${day("ends")} between ${day("starts")} and ${day("starts")} + interval 12 month`,
    ],
  },
  orders: {
    columns: ["order_id", "placed_at", "email", "phone", "country", "status", "quantity", "amount", "currency", "note"],
    rules: [
      matches("order_id", "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
      "try_cast(placed_at as timestamp) between timestamp '2024-06-15' and timestamp '2026-06-16'",
      matches("email", String.raw`[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}`),
      matches("phone", String.raw`\+[1-9]\d{7,14}`),
      "country in ('DE', 'FR', 'GB', 'IN', 'JP', 'KE', 'US')",
      "status in ('placed', 'paid', 'shipped', 'delivered', 'returned')",
      "try_cast(quantity as integer) between 1 and 99",
      "try_cast(amount as double) between 0.01 and 10000",
      "currency in ('EUR', 'GBP', 'INR', 'JPY', 'USD')",
      "length(note) <= 200",
    ],
  },
};

const [variant = "", file = ""] = process.argv.slice(2);
const [name = "", key] = variant.split(":");
const workload = WORKLOADS[name];
if (workload === undefined) throw new Error(`no workload "${name}"`);

const columns = `{${workload.columns.map((column) => `${column}: 'VARCHAR'`).join()}}`;
const rows = file.endsWith(".ndjson")
  ? `read_json($1, format = 'newline_delimited', columns = ${columns})`
  : `read_csv($1, header = true, auto_detect = false, delim = ',', quote = '"', escape = '"', nullstr = '\\N', columns = ${columns})`;
const connection = await (await DuckDBInstance.create(":memory:", { threads: "2" })).connect();
const repeats = key === undefined ? "" : `+ count(*) - count(distinct ${key})`;
const query = `select count(*) filter (where not coalesce(${workload.rules.join(" and ")}, false)) ${repeats} from ${rows}`;
console.log(String((await connection.runAndReadAll(query, [file])).getRows()[0]?.[0]));
