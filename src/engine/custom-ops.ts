// Admits users' own ops. Only their public parts are taken, and whatever goes wrong in them is an error, never a pass.
import { ConfigError, messageOf, RowcheckError } from "../errors.js";
import { CUSTOM_OPTION_TYPES, type CustomRule, type CustomValidator } from "../model/custom-validator.js";
import type { CompiledRule, Context, Option, Validator } from "../model/validator.js";
import { STRUCTURAL_OPS } from "../results.js";
import { type Cell, MASK } from "../values/cell.js";
import { quote } from "../values/text.js";
import { BUILT_IN_VALIDATORS } from "./built-ins.js";

/** A custom op gave no verdict on a cell. */
export class CustomOpError extends RowcheckError {
  constructor(
    readonly op: string,
    reason: string,
    options?: ErrorOptions,
  ) {
    super(`the custom op ${quote(op)} ${reason}`, options);
  }
}

/** The known ops and these. Throws a ConfigError, which blames `file`. */
export function withCustomOps(
  customs: readonly CustomValidator[] = [],
  known = BUILT_IN_VALIDATORS,
  file?: string,
): ReadonlyMap<string, Validator> {
  const validators = new Map(known);
  for (const custom of [customs].flat()) {
    const message = shapeProblem(custom) ?? nameProblem(custom.op, validators) ?? optionProblem(custom);
    if (message !== undefined) throw new ConfigError([{ file, message }]);
    const { op, summary, options = {} } = custom;
    validators.set(op, {
      op,
      summary,
      options,
      isCustom: true,
      compile: (args, context) => guard(custom, args, context),
    });
  }
  return validators;
}

function shapeProblem(custom: Partial<CustomValidator> | null | undefined): string | undefined {
  if (typeof custom?.op === "string" && typeof custom.compile === "function") return undefined;
  return "a custom op must be made by defineValidator({ op, summary, options, compile })";
}

function nameProblem(op: string, known: ReadonlyMap<string, Validator>): string | undefined {
  if (!/^[A-Za-z][\w.-]*$/.test(op)) return `a custom op cannot be called ${quote(op)}; use a name like national_id`;
  if (BUILT_IN_VALIDATORS.has(op) || STRUCTURAL_OPS.includes(op))
    return `the custom op ${quote(op)} has the name of a built-in one; rename it`;
  return known.has(op) ? `two custom ops are called ${quote(op)}; rename one` : undefined;
}

function optionProblem({ op, options }: CustomValidator): string | undefined {
  const isKnown = (option: Option | null): boolean => CUSTOM_OPTION_TYPES.some((type) => type === option?.type);
  const [key] = Object.entries(options ?? {}).find(([, option]) => !isKnown(option)) ?? [];
  if (key === undefined) return undefined;
  return `the option ${quote(key)} of the custom op ${quote(op)} needs a type: ${CUSTOM_OPTION_TYPES.join(", ")}`;
}

/** A promise's own failure is silenced, since it is refused as a whole. */
function isPromise(value: unknown): boolean {
  if (typeof (value as PromiseLike<unknown> | undefined)?.then !== "function") return false;
  Promise.resolve(value).catch(() => {});
  return true;
}

function prepare(custom: CustomValidator, args: object, context: Context): CustomRule {
  const refusal = (reason: string) => new ConfigError([{ message: `the custom op ${quote(custom.op)} ${reason}` }]);
  let isPrepared = false;
  function slotOf(column: string): number {
    if (isPrepared) throw new Error("slotOf belongs in compile, not in check");
    return context.slotOf(column);
  }

  let rule: CustomRule | undefined;
  try {
    rule = custom.compile({ ...args }, { slotOf });
  } catch (error) {
    throw refusal(`cannot be compiled: ${messageOf(error)}`);
  }
  isPrepared = true;
  if (isPromise(rule)) throw refusal("has an async compile; await what it needs before defining the op");
  if (typeof rule?.check !== "function") throw refusal("has no check; make its compile return { check }");
  return rule;
}

/** The op gets copies of cells, since the engine shares some between rows. Its words may quote a sensitive one. */
function guard(custom: CustomValidator, args: object, context: Context): CompiledRule {
  const rule = prepare(custom, args, context);
  return {
    check(cell, row) {
      const secrets: string[] = [];
      const copy = ({ text, isSensitive }: Cell): { text: string } => {
        if (isSensitive) secrets.push(text.trim() || text);
        return { text };
      };
      const masked = (words: string): string => secrets.reduce((rest, secret) => rest.replaceAll(secret, MASK), words);
      let answer: unknown;
      try {
        answer = rule.check(copy(cell), { cell: (slot) => copy(row.cell(slot)) });
      } catch (cause) {
        throw new CustomOpError(
          custom.op,
          `threw ${quote(masked(messageOf(cause)))}; make its check return a message`,
          {
            cause,
          },
        );
      }
      if (answer === undefined) return undefined;
      if (typeof answer === "string" && answer !== "") return { code: "worded", pieces: [masked(answer)] };
      if (isPromise(answer)) throw new CustomOpError(custom.op, "has an async check; make it synchronous");
      const given = answer === null ? "null" : answer === "" ? "an empty text" : `a value of type ${typeof answer}`;
      throw new CustomOpError(custom.op, `returned ${given}; make its check return a message, or undefined for a pass`);
    },
  };
}
