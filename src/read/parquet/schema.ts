// The tree of fields, which the footer lists depth first.
import { MAX_COLUMNS, MAX_NESTING, MAX_RECORD_BYTES, MIB } from "../../limits.js";
import { decodeMarking } from "../utf8.js";
import { damaged, pastLimit } from "./faults.js";
import type { Struct } from "./thrift.js";
import { annotationOf, type ValueType, valueTypeOf } from "./types.js";

const ELEMENT = { repetition: 3, name: 4, children: 5 };
const REPETITIONS = ["required", "optional", "repeated"] as const;

export interface ParquetField {
  name: string;
  /** With its ancestors' names, joined by dots. */
  path: string;
  repetition: (typeof REPETITIONS)[number];
  /** How many fields on the path, this one included, may be absent. */
  definitionLevel: number;
  /** How many fields on the path, this one included, repeat. */
  repetitionLevel: number;
  annotation: string | undefined;
  /** Empty for a leaf. */
  children: ParquetField[];
  /** The leaves at or below this field are those from `firstLeaf` up to `endLeaf`. */
  firstLeaf: number;
  endLeaf: number;
}

/** A field that holds values, and so has a column of pages. */
export interface Leaf extends ParquetField {
  type: ValueType;
}

export interface ParquetSchema {
  fields: ParquetField[];
  leaves: Leaf[];
}

type Parent = Pick<ParquetField, "definitionLevel" | "repetitionLevel">;

export const nameOf = (bytes: Buffer): string => decodeMarking(bytes).toWellFormed();

export function readSchema(elements: Iterator<Struct, void>): ParquetSchema {
  const leaves: Leaf[] = [];
  let fieldCount = 0;
  let pathsLength = 0;
  const next = (): Struct => elements.next().value ?? damaged("its schema lacks fields");

  function readChildren(element: Struct, parent: Parent, prefix: string, depth: number): ParquetField[] {
    const children: ParquetField[] = [];
    for (let left = element.number(ELEMENT.children, 0); left > 0; left--) {
      children.push(readField(parent, prefix, depth));
    }
    return children;
  }

  function readField(parent: Parent, prefix: string, depth: number): ParquetField {
    const element = next();
    const name = element.binary(ELEMENT.name);
    pathsLength += prefix.length + name.length;
    if (depth > MAX_NESTING) pastLimit(`nests more than ${MAX_NESTING} deep`, "flatten it");
    if (++fieldCount > MAX_COLUMNS) pastLimit(`has more than ${MAX_COLUMNS} fields`, "split it");
    if (pathsLength > MAX_RECORD_BYTES) pastLimit(`has over ${MAX_RECORD_BYTES / MIB} MiB of names`, "shorten them");

    const repetition = REPETITIONS[element.number(ELEMENT.repetition)] ?? damaged("its schema is not valid");
    const field: ParquetField = {
      name: nameOf(name),
      path: prefix + nameOf(name),
      repetition,
      definitionLevel: parent.definitionLevel + Number(repetition !== "required"),
      repetitionLevel: parent.repetitionLevel + Number(repetition === "repeated"),
      annotation: annotationOf(element),
      children: [],
      firstLeaf: leaves.length,
      endLeaf: 0,
    };
    field.children = readChildren(element, field, `${field.path}.`, depth + 1);
    if (field.children.length === 0) leaves.push(Object.assign(field, { type: valueTypeOf(element) }));
    field.endLeaf = leaves.length;
    return field;
  }

  const fields = readChildren(next(), { definitionLevel: 0, repetitionLevel: 0 }, "", 1);
  if (!elements.next().done) damaged("its schema has stray fields");
  return { fields, leaves };
}
