import { expect, test } from "vitest";
import { lines } from "../support/check.js";
import { checkImported, loadImported } from "../support/import.js";

const table = (Part_ID) => ({ Part_ID, Part_type: "table" });
const field = (Part_ID, SQL_data_type, table_presence, more) => ({
  Part_ID,
  Part_type: "property",
  SQL_data_type,
  Value_set_part_ID: null,
  table_presence,
  ...more,
});
const PLAIN = { role: "property", required: false };
const dictionary = (...parts) => JSON.stringify({ parts }, null, 1);
const byId = ({ findings }) =>
  findings.map(({ table, row = "-", column, id, op }) => `${table} ${row} ${column} ${id ?? op}`);

const RIVERS = dictionary(
  ...["river_bank", "crew", "crew_has_river_bank"].map(table),
  { Part_ID: "soils", Part_type: "valueSet" },
  { Part_ID: "clay", Part_type: "valueSetMember", Member_of_set_part_ID: "soils" },
  field("Bank_ID", "int", { river_bank: { role: "key" }, crew_has_river_bank: { role: "compositeKeySecond" } }),
  field("Crew_ID", "int", {
    crew: { role: "key" },
    crew_has_river_bank: { role: "compositeKeyFirst", relationship_type: "many-to-many" },
  }),
  field("Upstream_ID", "int", { river_bank: PLAIN }, { Part_type: "parentKey", Ancestor_part_ID: "Bank_ID" }),
  field("Soil", null, { river_bank: PLAIN }, { Value_set_part_ID: "soils" }),
  field("river_bank_Town", "nvarchar(3)", { river_bank: PLAIN }),
  field("Lead", "ntext(1073741823)", { crew: { role: "property", required: true } }),
);

test.each([
  ["int", ["-2147483648", "2147483647", "NULL", ""], ["2147483648", "1.5", "x", " "]],
  ["bigint", ["9223372036854775807"], ["9223372036854775808"]],
  ["real", ["-3.4e38", "0.1"], ["3.5e38", "NaN"]],
  ["float", ["1e308"], ["1e309"]],
  ["numeric", ["999999999999999999.4"], ["999999999999999999.5"]],
  ["decimal(3, 1)", ["-99.94"], ["99.95"]],
  ["nvarchar(2)", ["éé", "😀"], ["abc", "a😀"]],
  ["date", ["2024-02-29"], ["2023-02-29"]],
  ["datetime", ["1753-01-01 00:00:00"], ["1752-12-31"]],
  ["bit", ["0", "1"], ["2"]],
  ["BLOB", ["anything"], []],
])("the type %s", async (type, good, bad) => {
  const rules = dictionary(table("t"), field("n", "int", { t: PLAIN }), field("x", type, { t: PLAIN }));
  const { findings } = await checkImported(rules, lines("n,x", ...[...good, ...bad].map((text) => `1,${text}`)));
  expect(findings.map(({ value }) => value)).toEqual(bad);
});

test("keys, value sets and required fields", async () => {
  const checked = await checkImported(RIVERS, [
    { file: "crew_has_river_bank.csv", data: lines("Crew_ID,Bank_ID", "1,1", "1,2", "1,1", "7,", "1,9") },
    { file: "River_Bank.csv", data: lines("Bank_ID,Upstream_ID,Soil", "1,2,clay", "2,NULL,sand", "2,5,") },
    { file: "crew.csv", data: lines("Crew_ID,Lead", "1,") },
  ]);
  expect(byId(checked)).toEqual([
    "crew_has_river_bank 4 Bank_ID required",
    "river_bank 2 Soil value_set",
    "crew 1 Lead required",
    "crew_has_river_bank 3 Crew_ID primary_key",
    "crew_has_river_bank 4 Crew_ID foreign_key",
    "crew_has_river_bank 5 Bank_ID foreign_key",
    "river_bank 3 Bank_ID primary_key",
    "river_bank 3 Upstream_ID parent_key",
  ]);
});

test("a foreign key whose table is not given is skipped", async () => {
  const { findings, summary } = await checkImported(RIVERS, [
    { table: "crew_has_river_bank", data: lines("Crew_ID,Bank_ID", "7,9") },
  ]);
  expect(findings).toEqual([]);
  expect(summary.checks.filter(({ id }) => id === "foreign_key").map(({ status }) => status)).toEqual([
    "skipped",
    "skipped",
  ]);
});

test.each(["river_bank_Town", "Town", "bank_Town"])("a header may say %s", async (name) => {
  const { findings } = await checkImported(RIVERS, [{ table: "river_bank", data: lines(`Bank_ID,${name}`, "1,Oslo") }]);
  expect(findings).toMatchObject([{ id: "max_length", value: "Oslo" }]);
});

test.each([
  [{ Part_ID: "x" }, /the part "x" needs "Part_type", one of table, key/],
  [field("x", "int", { tt: PLAIN }), /there is no table "tt"; did you mean "t"/],
  [field("x", "int", { t: { role: "kee" } }), /cannot be "kee"; did you mean "key"/],
  [field("x", "geography", { t: PLAIN }), /cannot run sql_type on x: the type "geography" is not known/],
  [field("x", "int", { t: PLAIN }, { Value_set_part_ID: "s" }), /the value set "s" has no members/],
  [
    field("x", "int", { t: PLAIN }, { Part_type: "parentKey" }),
    /"Ancestor_part_ID" of the part "x" must be a field of t/,
  ],
  [field("x_ID", "int", { t: { ...PLAIN, relationship_type: "one-to-many" } }), /no table has it as a key/],
])("refusal %#", (part, message) => expect(loadImported(dictionary(table("t"), part))).rejects.toThrow(message));
