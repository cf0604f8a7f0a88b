// A rule's own `message`: the failure that stands for it, and what its placeholders mean.
import type { Failure, Message, RecordFailure } from "../messages/failure.js";
import { textIn } from "../messages/wording.js";
import type { Config, Rule, RuleBase } from "../model/config.js";
import type { ListEntry } from "../model/validator.js";
import { type Cell, MASK } from "../values/cell.js";
import { firstCodePoints, listSome } from "../values/text.js";

const MAX_VALUE_LENGTH = 200;

/** The only way by which a cell's text gets into a finding. */
export function shownValue(cell: Cell | undefined): string | null {
  if (cell === undefined || cell.type === "null") return null;
  return cell.isSensitive ? MASK : firstCodePoints(cell.text, MAX_VALUE_LENGTH);
}

/** Makes the failures of a rule that has its own message. They hold only what the message shows, so many are one. */
export function ownFailures(message: Message): (cell: Cell, limit: () => string | undefined) => RecordFailure {
  const mentions = (name: string): boolean => JSON.stringify(message).includes(`{${name}}`);
  const [showsValue, showsLimit] = [mentions("value"), mentions("limit")];
  const plain: RecordFailure = { code: "own", message };
  if (!showsValue && !showsLimit) return () => plain;
  return (cell, limit) => ({
    code: "own",
    message,
    value: showsValue ? (shownValue(cell) ?? "") : undefined,
    limit: showsLimit ? limit() : undefined,
  });
}

/** For rules about order or keys, whose findings are made when their row has gone. */
export const lateFailure = <Standard extends Failure>(
  rule: Rule,
  cell: Cell,
  standard: Standard,
): Standard | RecordFailure =>
  rule.message === undefined ? standard : ownFailures(rule.message)(cell, () => writtenLimit(rule));

/** A rule's `{limit}`, unless its op knows better: its `value` as written, or else its `target`. */
export function writtenLimit({ args }: Rule): string | undefined {
  const limit = args.value ?? args.target;
  if (typeof limit === "string" || typeof limit === "number") return String(limit);
  if (!Array.isArray(limit)) {
    const { written, name } = (limit ?? {}) as { written?: string; name?: string };
    return written ?? name;
  }
  if (areRules(limit)) return undefined;
  return listSome((limit as ListEntry[]).map((entry) => (typeof entry === "string" ? entry : entry.number)));
}

const areRules = (value: unknown): value is Rule[] => Array.isArray(value) && (value[0] as Rule)?.op !== undefined;

/** The same rules with each message in one language, so that nothing further on needs to know the locale. */
export function localized(config: Config, locale: string | undefined): Config {
  function translate<Worded extends RuleBase>(rule: Worded): Worded {
    const args = Object.entries(rule.args).map(([key, arg]) => [key, areRules(arg) ? arg.map(translate) : arg]);
    const message = rule.message && textIn(rule.message, locale);
    return { ...rule, message, args: Object.fromEntries(args) as RuleBase["args"] };
  }

  if (locale === undefined) return config;
  const tables = config.tables.map((table) => ({
    ...table,
    rules: table.rules.map(translate),
    checks: table.checks.map(translate),
  }));
  return { ...config, tables };
}
