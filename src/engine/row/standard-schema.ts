// Standard Schema v1 (https://standardschema.dev), by which web frameworks and form libraries take any validator.
import { ABSENT } from "../../values/cell.js";
import type { Column, Plan } from "../plan.js";
import type { Examination } from "./record-checker.js";

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly string[];
}

type StandardResult<Row> =
  { readonly value: Row; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

export interface StandardProps<Row> {
  readonly version: 1;
  readonly vendor: "rowcheck";
  /** Gives back the very value it was given, or its errors. `libraryOptions` may have a `locale`. */
  readonly validate: (
    value: unknown,
    options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
  ) => StandardResult<Row>;
  /** For type inference only. */
  readonly types?: { readonly input: Row; readonly output: Row };
}

/** @internal The errors, each with the path at which the input has, or should have had, the value. */
export function issuesOf(examination: Examination, plan: Plan): StandardIssue[] {
  const errors = examination.findings.filter(({ severity }) => severity === "error");
  const paths = errors.length > 0 ? pathsOf(examination, plan) : undefined;
  return errors.map(({ column, message }) =>
    column === undefined ? { message } : { message, path: paths?.get(column) ?? [column] },
  );
}

/** `address.zip`, but not `No. of children`. */
const isDotted = (name: string): boolean => /^[^.\s]+(\.[^.\s]+)+$/.test(name);

/** By column. */
function pathsOf({ layout, binding }: Examination, { columns }: Plan): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  if (layout === undefined || binding === undefined) return paths;
  const { keys, isForm } = layout;
  const indexOf = ({ slot }: Column): number => binding.places[slot]!.index;

  // An absent column is looked for under its alias, unless the input goes by names.
  const usesNames = columns.some((column) => column.name !== column.label && keys[indexOf(column)] === column.name);
  for (const { name, label } of columns.filter((column) => indexOf(column) === ABSENT)) {
    const key = usesNames || isDotted(name) ? name : label;
    paths.set(label, !isForm && isDotted(key) ? key.split(".") : [key]);
  }
  for (const { label, index } of binding.fields) {
    if (index !== ABSENT) paths.set(label, layout.paths?.[index] ?? [keys[index]!]);
  }
  return paths;
}
