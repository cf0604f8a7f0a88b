import { expect, test } from "vitest";
import { loadConfig } from "../../src/node.js";
import { check, FAST, lines, PLAIN } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { rounds, seeded } from "../support/random.js";

const SHOP = `[tables.orders.validations]
buyer = [{ op = "reference", table = "customers", target = "id" }]
[tables.customers.validations]
id = [{ op = "unique" }]`;
const orders = { file: "in/2026 Orders.csv", data: lines("buyer", "1", "3") };
const customers = { file: "crm.ndjson", table: "Customers", data: lines('{"id":1}', '{"id":2}') };

test("parts of a key do not run together, and a combination is skipped only if all of it is missing", async () => {
  const data = lines("a,b,n", "ab,c,1", "a,bc,1", '"a,b",c,1', ",,1", ",,1", ",x,1", " ,x,1", "a,bc,1");
  expect((await check('[validations]\na = [{ op = "unique", with = ["b"] }]', data)).brief).toEqual([
    "7 a unique",
    "8 a unique",
  ]);
});

test("key findings follow the rows', in row and column order, and a row is invalid once", async () => {
  const rules =
    '[validations]\nb = [{ op = "unique" }, { op = "max_value", value = 1 }]\na = [{ op = "unique" }]\n[[checks]]\nmetric = "row_count"\nmust_be = "= 0"';
  const { brief, summary } = await check(rules, lines("a,b", "1,1", "1,1", "2,5", "3,5"));
  expect(brief).toEqual(["3 b max_value", "4 b max_value", "2 a unique", "2 b unique", "4 b unique", "- - row_count"]);
  expect(summary).toMatchObject({ rows: 4, invalid_rows: 3, errors: 6 });
});

test("keys span a table's inputs", async () => {
  const inputs = [
    { file: "a.csv", data: lines("id", "1", "2") },
    { file: "b.json", data: '[{"id":3},{"id":2},{"id":3}]' },
  ];
  const { findings } = await check('[validations]\nid = [{ op = "unique" }]', inputs);
  expect(
    findings.map(({ file, row, line, first_row, first_file }) => [file, row, line, first_row, first_file]),
  ).toEqual([
    ["b.json", 2, undefined, 2, "a.csv"],
    ["b.json", 3, undefined, 1, undefined],
  ]);
});

test.each([
  ["", 3],
  [', count = "values"', 2],
  [", report_first = true", 5],
  [', count = "values", skip_missing = false', 3],
  [`, when = "x = 'a'"`, 2],
])("unique%s counts %i", async (more, value) => {
  const data = lines("n,x", ...[..."aaabbc", "", ""].map((x) => `1,${x}`));
  expect((await check(`[validations]\nx = [{ op = "unique"${more} }]`, data)).summary.checks[0].value).toBe(value);
});

test("tables find their inputs by name, in any order", async () => {
  for (const inputs of [
    [orders, customers],
    [customers, orders],
  ]) {
    expect((await check(SHOP, inputs)).findings).toMatchObject([
      { file: orders.file, table: "orders", row: 2, line: 3, value: "3" },
    ]);
  }
});

test("an input with no table, and a table with no input, give no verdict", async () => {
  await expect(check(SHOP, [orders, { file: "reorders.csv", data: "id\n" }])).rejects.toThrow(
    /reorders.csv belongs to no table; write NAME=/,
  );
  await expect(check(SHOP, [orders, { ...customers, table: "custmers" }])).rejects.toThrow(/did you mean "customers"/);
  await expect(check(SHOP, [orders])).rejects.toThrow(/no input for customers.*--allow-missing-tables/);
  const { summary } = await check(SHOP, [orders], { allowMissingTables: true });
  expect(summary).toMatchObject({ passed: true, checks: [{ status: "skipped" }, { status: "skipped" }] });
});

test("a parent without its key column fails once, not on every child", async () => {
  const { brief, summary } = await check(SHOP, [orders, { table: "customers", data: "name\nAda\n" }]);
  expect([brief, summary.checks[0].status]).toEqual([["- id missing_column"], "skipped"]);
});

test.each([
  [lines("code;name", "UK;x"), undefined],
  [lines("code,name", "UK,x", "FR"), /codes.csv:3: the row has 1 cell.*mend this reference file/],
  [lines("kode", "UK"), /code is not in the header/],
  ["", /it is empty/],
])("the reference file %j, beside the rule file, must be sound", async (codes, refusal) => {
  const { path } = folderWith({
    "v.toml": '[validations]\nx = [{ op = "reference", file = "ref/codes.csv", target = "code" }]',
    "ref/codes.csv": codes,
  });
  const checking = check(await loadConfig(path("v.toml")), lines("x", "UK", "FR"));
  if (refusal) await expect(checking).rejects.toThrow(refusal);
  else expect((await checking).findings).toMatchObject([{ row: 2, message: "must occur in code of ref/codes.csv" }]);
});

test("a reference file that is not there is refused with its line", async () => {
  const { path } = folderWith({
    "v.toml": '[validations]\nx = [{ op = "reference", file = "no.csv", target = "code" }]',
  });
  await expect(loadConfig(path("v.toml"))).rejects.toThrow(/v.toml:2: .*no such file/);
});

test("a tiny budget, a huge one, threads and a plain Map all find the same", async () => {
  const rules = `[source]\nmissing = ["NA"]\n[validations]
a = [{ op = "unique" }, { op = "max_field_length", value = 30, count = "values" }]
b = [{ op = "reference", target = "a", when = "n > 100" }, { op = "unique", with = ["a"], severity = "warning" }]
n = [{ op = "increasing" }]
[[checks]]\nmetric = "distinct_count"\ncolumn = "b"\nmust_be = "= 0"
[[checks]]\nmetric = "percentile"\ncolumn = "n"\nvalue = 0.25\nmethod = "discrete"\nmust_be = "= 0"
[[checks]]\nmetric = "stddev"\ncolumn = "n"\nmust_be = "= 0"`;
  const random = seeded(9);
  for (let round = 0; round < rounds(2); round++) {
    const key = () =>
      random.chance(0.05)
        ? random.pick(["", "NA", "hot"])
        : `${random.pick(["k", "é", "x".repeat(28)])}${random.int(0, 4000)}`;
    const rows = random.list(9000, 9000, (row) => [key(), key(), row - 3000 + random.int(0, 150) / 100]);
    const data = lines("a,b,n", ...rows.map(String));
    const huge = await check(rules, data, { tuning: PLAIN });
    const tiny = await check(rules, data, {
      memory: 2000,
      threads: 2,
      tuning: { ...FAST, blockBytes: random.int(500, 9000) },
    });
    expect([huge.run.spill.bytesWritten, tiny.run.spill.bytesWritten > 2 * data.length]).toEqual([0, true]);
    expect(JSON.stringify([tiny.findings, tiny.summary])).toBe(JSON.stringify([huge.findings, huge.summary]));

    const hasValue = (cell) => cell !== "" && cell !== "NA";
    const first = new Map(rows.map(([a], index) => [a, index + 1]).reverse());
    const rowsWhere = (fails) => rows.flatMap((row, index) => (fails(row, index) ? index + 1 : []));
    const found = (column, op) => tiny.findings.filter((finding) => finding.column === column && finding.op === op);
    expect(found("a", "unique").map(({ row, first_row }) => [row, first_row])).toEqual(
      rowsWhere(([a], index) => hasValue(a) && first.get(a) <= index).map((row) => [row, first.get(rows[row - 1][0])]),
    );
    expect(found("b", "reference").map(({ row }) => row)).toEqual(
      rowsWhere(([, b, n]) => n > 100 && hasValue(b) && !first.has(b)),
    );
    expect(found("n", "increasing").map(({ row }) => row)).toEqual(
      rowsWhere(([, , n], index) => n < rows[index - 1]?.[2]),
    );
    expect(found("b", "distinct_count")[0].value).toBe(new Set(rows.map(([, b]) => b).filter(hasValue)).size);
    expect(found("n", "percentile")[0].value).toBe(rows.map(([, , n]) => n).sort((x, y) => x - y)[2249]);
    expect(tiny.summary.checks[1].value).toBe([...first.keys()].filter((a) => a.length > 30).length);
    expect(tiny.summary.invalid_rows).toBe(
      new Set(tiny.findings.flatMap(({ row, severity }) => (row && severity === "error" ? row : []))).size,
    );
  }
});

test("skip_partial leaves out a combination with any part missing", async () => {
  const rules = '[validations]\na = [{ op = "unique", with = ["b"], skip_partial = true }]';
  expect((await check(rules, "a,b\n1,\n1,\n1,2\n1,2\n")).brief).toEqual(["4 a unique"]);
});

test("a key that no JSON record has is noted, since nothing else would show the slip", async () => {
  const { notes } = await check('[validations]\nordr_id = [{ op = "unique" }]', '{"order_id":1}\n{"order_id":1}\n');
  expect(notes).toEqual(['the rule file names "ordr_id", which no record has; check its spelling']);
});
