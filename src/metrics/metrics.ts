// Every metric of [[checks]]: what it takes, what must be gathered for it, and how its value follows from that.
import type { TableFailure } from "../messages/failure.js";
import type { Arguments, Options } from "../model/validator.js";
import { parseIsoDate } from "../values/date.js";
import {
  addDecimals,
  boundedFractionOf,
  fractionOfDouble,
  multiply,
  quotient,
  subtractDecimals,
  toDecimal,
  whole,
} from "../values/fraction.js";
import { type Decimal, decimalOf, parseDecimal } from "../values/number.js";
import type { Threshold } from "../values/threshold.js";
import { UTC } from "../values/zone.js";
import { columnsOf, departures, type InputColumns, SCHEMA_OPTIONS, schemaConflict } from "./schema.js";
import { readExact, type States, type StatisticName, type StatisticOptions } from "./statistics.js";

/** What is known about a check's column once all rows are in. */
export interface Facts<State> {
  /** The rows that pass `when`. */
  rows: number;
  /** Those of them in which the column has a value. */
  count: number;
  state: State;
  now: number;
  /** The number of different keys. */
  distinct: number;
  /** The value at this place, from 0, in ascending order. */
  ranked(place: number): number;
  query(sql: string): Promise<Decimal | TableFailure>;
  /** The columns of each input. */
  layouts: readonly InputColumns[];
  /** A column's name in the input, given its alias. */
  nameOf: (label: string) => string;
  /** The rows of the check's `table`. */
  otherRows: number;
}

export interface Metric<State = unknown, Declared extends Options = Options> {
  summary: string;
  columns: "none" | "one" | "some";
  options?: Declared;
  unit?: Threshold["unit"];
  /** What must be gathered, beside the number of rows. */
  needs?: StatisticName | "keys" | "tables" | "names";
  /** When its value gives away a cell, and so is masked for a sensitive column. */
  reveals?: "always" | "lone value";
  /** The fewest values for which it has a meaning. */
  fewest?: number;
  /** A failure says why there is no value. */
  value(
    facts: Facts<State>,
    args: Arguments<Declared>,
  ): number | Decimal | TableFailure | Promise<Decimal | TableFailure>;
  /** What the value counts, for the message. */
  details?(facts: Facts<State>, args: Arguments<Declared>): TableFailure[];
  /** What is wrong with arguments that are each right by themselves, in words that follow the metric's name. */
  conflict?(args: Arguments<Declared>): string | undefined;
}

const metric = <State, const Declared extends Options>(definition: Metric<State, Declared>): Metric => definition;

/** A metric of one column's values. */
const aggregate = <Name extends StatisticName, const Declared extends Options>(
  summary: string,
  needs: Name,
  value: Metric<States[Name], Declared>["value"],
  more?: Partial<Metric<States[Name], Declared>>,
): Metric => metric({ summary, columns: "one", needs, fewest: 1, value, ...more });

/** The statistic that a metric needs, if any, with those of a check's arguments that bear on it. */
export function statisticOf(
  { needs }: Metric,
  args: Record<string, unknown>,
): { statistic: StatisticName; options: StatisticOptions } | undefined {
  if (needs === undefined || needs === "keys" || needs === "tables" || needs === "names") return undefined;
  const options = {
    ignoresSymbols: args.ignore_symbols === true || undefined,
    format: args.format as string | undefined,
    endsDay: args.end_of_day === true || undefined,
    texts: needs === "frequencies" ? (args.value as [string, number][]).map(([text]) => text) : undefined,
  };
  return { statistic: needs, options };
}

export const percentOf = (part: number, all: number): number => (all === 0 ? 0 : (100 * part) / all);

const FORMAT = { format: { type: "dateFormat", optional: true, doc: "how dates are written in the column" } } as const;

const OF_AMOUNTS = {
  options: { ignore_symbols: { type: "boolean", optional: true, doc: "whether to read 12,5 % or $3 as numbers" } },
} as const;

const FRESHNESS_OPTIONS = {
  ...FORMAT,
  end_of_day: { type: "boolean", optional: true, doc: "whether a date without a time counts from the end of its day" },
  as_of: { type: "text", optional: true, doc: "an ISO time to measure from, in place of now" },
} as const;

const PERCENTILE_OPTIONS = {
  value: { type: "fraction", doc: "which percentile, from 0 to 1" },
  method: {
    type: "text",
    optional: true,
    choices: ["linear", "discrete", "lower", "higher", "nearest"],
    doc: "what to do between two values",
  },
} as const;

const SPREAD_OPTIONS = {
  population: { type: "boolean", optional: true, doc: "whether the rows are a whole population, not a sample" },
} as const;

function variance(
  { count, state }: Facts<States["moments"]>,
  { population }: Arguments<typeof SPREAD_OPTIONS>,
): Decimal | TableFailure {
  const freedom = population ? count : count - 1;
  if (freedom === 0) return { code: "one_value" };
  const sum = readExact(state.sum);
  const spread = subtractDecimals(multiply(whole(count), readExact(state.squares)), multiply(sum, sum));
  return quotient(spread, multiply(whole(count), whole(freedom)));
}

const stddev: typeof variance = (facts, args) => {
  const squared = variance(facts, args);
  return "code" in squared ? squared : decimalOf(Math.sqrt(squared.value));
};

function columnCount({ layouts }: Facts<unknown>): number | TableFailure {
  const counts = [...new Set(layouts.map((layout) => columnsOf(layout).length))];
  return counts.length > 1 ? { code: "column_counts_differ", counts } : (counts[0] ?? 0);
}

function percentile(facts: Facts<unknown>, { value, method }: Arguments<typeof PERCENTILE_OPTIONS>): number | Decimal {
  const share = boundedFractionOf(parseDecimal(value)!);
  if (method === "discrete")
    return facts.ranked(Math.max(0, Math.ceil(toDecimal(multiply(share, whole(facts.count))).value) - 1));
  const place = multiply(share, whole(facts.count - 1));
  const below = Math.floor(toDecimal(place).value);
  const beyond = subtractDecimals(place, whole(below));
  const low = fractionOfDouble(facts.ranked(below));
  if (beyond.numerator <= 0n || method === "lower") return toDecimal(low);
  if (method === "higher") return facts.ranked(below + 1);
  if (method === "nearest") return facts.ranked(below + ((toDecimal(beyond).value - 0.5 || below % 2) > 0 ? 1 : 0));
  return toDecimal(
    addDecimals(low, multiply(beyond, subtractDecimals(fractionOfDouble(facts.ranked(below + 1)), low))),
  );
}

/** Of the observed shares from the expected ones, in nats. A value that is not expected at all makes it infinite. */
function divergence({ count, state }: Facts<number[]>, { value: expected }: { value: [string, number][] }): number {
  if (state.reduce((sum, each) => sum + each, 0) < count) return Infinity;
  const terms = expected.map(([, share], place) =>
    state[place] ? (state[place] / count) * Math.log(state[place] / count / share) : 0,
  );
  return Math.max(
    0,
    terms.reduce((sum, term) => sum + term),
  );
}

function missingDays({ state: days }: Facts<States["days"]>): number {
  const sorted = Float64Array.from(days).sort();
  return sorted.at(-1)! - sorted[0]! + 1 - days.length;
}

export const METRICS: ReadonlyMap<string, Metric> = new Map(
  Object.entries({
    row_count: metric({ summary: "The number of rows", columns: "none", value: ({ rows }) => rows }),
    row_count_difference: metric({
      summary: "The number of rows, less that of another table",
      columns: "none",
      options: { table: { type: "table", doc: "the table to compare with" } },
      value: ({ rows, otherRows }) => rows - otherRows,
    }),
    column_count: metric({ summary: "The number of columns", columns: "none", needs: "names", value: columnCount }),
    schema: metric({
      summary: "The number of departures from the columns asked for",
      columns: "none",
      options: SCHEMA_OPTIONS,
      needs: "names",
      value: ({ layouts, nameOf }, schema) => departures(layouts, schema, nameOf).length,
      details: ({ layouts, nameOf }, schema) => departures(layouts, schema, nameOf),
      conflict: schemaConflict,
    }),
    missing_count: aggregate("The number of missing cells", "count", ({ rows, count }) => rows - count, { fewest: 0 }),
    missing_percent: aggregate(
      "The share of missing cells",
      "count",
      ({ rows, count }) => percentOf(rows - count, rows),
      { fewest: 0, unit: "percent" },
    ),
    distinct_count: metric({
      summary: "The number of different values",
      columns: "some",
      needs: "keys",
      value: (facts) => facts.distinct,
    }),
    distinct_percent: metric({
      summary: "The different values as a share of all values",
      columns: "some",
      needs: "keys",
      unit: "percent",
      fewest: 1,
      value: (facts) => percentOf(facts.distinct, facts.count),
    }),
    duplicate_count: metric({
      summary: "The number of rows that repeat an earlier value",
      columns: "some",
      needs: "keys",
      value: (facts) => facts.count - facts.distinct,
    }),
    duplicate_percent: metric({
      summary: "The share of rows that repeat an earlier value",
      columns: "some",
      needs: "keys",
      unit: "percent",
      value: (facts) => percentOf(facts.count - facts.distinct, facts.rows),
    }),
    min: aggregate("The least number", "extremes", ({ state }) => parseDecimal(state.min!)!, {
      ...OF_AMOUNTS,
      reveals: "always",
    }),
    max: aggregate("The greatest number", "extremes", ({ state }) => parseDecimal(state.max!)!, {
      ...OF_AMOUNTS,
      reveals: "always",
    }),
    sum: aggregate("The exact sum", "sum", ({ state }) => toDecimal(readExact(state.sum)), {
      ...OF_AMOUNTS,
      reveals: "lone value",
    }),
    avg: aggregate("The mean", "sum", ({ state, count }) => quotient(readExact(state.sum), whole(count)), {
      ...OF_AMOUNTS,
      reveals: "lone value",
    }),
    variance: aggregate("The variance", "moments", variance, { options: SPREAD_OPTIONS }),
    stddev: aggregate("The standard deviation", "moments", stddev, { options: SPREAD_OPTIONS }),
    percentile: aggregate("A percentile", "values", percentile, { options: PERCENTILE_OPTIONS, reveals: "always" }),
    min_length: aggregate("The length of the shortest value", "lengths", ({ state }) => state.min!),
    max_length: aggregate("The length of the longest value", "lengths", ({ state }) => state.max!),
    avg_length: aggregate("The mean length", "lengths", ({ state, count }) => state.sum / count),
    freshness: aggregate(
      "The seconds from the latest time to now",
      "latest",
      ({ state, now }, { as_of }) => ((as_of ? parseIsoDate(as_of, UTC)!.instant : now) - state.instant!) / 1000,
      {
        options: FRESHNESS_OPTIONS,
        reveals: "always",
        unit: "time",
        conflict: ({ as_of }) =>
          as_of === undefined || parseIsoDate(as_of, UTC) ? undefined : 'needs an ISO time in "as_of"',
      },
    ),
    missing_days: aggregate("The days without a row between the first date and the last", "days", missingDays, {
      options: FORMAT,
    }),
    kl_divergence: aggregate("The Kullback-Leibler divergence from expected shares", "frequencies", divergence, {
      options: { value: { type: "shares", doc: "the expected share of each value, like { A = 0.7, B = 0.3 }" } },
    }),
    sql: metric({
      summary: "The number that a query returns",
      columns: "none",
      options: { value: { type: "text", doc: "a query that returns one number" } },
      needs: "tables",
      reveals: "always",
      value: (facts, { value }) => facts.query(value),
    }),
  }),
);
