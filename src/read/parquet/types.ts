// Decides, from a field's physical type and its annotation, how its values become cells.
import { type Cell, decodedCell, textCell } from "../../values/cell.js";
import { decodeMarking } from "../utf8.js";
import { damaged, pastLimit } from "./faults.js";
import { decimalText, float16Text, float32Text, integerText } from "./numbers.js";
import type { Struct } from "./thrift.js";
import { dateText, int96Text, intervalText, timestampText, timeText } from "./times.js";

export const Physical = { boolean: 0, int32: 1, int64: 2, int96: 3, float: 4, double: 5, bytes: 6, fixed: 7 };
const WIDTHS = [1, 4, 8, 12, 4, 8];

/** Makes the cell for one value, given in its plain encoding without any length before it. */
type Spell = (bytes: Buffer, from: number, to: number) => Cell;

export interface ValueType {
  physical: number;
  /** In bytes; absent if it varies. A boolean is handed over as one byte. */
  width: number | undefined;
  spell: Spell;
}

const ELEMENT = { type: 1, length: 2, convertedType: 6, scale: 7, logicalType: 10 };
const MAX_DECIMAL_DIGITS = 1000;

// Annotations by their codes, in the current scheme and in the older one. The rest change nothing about a cell.
const LOGICAL: Record<number, string> = {
  ...{ 2: "map", 3: "list", 5: "decimal", 6: "date", 7: "time", 8: "timestamp" },
  ...{ 10: "integer", 14: "uuid", 15: "float16" },
};
const CONVERTED: Record<number, string> = {
  ...{ 1: "map", 2: "map", 3: "list", 5: "decimal", 6: "date", 7: "time", 8: "time", 9: "timestamp", 10: "timestamp" },
  ...{ 11: "unsigned", 12: "unsigned", 13: "unsigned", 14: "unsigned", 21: "interval" },
};
const CONVERTED_MILLISECONDS = [7, 9];

const BOOLEANS: Cell[] = ["false", "true"].map((text) => ({ text, type: "boolean" }));
const numberCell = (text: string): Cell => ({ text, type: "number" });
const dateCell = (text: string): Cell => ({ text, type: "date" });
const mismatch = (): never => damaged("a field's type is not valid");

function logicalTypeOf(element: Struct): { name: string; details: Struct } | undefined {
  if (!element.has(ELEMENT.logicalType)) return undefined;
  const union = element.struct(ELEMENT.logicalType);
  const name = LOGICAL[union.choice];
  return name === undefined ? undefined : { name, details: union.struct(union.choice) };
}

export const annotationOf = (element: Struct): string | undefined =>
  logicalTypeOf(element)?.name ?? CONVERTED[element.number(ELEMENT.convertedType, 0)];

export function valueTypeOf(element: Struct): ValueType {
  const physical = element.number(ELEMENT.type);
  const width = physical === Physical.fixed ? element.number(ELEMENT.length) : WIDTHS[physical];
  if (physical > Physical.fixed || width === 0) mismatch();
  return { physical, width, spell: annotatedSpell(element, physical, width) ?? bareSpell(physical) };
}

function bareSpell(physical: number): Spell {
  switch (physical) {
    case Physical.boolean:
      return (bytes, from) => BOOLEANS[bytes[from]!]!;
    case Physical.int32:
    case Physical.int64:
      return (bytes, from, to) => numberCell(integerText(bytes, from, to, true));
    case Physical.int96:
      return (bytes, from) => dateCell(int96Text(bytes, from));
    case Physical.float:
      return (bytes, from) => numberCell(float32Text(bytes.readFloatLE(from)));
    case Physical.double:
      return (bytes, from) => numberCell(String(bytes.readDoubleLE(from)));
    default:
      return (bytes, from, to) => decodedCell(decodeMarking(bytes, from, to));
  }
}

function annotatedSpell(element: Struct, physical: number, width: number | undefined): Spell | undefined {
  const details = logicalTypeOf(element)?.details;
  const annotation = annotationOf(element);
  const isInteger = physical === Physical.int32 || physical === Physical.int64;
  const isFixed = (size: number): boolean => physical === Physical.fixed && width === size;
  const only = (fits: boolean, spell: Spell): Spell => (fits ? spell : mismatch());

  switch (annotation) {
    case "integer":
    case "unsigned": {
      const isSigned = details?.flag(2, true) ?? false;
      return only(isInteger, (bytes, from, to) => numberCell(integerText(bytes, from, to, isSigned)));
    }
    case "decimal": {
      const scale = details?.number(1) ?? element.number(ELEMENT.scale, 0);
      return only(isInteger || physical >= Physical.bytes, decimalSpell(scale, isInteger));
    }
    case "date":
      return only(physical === Physical.int32, (bytes, from) => dateCell(dateText(bytes.readInt32LE(from))));
    case "time":
    case "timestamp": {
      if (physical === Physical.int96) return undefined;
      const { digits, zone } = clockOf(element, details);
      const text = annotation === "time" ? timeText : timestampText;
      return only(isInteger, (bytes, from, to) => {
        const ticks = to - from === 4 ? BigInt(bytes.readInt32LE(from)) : bytes.readBigInt64LE(from);
        return dateCell(text(ticks, digits) + zone);
      });
    }
    case "uuid":
      return only(isFixed(16), (bytes, from, to) =>
        textCell(bytes.toString("hex", from, to).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")),
      );
    case "float16":
      return only(isFixed(2), (bytes, from) => numberCell(float16Text(bytes.readUInt16LE(from))));
    case "interval":
      return only(isFixed(12), (bytes, from) => textCell(intervalText(bytes, from)));
    default:
      return undefined;
  }
}

/** How many digits of a second a time counts, and its zone. The older annotations always mean UTC. */
function clockOf(element: Struct, details: Struct | undefined): { digits: number; zone: string } {
  if (details === undefined) {
    return { digits: CONVERTED_MILLISECONDS.includes(element.number(ELEMENT.convertedType)) ? 3 : 6, zone: "Z" };
  }
  return { digits: [3, 6, 9][details.struct(2).choice - 1] ?? mismatch(), zone: details.flag(1, false) ? "Z" : "" };
}

function decimalSpell(scale: number, isInteger: boolean): Spell {
  const refuse = (): never => pastLimit(`has a decimal of more than ${MAX_DECIMAL_DIGITS} digits`, "store it as text");
  if (scale > MAX_DECIMAL_DIGITS) refuse();
  if (isInteger) return (bytes, from, to) => numberCell(decimalText(integerText(bytes, from, to, true), scale));
  return (bytes, from, to) => {
    if (to === from) damaged("a decimal has no digits");
    // A byte holds more than two digits.
    if (to - from > MAX_DECIMAL_DIGITS / 2) refuse();
    const unscaled = BigInt.asIntN((to - from) * 8, BigInt(`0x${bytes.toString("hex", from, to)}`));
    return numberCell(decimalText(String(unscaled), scale));
  };
}
