// The tests of dbt_expectations that are about order and time.
import { sqlGroup, sqlText } from "../../values/sql-text.js";
import type { Meaning } from "./judgement.js";
import { clause, type DbtTest, type TestTranslators } from "./test.js";

const ordered = (operator: ">" | "<") => (test: DbtTest) => {
  const { cell, args } = test;
  const order = args.has("sort_column") ? test.groupsBy("sort_column") : cell;
  const before = `lag(${cell}) OVER (${clause("PARTITION BY", test.groups)} ORDER BY ${order})`;
  const change = operator === ">" ? `${cell} - ${before}` : `${before} - ${cell}`;
  const step = clause(`AND ${change} =`, args.optionalText("step"));
  const holds = `${cell} ${operator}${args.flag("strictly", true) ? "" : "="} ${before}${step}`;
  return { rows: `SELECT * FROM ${test.from()} QUALIFY NOT (${holds})` };
};

/** Times in the future are taken for mistakes. */
function recent(test: DbtTest, cell: string): Meaning {
  const time = `CAST(${cell} AS TIMESTAMP)`;
  const isRecent = `${time} >= now() - INTERVAL (${test.args.number("interval")}) ${test.unit("datepart")}`;
  const isPast = `${time} <= now()`;
  const check = {
    metric: "row_count",
    when: `${isRecent} AND ${isPast}`,
    must_be: "> 0",
    message: `${cell} is not recent in any row`,
  };
  if (test.groups === "") return test.eachGroup(`count(*) FILTER (${check.when}) > 0`, check);
  const stale = `SELECT 1 FROM ${test.from(isPast)} GROUP BY ${test.groups} HAVING NOT bool_or(${isRecent})`;
  return { rows: `${stale} UNION ALL SELECT 1 FROM ${test.from(isPast)} HAVING count(*) = 0` };
}

function gaps(test: DbtTest): Meaning {
  const { args } = test;
  const [{ sql, name: column }, unit] = [test.operand("date_col"), test.unit("date_part", "day")];
  const [every, wanted] = [args.number("interval", 1), args.optionalText("exclusion_condition")];
  const [start, end] = ["test_start_date", "test_end_date"].map((key) => args.optionalText(key));
  const day = (given: string | undefined, otherwise: string): string =>
    `CAST(CAST(${given === undefined ? otherwise : sqlText(given)} AS DATE) AS TIMESTAMP)`;
  const isDaily = unit === "day" && every === 1 && (wanted ?? start ?? end) === undefined;
  return {
    counted: isDaily && column !== undefined ? { metric: "missing_days", column, when: test.when() } : undefined,
    rows: [
      `WITH times AS (SELECT CAST(${sql} AS TIMESTAMP) AS moment FROM ${test.from()}),`,
      `span AS (SELECT date_trunc('${unit}', ${day(start, "min(moment)")}) AS since, ${day(end, "max(moment)")} AS till, count(*) FROM times),`,
      `steps AS (SELECT since, unnest(range(0, date_diff('${unit}', since, till), ${every})) AS step FROM span),`,
      `seen AS (SELECT date_diff('${unit}', since, moment) // ${every} * ${every} FROM times, span WHERE moment >= since)`,
      `SELECT * FROM (SELECT since + INTERVAL (step) ${unit} AS date_${unit} FROM steps WHERE step NOT IN (FROM seen))${clause("WHERE", wanted && sqlGroup(wanted))}`,
    ].join("\n"),
  };
}

/** Each period's sum, or its change, against the periods before it. */
function movingOutliers(test: DbtTest): Meaning {
  const { args, groups } = test;
  const unit = test.unit("period", "day");
  const sigma = args.number("sigma_threshold", 3);
  const level = `coalesce(${args.flag("take_logs", true) ? `ln(nullif(sum(${test.cell}), 0))` : `sum(${test.cell})`}, 0)`;
  const series = "PARTITION BY series ORDER BY period";
  const earlier = `coalesce(lag(level, ${args.number("lookback_periods", 1)}) OVER (${series}), 0)`;
  const trend = `OVER (${series} ROWS BETWEEN ${args.number("trend_periods", 7)} PRECEDING AND 1 PRECEDING)`;
  const present = `date_trunc('${unit}', CAST(now() AS TIMESTAMP))`;
  return {
    rows: [
      `WITH levels AS (SELECT row(${groups || 1}) AS series, date_trunc('${unit}', ${test.operand("date_column_name").sql}) AS period, ${level} AS level FROM ${test.from()} GROUP BY 1, 2),`,
      `changes AS (SELECT *, level${args.flag("take_diffs", true) ? ` - ${earlier}` : ""} AS change FROM levels),`,
      `scores AS (SELECT period, (change - avg(change) ${trend}) / nullif(stddev(change) ${trend}, 0) AS sigma FROM changes)`,
      `SELECT * FROM scores WHERE period >= ${present} - INTERVAL (${args.number("test_periods", 14)}) ${unit} AND period < ${present}`,
      `AND sigma NOT BETWEEN ${args.number("sigma_threshold_lower", -sigma)} AND ${args.number("sigma_threshold_upper", sigma)}`,
    ].join("\n"),
  };
}

export const SERIES_EXPECTATIONS: TestTranslators = {
  expect_column_values_to_be_increasing: ordered(">"),
  expect_column_values_to_be_decreasing: ordered("<"),
  expect_row_values_to_have_recent_data: (test) => recent(test, test.cell),
  expect_grouped_row_values_to_have_recent_data: (test) => recent(test, test.operand("timestamp_column").sql),
  expect_row_values_to_have_data_for_every_n_datepart: gaps,
  expect_column_values_to_be_within_n_moving_stdevs: movingOutliers,
  expect_column_values_to_be_within_n_stdevs(test) {
    const { cell, groups } = test;
    const levels = `SELECT ${groups ? `sum(${cell})` : cell} AS level FROM ${test.from()}${clause("GROUP BY", groups)}`;
    const score = "abs(level - avg(level) OVER ()) / nullif(stddev(level) OVER (), 0)";
    return { rows: `SELECT * FROM (${levels}) QUALIFY ${score} > ${test.args.number("sigma_threshold", 3)}` };
  },
};
