import type { Check, Rule, Trend } from "../../../config/model.js";
import { writtenLimit } from "../../../engine/messages.js";

/** What a rule or a check demands, in a few phrases. */
export function termsOf(judged: Rule | Check): string[] {
  const { when, warn_when, fail_when } = judged;
  const demand = "op" in judged ? writtenLimit(judged) : judged.must_be && `must be ${judged.must_be.written}`;
  return [
    "metric" in judged && judged.trend && trendTerm(judged.trend),
    demand,
    when && `when ${when.written}`,
    warn_when && `warns if ${warn_when.written}`,
    fail_when && `fails if ${fail_when.written}`,
  ].filter((term): term is string => Boolean(term));
}

const trendTerm = ({ method, max_change }: Trend): string =>
  max_change ? `may change by ${max_change.written}` : `against earlier runs (${method})`;
