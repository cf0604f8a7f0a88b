// The library's way in: checks one record at a time.
import { chooseTable } from "../../config/tables.js";
import type { Config } from "../../model/config.js";
import type { CustomValidator } from "../../model/custom-validator.js";
import type { Finding } from "../../results.js";
import { instantOf, type Now } from "../clock.js";
import { withCustomOps } from "../custom-ops.js";
import { Plan } from "../plan.js";
import { RecordChecker } from "./record-checker.js";
import { issuesOf, type StandardProps } from "./standard-schema.js";

export interface ValidateOptions {
  /** Picks among a `message`'s languages, such as "ar" or "pt-BR". */
  locale?: string;
}

export interface CompileOptions extends ValidateOptions {
  /** Fixes the clock. Without it, rules about today follow the real one. */
  now?: Now;
  /** Which of several `[tables]` the records belong to. */
  table?: string;
  /** Custom ops, each made by `defineValidator`. */
  validators?: readonly CustomValidator[];
}

export interface Validation {
  /** Whether there is no error. Warnings are allowed. */
  valid: boolean;
  findings: Finding[];
}

/** `Row` is the type that Standard Schema's consumers give a valid record. Nothing compares it with the rules. */
export interface Rules<Row = Record<string, unknown>> {
  /** Checks an object, a FormData or a URLSearchParams. Rules that need other rows are skipped. Never throws. */
  readonly validate: (row: unknown, options?: ValidateOptions) => Validation;
  readonly "~standard": StandardProps<Row>;
}

const isError = ({ severity }: Finding): boolean => severity === "error";

/** @internal */
export function compileConfig<Row>(
  config: Config,
  options: CompileOptions,
  validators = withCustomOps(options.validators),
): Rules<Row> {
  const { now, table: name, locale } = options;
  const table = chooseTable(config.tables, name);
  const fixed = now === undefined ? undefined : instantOf(now, table.source.timezone);
  const plan = new Plan(table, { validators, clock: () => fixed ?? Date.now(), isClockLive: fixed === undefined });
  const checker = new RecordChecker(plan);
  // A locale often comes straight from a request, and may then be anything.
  const localeOf = (asked: unknown): string | undefined => (typeof asked === "string" && asked ? asked : locale);

  return {
    validate(row, options) {
      const { findings } = checker.examine(row, localeOf(options?.locale));
      return { valid: findings.length === 0 || !findings.some(isError), findings };
    },
    "~standard": {
      version: 1,
      vendor: "rowcheck",
      validate(value, options) {
        const issues = issuesOf(checker.examine(value, localeOf(options?.libraryOptions?.locale)), plan);
        return issues.length > 0 ? { issues } : { value: value as Row };
      },
    },
  };
}
