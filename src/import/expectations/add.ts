import { nearest } from "../../config/nearest.js";
import { messageOf } from "../../errors.js";
import type { Omission, Origin, TableDraft } from "../draft.js";
import type { Fields } from "../fields.js";
import { unsupported } from "../unsupported.js";

/** A check, or a rule with its `column`. */
export type Translated = Fields | Fields[];

/** Adds what a test translates to. If `translate` throws, nothing of it is added, and it is unsupported. */
export function addTranslated(
  table: TableDraft,
  origin: Origin,
  original: Omit<Omission, "reason">,
  translate: () => Translated,
): void {
  try {
    for (const fields of [translate()].flat()) {
      const { column, ...rule } = fields;
      const id = original.id ?? original.op;
      if (fields.op !== undefined) table.rule(origin, column as string, { ...rule, id });
      // A query has no column of its own to be known by.
      else if (fields.metric !== "sql" || (original.id ?? !original.column)) table.check(origin, { ...fields, id });
      else table.check(origin, { ...fields, id: `${id}(${original.column})` });
    }
  } catch (error) {
    const reason = error instanceof RangeError ? "it is too large, or nests too deep" : messageOf(error);
    table.unsupported(origin, { ...original, reason });
  }
}

export function lookUp<Known>(known: Record<string, Known>, name: string, noun: string): Known {
  if (Object.hasOwn(known, name)) return known[name]!;
  const close = nearest(name, Object.keys(known));
  unsupported(`it is no ${noun} that rowcheck knows${close === undefined ? "" : `; the nearest is ${close}`}`);
}
