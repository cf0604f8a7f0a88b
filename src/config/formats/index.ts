// The named formats. A name is resolved to its parsed pattern here, so that the engine needs no parser.
import type { NamedFormat } from "../../model/validator.js";
import { suggest } from "../nearest.js";
import { parsePattern } from "../pattern.js";
import { dateShapes } from "./dates.js";
import { identifierShapes } from "./identifiers.js";
import { numberShapes } from "./numbers.js";
import type { Shape } from "./shape.js";

let known: Map<string, Shape> | undefined;
const shapes = (): Map<string, Shape> =>
  (known ??= new Map(Object.entries({ ...identifierShapes(), ...dateShapes(), ...numberShapes() })));

export const formatNames = (): string[] => [...shapes().keys()];

/** Throws an error that names the nearest format. */
export function namedFormat(written: string): NamedFormat {
  const name = written.toLowerCase().replaceAll("_", " ");
  const shape = shapes().get(name);
  if (shape === undefined) throw new Error(suggest(name, formatNames()));
  return { name, noun: shape.noun, tree: parsePattern(shape.source).tree };
}
