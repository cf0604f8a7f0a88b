// A dbt test yields a number, which its settings turn into a verdict. This picks the form that gives the same one.
import { parsePredicate } from "../../config/predicate/index.js";
import type { Status } from "../../results.js";
import { decimalOf } from "../../values/number.js";
import { sqlGroup } from "../../values/sql-text.js";
import { isMet, parseThreshold, type Threshold } from "../../values/threshold.js";
import { type ExpectationArguments, mustBe } from "../expectations/arguments.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";

/** The ways in which a test can be run, best first. */
export interface Meaning {
  /** A rule whose count, or a check whose metric, is the test's number. */
  counted?: Fields;
  /** Rules and checks that all pass exactly if the number is 0. */
  passing?: Fields[];
  /** The query of what is wrong. */
  rows?: string;
  /** The number, in terms of those rows, unless it is their count. */
  total?: string;
}

function conditionOf(args: ExpectationArguments, key: string): Threshold {
  const written = args.text(key, "!= 0").trim().replace(/^==/, "=");
  try {
    const threshold = parseThreshold(written);
    if (threshold.unit === "number") return threshold;
  } catch {
    // The parser's advice includes percentages, which dbt lacks.
  }
  return mustBe(key, written, 'a comparison with a number, like ">10"');
}

export function judged({ counted, passing, rows, total = "count(*)" }: Meaning, args: ExpectationArguments): Fields[] {
  const canFail = args.choice("severity", ["error", "warn"]) === "error";
  const [errorIf, warnIf] = [conditionOf(args, "error_if"), conditionOf(args, "warn_if")];
  const statusAt = (count: number): Status =>
    canFail && isMet(errorIf, decimalOf(count)) ? "fail" : isMet(warnIf, decimalOf(count)) ? "warn" : "pass";
  const limits = [errorIf, warnIf].flatMap(({ ways }) => ways.flat().map(({ limit }) => Math.floor(Number(limit))));
  // The status can change only around a limit. Most tests tell 0 from the rest, and no more.
  const counts = limits.flatMap((limit) => [limit, limit + 1]).filter((count) => count > 0);
  const isPlain =
    statusAt(0) === "pass" && statusAt(1) !== "pass" && counts.every((count) => statusAt(count) === statusAt(1));
  const severity = statusAt(1) === "warn" ? "warning" : undefined;
  const zones = { warn_when: warnIf.written, fail_when: canFail ? errorIf.written : undefined };
  const withThresholds = (fields: Fields): Fields =>
    isPlain ? { ...fields, must_be: fields.op ? undefined : "= 0", severity } : { ...fields, ...zones };

  const most = args.number("limit", Number.MAX_SAFE_INTEGER);
  const ownTotal = args.optionalText("fail_calc");
  const isUsualNumber =
    (ownTotal ?? total).toLowerCase().replaceAll(" ", "") === total.replaceAll(" ", "") &&
    limits.every((limit) => limit < most);
  const native = counted
    ? [withThresholds(counted)]
    : isPlain
      ? passing?.map((fields) => ({ ...fields, severity }))
      : undefined;
  if (native && isUsualNumber && (rows === undefined || native.every(needsNoDatabase))) return native;

  if (rows === undefined)
    unsupported('it can only pass or fail here; remove "error_if", "warn_if", "limit" and "fail_calc"');
  const limited = args.has("limit") ? `(SELECT * FROM ${sqlGroup(rows)} LIMIT ${most})` : sqlGroup(rows);
  const query = { metric: "sql", value: `SELECT ${ownTotal ?? total} FROM ${limited}` };
  // A number of the user's own may be negative, or a fraction.
  return [ownTotal === undefined ? withThresholds(query) : { ...query, ...zones }];
}

function needsNoDatabase({ op, value, when, target_when }: Fields): boolean {
  try {
    for (const sql of [when, target_when, op === "expression" ? value : undefined])
      if (typeof sql === "string") parsePredicate(sql);
    return true;
  } catch {
    return false;
  }
}
