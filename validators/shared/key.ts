import { ALWAYS } from "../../src/model/shortcut.js";
import type { CompiledRule, Context } from "../../src/model/validator.js";

export const KEY_PARTS = { type: "columns", optional: true, doc: "the other columns of a combination" } as const;
export const BY_NUMBER = { type: "boolean", optional: true, doc: "whether numbers are compared by value" } as const;

/** No cell fails by itself: keys are judged once all rows are in. */
export function compileKey({ with: others = [] }: { with?: string[] }, { slotOf }: Context): CompiledRule {
  for (const column of others) slotOf(column);
  return { check: () => undefined, shortcut: ALWAYS };
}
