// A rule's own `message`: picks its language and fills in its placeholders.
import type { Config, Message, Rule, RuleBase } from "../model/config.js";
import type { ListEntry } from "../model/validator.js";
import { listSome } from "../values/text.js";

/** What the placeholders stand for. One that has no meaning in a rule stays as written. */
export interface Particulars {
  column: string | undefined;
  value: string;
  limit: string | undefined;
}

const MAX_LOCALE_LENGTH = 64;
const tagOf = (locale: string): string => locale.slice(0, MAX_LOCALE_LENGTH).toLowerCase().replaceAll("_", "-");

/** `ar-EG` takes `ar-EG`, else `ar`, else any other Arabic. Failing those, English does; then the first. */
function inLanguage(message: Message, locale = "en"): string {
  if (typeof message === "string") return message;
  const texts = Object.entries(message).map(([key, text]) => ({ tag: tagOf(key), text }));
  for (const wanted of [locale, "en"]) {
    const parts = tagOf(wanted).split("-");
    const shortenings = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("-"));
    const found =
      shortenings.flatMap((short) => texts.filter(({ tag }) => tag === short))[0] ??
      texts.find(({ tag }) => tag.startsWith(`${parts[0]}-`));
    if (found !== undefined) return found.text;
  }
  return texts[0]!.text;
}

/** In one pass, so that braces in a cell stay text. */
export function fillIn(message: Message, particulars: Particulars, locale?: string): string {
  const text = inLanguage(message, locale);
  if (!text.includes("{")) return text;
  return text.replace(/\{(column|value|limit)\}/g, (written, name: keyof Particulars) => particulars[name] ?? written);
}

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
    const message = rule.message && inLanguage(rule.message, locale);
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
