// Stand-ins for the reader's own files, under the names that the manual's commands give them.
import { gzipSync } from "node:zlib";
import { lines } from "./check.js";
import { PARTS, SETS } from "./odm.js";
import { parquetOf } from "./parquet.js";
import { workbook } from "./xlsx.js";

const ORDERS = lines("name,amount", "Ada,450", "Bo,20001");
const RULES = lines("[validations]", 'name = [{ op = "required" }]', 'amount = [{ op = "max_value", value = 20000 }]');
const each = (names, content) => Object.fromEntries(names.split(" ").map((name) => [name, content]));
const json = JSON.stringify;

const OWN = {
  ...each("v.toml rules.toml orders.toml data.toml", RULES),
  ...each("export.csv next.csv today.csv orders-june.csv orders-july.csv data/orders.csv", ORDERS),
  "orders.csv": lines("name,amount", "Ada,450"),
  "export.csv.gz": gzipSync(ORDERS),
  "orders.xlsx": workbook({
    Orders: [
      ["name", "amount"],
      ["Ada", 450],
    ],
  }),
  "shop.toml": lines(
    "[tables.orders.validations]",
    'name = [{ op = "reference", table = "customers", target = "name" }]',
    "[tables.customers.validations]",
    'name = [{ op = "unique" }]',
  ),
  "crm.ndjson": lines(json({ name: "Ada" })),
  "crm-export.csv": lines("name", "Ada"),
  "crm.parquet": await parquetOf("select 'Ada' as name"),
};

const TABLE_SCHEMA = { fields: [{ name: "name" }, { name: "amount", type: "integer" }] };
const keyOf = (table) => ({
  Part_ID: `${table}_ID`,
  Part_type: "key",
  SQL_data_type: "int",
  table_presence: { [table]: { role: "key" } },
});

const FOREIGN = {
  "checks.yml": lines("checks for orders:", "  - values in (name) must exist in customers (name)"),
  "models/schema.yml": lines(
    "version: 2",
    "models:",
    "  - { name: orders, columns: [{ name: name, tests: [not_null] }] }",
    "  - { name: customers, columns: [{ name: name, tests: [unique] }] }",
  ),
  "orders.odcs.yaml": lines(
    "apiVersion: v3.1.0",
    "kind: DataContract",
    "schema: [{ name: orders, properties: [{ name: name, required: true }] }]",
  ),
  "datacontract.yaml": lines(
    "dataContractSpecification: 1.2.0",
    "servers: { here: { type: local, path: orders.csv, format: csv } }",
    "models: { orders: { fields: { name: { type: string, required: true } } } }",
  ),
  "table-schema.json": json(TABLE_SCHEMA),
  "datapackage.json": json({ resources: [{ name: "orders", path: "orders.csv", schema: TABLE_SCHEMA }] }),
  "expectations/orders.json": json({
    name: "orders",
    expectations: [
      {
        type: "expect_column_values_to_be_between",
        kwargs: { column: "amount", max_value: { $PARAMETER: "max_age" } },
      },
    ],
  }),
  "dictionary.json": json({
    parts: ["site", "watershed"].flatMap((table) => [{ Part_ID: table, Part_type: "table" }, keyOf(table)]),
  }),
  "site.csv": lines("site_ID", "1"),
  "watershed.csv": lines("watershed_ID", "1"),
  "parts.csv": PARTS,
  "sets.csv": SETS,
  "sites.csv": lines("siteID,pumps", "s1,2"),
  "contacts.csv": lines("contactID", "c1"),
  "lab.xlsx": workbook({
    sites: [
      ["siteID", "pumps"],
      ["s1", 2],
    ],
  }),
  "schema-v1.1.0.yml": lines(
    "schemaVersion: 1.1.0",
    "schema:",
    "  WWMeasure: { type: list, schema: { type: dict, schema: { uWwMeasureID: { required: true } } } }",
  ),
  "wwMeasure.csv": lines("uWwMeasureID", "m1"),
};

export const MANUAL_FILES = { ...OWN, ...FOREIGN };
