// Puts constants where the kernels can read them.
import type { BatchVectors } from "../../../batch/batch-vectors.js";
import { SPAN_BYTES } from "../../../batch/span-batch.js";
import { HAS_TIME, NULL, UNSURE, VALUE } from "../../../batch/vector.js";
import type { Address, Vector } from "../../../kernels/kernels.js";
import type { Workspace } from "../../../kernels/workspace.js";
import { isMoment, isNumber, type SqlDatum, TypeMismatch } from "../../../sql/values.js";
import { DAY_MS } from "../../../values/calendar.js";
import { compareFractions, type Fraction, quotient, whole } from "../../../values/fraction.js";

const MAX_WHOLE = 9_000_000_000_000_000_000n;
const LANES_BYTES = 20;
/** Enough days on either side of 1970 for any year of four digits. */
const MAX_DAY = 3_000_000;

/** Writes two lanes of assembly/fractions.ts. Returns false if the number is too large even for an estimate. */
function writeFraction(number: Fraction, bytes: Buffer, at: Address): boolean {
  const { numerator, denominator } = number;
  if (numerator < MAX_WHOLE && numerator > -MAX_WHOLE && denominator < MAX_WHOLE) {
    bytes.writeBigInt64LE(numerator, at);
    bytes.writeBigInt64LE(denominator, at + 8);
    return true;
  }
  const { value } = quotient(number, whole(1));
  bytes.writeDoubleLE(value, at);
  bytes.writeDoubleLE(-(Math.abs(value) * 1e-15 + 1e-290), at + 8);
  return Math.abs(value) < 1e150;
}

/** The state, and the address of the lanes, that `fillVector` needs for a value. */
export function storeConstant(
  value: SqlDatum | TypeMismatch | null,
  workspace: Workspace,
): [state: number, lanes: Address] {
  const lanes = workspace.allocate(LANES_BYTES);
  if (value === null) return [NULL, lanes];
  if (typeof value === "boolean") return [Number(value), lanes];
  if (typeof value === "string") {
    const span = workspace.storeText(value);
    workspace.bytes.copy(workspace.bytes, lanes, span, span + SPAN_BYTES);
    return [value.isWellFormed() ? VALUE : UNSURE, lanes];
  }
  if (value instanceof TypeMismatch) return [UNSURE, lanes];
  if (isNumber(value)) return [writeFraction(value, workspace.bytes, lanes) ? VALUE : UNSURE, lanes];
  if (!isMoment(value) || Math.abs(value.day) > MAX_DAY) return [UNSURE, lanes];
  // Of the wall clock's time, operations read only the day.
  workspace.doubles.set([value.day * DAY_MS, value.instant], lanes / 8);
  workspace.words[lanes / 4 + 4] = value.nanoseconds | (value.hasTime ? HAS_TIME : 0);
  return [VALUE, lanes];
}

/** Returns what tells, for a vector of fractions, which are among these numbers. */
export function numberFinder(
  numbers: readonly Fraction[],
  vectors: BatchVectors,
): (out: Vector, fractions: Vector) => void {
  const { workspace, kernels, batch } = vectors;
  const list = workspace.allocate(16 * numbers.length);
  const areAllWritten = numbers
    .toSorted(compareFractions)
    .every((number, place) => writeFraction(number, workspace.bytes, list + 16 * place));
  if (!areAllWritten) return (out) => vectors.fill(out, UNSURE);
  return (out, fractions) => kernels.findFractions(out, fractions, batch.rows, list, numbers.length);
}
