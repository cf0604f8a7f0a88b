import { writtenLimit } from "../../../engine/messages.js";
import type { Check, Rule, Trend } from "../../../model/config.js";

/** What a rule or a check demands, in a few phrases. */
export function termsOf(rule: Rule | Check): string[] {
  const { when, warn_when, fail_when } = rule;
  const demand = "op" in rule ? writtenLimit(rule) : rule.must_be && `must be ${rule.must_be.written}`;
  return [
    "metric" in rule && rule.trend && trendTerm(rule.trend),
    demand,
    when && `when ${when.written}`,
    warn_when && `warns if ${warn_when.written}`,
    fail_when && `fails if ${fail_when.written}`,
  ].filter((term): term is string => Boolean(term));
}

const trendTerm = ({ method, max_change }: Trend): string =>
  max_change ? `may change by ${max_change.written}` : `against earlier runs (${method})`;
