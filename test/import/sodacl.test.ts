import { afterEach, describe, expect, test, vi } from "vitest";
import { beforeRounding, outside, ruleThresholds, zoneOf } from "../../src/import/soda/zones.js";
import { withTablesRenamed } from "../../src/import/soda/query.js";
import { decimalOf } from "../../src/values/number.js";
import { isMet, parseThreshold } from "../../src/values/threshold.js";
import { lines, PLAIN } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { checkImported, loadImported } from "../support/import.js";

const DATA = lines(
  "n,x,y,pct,day,at",
  "1,a,p,10%,2026-06-13,2026-06-15T08:00:00Z",
  '2,a,p,"2,5 %",2026-06-14,2026-06-01T00:00:00Z',
  "3,a,,N/A,,",
  "4,b,,oops,,",
  "5,b,, ,,",
  "6,c,q,,,",
  "7,,q,,,",
  ",,,,,",
  "",
);
/** In these tests, "; " starts a line under the check. */
const checksFor = (...checks) =>
  `checks for t:\n${checks.map((check) => `  - ${check.replace("; ", ":; ").replaceAll("; ", "\n      ")}\n`).join("")}`;
const rowsOf = ({ findings }) => findings.flatMap(({ row }) => row ?? []);

test.each([
  ["row_count = 8", 8, []],
  ["row_count between 2 and 3; filter: x = 'a'", 3, []],
  ["missing_count(x) = 2", 2, [7, 8]],
  ["missing_count(pct) = 5; missing values: [N/A]; missing regex: ^\\s+$", 5, [3, 5, 6, 7, 8]],
  ["missing_count(pct) < 9; missing format: percentage", 5, [1, 2, 6, 7, 8]],
  ["missing_percent(y) >= 50", 50, []],
  ["missing_percent(y) = 33.33%; filter: n <= 3", 1, [3]],
  ["invalid_count(x) = 1; valid values: [a, b]", 1, [6]],
  ["invalid_count(x) = 3; valid values: [a, b]; include null: true", 3, [6, 7, 8]],
  ["invalid_count(n) = 3; invalid values: [1.0]; valid min: 1; valid max: 5", 3, [1, 6, 7]],
  ["invalid_percent(pct) = 25; valid format: percentage; missing values: [N/A]", 2, [4, 5]],
  ["invalid_count(pct) = 4; valid format: percentage; valid min: 3", 4, [2, 3, 4, 5]],
  ["invalid_count(pct) = 2; invalid format: percentage", 2, [1, 2]],
  ["invalid_count(pct) = 3; valid regex: '\\A[[:digit:]]'", 3, [3, 4, 5]],
  ["invalid_count(pct) = 1; invalid regex: op", 1, [4]],
  ["invalid_count(pct) = 3; valid length: 3", 3, [2, 4, 5]],
  ["invalid_count(pct) = 2; valid min length: 2; valid max length: 4", 2, [2, 5]],
  ["invalid_count(day) = 1; valid min: 2026-06-14", 1, [1]],
  ["invalid_count(x) = 3; valid min: b", 3, [1, 2, 3]],
  ["valid_count(pct) = 2; valid format: percentage", 2, []],
  ["valid_percent(x) > 62; valid values: [a, b]", 3, [6, 7, 8]],
  ["duplicate_count(x) = 2", 2, [2, 3, 5]],
  ['duplicate_percent("x", y) = 12.5', 1, [2]],
  ["avg(n) = 4", 4, []],
  ["sum(n) = 21; missing values: [7]", 21, []],
  ["sum(pct) = 12.5; valid format: percentage", 12.5, []],
  ["max(n) not between 6 and 9; valid max: 5", 5, []],
  ["min(n) between [1 and 2)", 1, []],
  ["var_pop(n) = 4", 4, []],
  ["stddev_pop(n) = 2", 2, []],
  ["variance(n) = 1; filter: n < 4", 1, []],
  ["percentile(n, 0.5) = 2; filter: n < 5", 2, []],
  ["max_length(pct) = 5", 5, []],
  ["freshness(at) < 2h", 7200, []],
  ["freshness using day < 10h30", 36_000, []],
  ["failed rows; fail condition: x = 'a' and y <> 'q' -- why; fail: when > 2", 2, [1, 2]],
  ["failed rows; fail condition: y is null; filter: n > 4; fail: when > 1", 1, [5]],
])("%s passes with %d", async (line, value, rows) => {
  for (const options of [{}, { tuning: PLAIN }]) {
    const checked = await checkImported(checksFor(line), DATA, options);
    expect(checked.summary).toMatchObject({ passed: true, checks: [{ value, status: "pass" }] });
    expect(rowsOf(checked)).toEqual(rows);
    expect(checked.toml).not.toContain('"sql"');
  }
});

test.each([
  ["row_count between (8 and 9", "fail"],
  ["row_count not between 1 and 8)", "pass"],
  ["row_count; warn: when > 5; fail: when > 7", "fail"],
  ["missing_count(x); warn: when between 1 and 5; fail: when > 6", "warn"],
  ["missing_count(x); warn: when > 0", "warn"],
  ["missing_count(X) = 0", "fail"],
  ["freshness(at) < 1h59m", "fail"],
  ["freshness(at); warn: when > 1h; fail: when > 1d", "warn"],
  ["freshness(at) < 1d; filter: n > 5", "fail"],
  ["avg(n) > 0; filter: n > 50", "skipped"],
  ["failed rows; fail condition: n > 6", "fail"],
])("%s gives %s", async (line, status) => {
  const { statuses, summary } = await checkImported(checksFor(line), DATA);
  expect([statuses, summary.passed]).toEqual([[status], status !== "fail"]);
});

test.each([
  [100 / 30_000, "0"],
  [100 / 800, "0.12"],
  [300 / 800, "0.38"],
  [2.675, "2.67"],
  [0.005, "0.01"],
  [100, "100"],
])("%d per cent counts as %s, as Python rounds it", (share, rounded) => {
  const holds = (zone) => {
    const { fail_when } = ruleThresholds(beforeRounding({ fail: zone }), "percent");
    return isMet(parseThreshold(fail_when), decimalOf(share));
  };
  for (const [operator, expected] of Object.entries({ "=": true, "<": false, ">": false })) {
    const zone = zoneOf(operator, rounded);
    expect([holds(zone), holds(outside(zone))]).toEqual([expected, !expected]);
  }
});

test("a check's name, or else its line, is its id", async () => {
  const rules = checksFor("missing_count(n) = 0; name: Numbered; samples limit: 2", "missing_count(N) = 0");
  const { findings } = await checkImported(rules, DATA);
  expect(findings.map(({ id, row, line }) => [id, row, line])).toEqual([
    ["Numbered", 8, 9],
    ["missing_count(N) = 0", 8, 9],
  ]);
});

test("a schema check has a zone for each level, and holds cells to their types", async () => {
  const rules = `checks for t:
  - schema:
      fail:
        when required column missing: [n, X]
        when wrong column index: {n: 0, y: 1}
      warn:
        when forbidden column present: [pc, "%y"]
        when wrong column type: {x: varchar(9), pct: "decimal(5, 2)", gone: int}`;
  const { findings } = await checkImported(rules, DATA);
  expect(findings.map(({ severity, row, message }) => `${severity} ${row ?? message.replace(/.*: /, "")}`)).toEqual([
    ...[1, 2, 3, 4, 5].map((row) => `warning ${row}`),
    'error "X" is missing; "y" is column 3, not 2',
    'warning "gone" is missing; "y" is forbidden; "pct" is forbidden; "day" is forbidden',
  ]);
});

describe("several tables", () => {
  const inputs = [
    { file: "t.csv", data: DATA },
    { file: "codes.csv", data: "code,kind\na,p\nc,z\n" },
  ];

  test("references and row counts", async () => {
    const rules = checksFor(
      "values in (x) must exist in ref.codes (code)",
      "values in (x, y) must not exist in CODES (code, kind)",
      "row_count same as codes; filter: n < 3",
      "row_count same as codes in warehouse",
    );
    const checked = await checkImported(rules, inputs);
    expect(checked.summary.checks.map(({ value }) => value)).toEqual([2, 2, 0, 6]);
    expect(rowsOf(checked)).toEqual([1, 2, 4, 5]);
  });

  test("queries and expressions", async () => {
    const rules = `${checksFor(
      "failed rows; fail query: select * from main.t left join ref.codes c on x = c.code where code is null;",
      "failed rows; fail condition: n > (select count(*) from codes); filter: x = 'b'",
      "spread = 2; spread expression: max(n) - min(n); filter: x = 'a'",
      "kinds(kind) > 5; kinds query: select count(distinct kind) from codes",
    )}checks:\n  - failed rows:\n      fail query: select 1 from codes where kind = 'z'`;
    const { summary } = await checkImported(rules, inputs);
    expect(summary.checks.map(({ table, value }) => `${table} ${value}`)).toEqual([
      "t 4",
      "t 2",
      "t 2",
      "t 2",
      "codes 1",
    ]);
  });

  test("a filter with a subquery takes its metric to SQL", async () => {
    const metrics = [
      "row_count",
      "missing_count(y)",
      "missing_percent(y)",
      "duplicate_count(y)",
      "sum(n)",
      "var_pop(n)",
    ];
    const written = [...metrics.map((metric) => `${metric} > 0`), "invalid_count(y) > 0; valid values: [q]"];
    const rules = checksFor(...written.map((line) => `${line}; filter: x in (select code from codes)`));
    expect((await checkImported(rules, inputs)).summary.checks.map(({ value }) => value)).toEqual([
      4, 1, 25, 1, 12, 3.5, 2,
    ]);
  });

  test("tables of one name in two schemas stay apart", async () => {
    const { config } = await loadImported("checks for raw.t: [row_count > 0]\nchecks for mart.t: [row_count > 0]");
    expect(config.tables.map(({ name }) => name)).toEqual(["t", "mart.t"]);
  });

  test("for each covers the tables and inputs that match", async () => {
    const rules = `for each dataset T:
  datasets: [orders, include DIM_%, exclude dim_old%]
  checks:
    - row_count > 0: {name: "\${T} has rows"}
checks for dim_old: [row_count = 0]`;
    const inputNames = ["orders-june", "dim_land", "other"];
    const { config } = await loadImported(rules, { inputNames });
    expect(config.tables.flatMap(({ checks }) => checks.map(({ id }) => id))).toEqual([
      "row_count = 0",
      "orders has rows",
      "dim_land has rows",
    ]);
  });

  test("the command tells for each of its inputs", async () => {
    const { run } = folderWith({
      "r.yml": "for each dataset T: {datasets: ['%'], checks: [row_count = 1]}",
      "a.csv": "x\n1\n",
      "b.csv": "x\n1\n2\n",
    });
    const { stdout } = await run(["-c", "r.yml", "a.csv", "c=b.csv"]);
    expect(JSON.parse(stdout)).toMatchObject({ table: "c", value: 2 });
  });
});

test.each([
  ["select extract(day from d), 'from x' from a.b -- from c", "select extract(day from d), 'from x' from \"A.B\""],
  [
    "with w as (from a) select 1 from w, b x, unnest(l) join `c` on p is distinct from q",
    'with w as (from "A") select 1 from w, "B" x, unnest(l) join "`C`" on p is distinct from q',
  ],
  [
    "select `a b` from (select 1, n from a) s, b order by c, d;",
    'select "a b" from (select 1, n from "A") s, "B" order by c, d',
  ],
])("the tables of %s are found", (query, renamed) => {
  expect(withTablesRenamed(query, (name) => name.toUpperCase())).toBe(renamed);
});

describe("filters, configurations and variables", () => {
  afterEach(() => vi.unstubAllEnvs());
  const rules = `checks for t [low]:
  - invalid_count(x) = 0
  - invalid_count(x) = 0: {valid values: [b], filter: n > 1}
filter t [low]:
  where: n <= \${ TOP_N }
configurations for t:
  valid values for x: [a]
`;
  const invalid = async (text, vars) =>
    (await checkImported(text, DATA, { vars })).summary.checks.map(({ value }) => value);

  test("--var, the file and the environment win in that order", async () => {
    expect(await invalid(rules, { TOP_N: "4" })).toEqual([1, 2]);
    expect(await invalid(`${rules}variables: {TOP_N: 5}`, { TOP_N: "4" })).toEqual([2, 2]);
    vi.stubEnv("TOP_N", "2");
    expect(await invalid(`${rules}variables: {TOP_N: 5}`)).toEqual([0, 1]);
    expect((await loadImported(rules, { vars: { TOP_N: "4" } })).ruleNotes).toEqual([
      expect.stringContaining("from the environment"),
    ]);
  });

  test("NOW is the clock", async () => {
    const timed = checksFor("freshness(at) < 1d", "row_count = 2; filter: at < TIMESTAMP '${NOW}'");
    expect(await invalid(timed)).toEqual([7200, 2]);
    expect(await invalid(timed, { NOW: "2026-06-15T08:00:00" })).toEqual([0, 1]);
  });

  test("one that is not set, or never ends, is named", async () => {
    await expect(loadImported(rules)).rejects.toThrow(/:2: .*--var TOP_N=VALUE/);
    await expect(loadImported(`${rules}variables: {TOP_N: "\${TOP_N}\${TOP_N}"}`)).rejects.toThrow("without end");
  });
});

describe("nothing is dropped silently", () => {
  test.each([
    ["change same day last month for row_count < 50", "earlier runs is not known"],
    ["change for invalid_count(x) < 5; valid format: email", "cannot be compared with earlier runs"],
    ["anomaly score for row_count < 0.7", "the only threshold"],
    ["anomaly detection for row_count; model: {type: prophet}", '"model" is not known'],
    ["schema; warn: {when schema changes: any}", "earlier runs"],
    ["group by; query: select 1", "not known"],
    ["mising_count(x) = 0", 'did you mean "missing_count"'],
    ["invalid_count(x) = 0; valid valeus: [a]", 'did you mean "valid values"'],
    ["invalid_count(x) = 0; valid format: emial", 'did you mean "email"'],
    ["invalid_count(x) = 0; valid regex: (", "pattern"],
    ["missing_count(x)", "needs a threshold"],
    ["row_count > many", "no number"],
    ["failed rows; fail query: select * from other join 'o.csv'", "cannot read 'o.csv'"],
  ])("%s", async (line, reason) => {
    const rules = checksFor("row_count > 0", line);
    await expect(loadImported(rules)).rejects.toThrow(new RegExp(`:3: cannot run .*${reason}`));
    expect((await checkImported(rules, DATA, { allowUnsupported: true })).statuses).toEqual(["pass", "skipped"]);
  });

  test.each([
    ["check for u: [row_count > 0]", 'no section "check for u"'],
    ["checks for t [daily]: [row_count > 0]", "no such filter"],
    ["configurations for t: {valid valeus for x: [a]}", "did you mean"],
    ["reconciliation Production: {}", "cannot run reconciliation"],
    ["for each dataset T: {datasets: [u%], checks: [row_count > 0]}", "no table or input matches"],
  ])("%s", async (section, reason) => {
    await expect(loadImported(checksFor("row_count > 0") + section)).rejects.toThrow(reason);
  });

  test("keys that Soda does not heed are noted", async () => {
    const rules = checksFor("duplicate_count(x) = 2; missing values: [a]", "invalid_count(x) = 0");
    const { ruleNotes, statuses } = await checkImported(rules, DATA);
    expect(statuses).toEqual(["pass", "pass"]);
    expect(ruleNotes).toEqual([
      expect.stringContaining("does not heed"),
      expect.stringContaining("nothing says what is valid"),
    ]);
  });
});
