// Parses a column into a vector of moments. The state of a cell that is not read is 0, and its times are NaN.
//
// A format comes as a layout, which src/batch/date-layout.ts makes. Each field takes as many digits as it may. Luxon's
// pattern tries the same first, so wherever that gets to the cell's end, the two agree.
import { dayOf } from "./calendar";
import { beginShape, keepShape, MAX_SHAPE_BYTES, noteDigits, parseKnownShapes } from "./date-shapes";
import { countDigits, digitsAt, tenTo } from "./digits";
import { foundDetail, foundOffset, midnightOf, parseIso, parseUsualIso, setFound, timeOf } from "./iso-dates";
import { HAS_TIME, setMoment } from "./moments";
import { endOf, sizeOf, startOf } from "./span";
import { firstLane, secondLane, setState } from "./vector";
import { isUtc, toWall } from "./zone";

// A layout is three bytes (whether it has a time, which ISO dates it cannot match, and whether it has a day), then four for each step.
const enum Step {
  End,
  /** The byte expected. */
  Literal,
  /** The field's place, and its fewest and most digits. */
  Digits,
  /** The field's place, then how many letters are compared. The names are those of NAMES. */
  Name,
  Fraction,
  /** Whether a colon comes before the minutes. */
  Offset,
}

const enum Field {
  Year,
  ShortYear,
  Month,
  Day,
  Hour,
  HourOfHalf,
  Minute,
  Second,
  Millisecond,
  Half,
  Weekday,
}

/** Which ISO dates are read in place of a format that they cannot match. */
const enum Fallback {
  None,
  Days,
  All,
}

const FIELDS = memory.data(48, 16);
const UNSET = -1;

function field(place: Field): i32 {
  return load<i32>(FIELDS + 4 * place);
}

/** Each text field's names, in lower case and 16 bytes apiece. src/batch/date-layout.ts fills it in. */
export const NAMES = memory.data(16 * (12 + 2 + 7), 16);

/** Returns the address after the name, or 0. */
function takeName(at: usize, end: usize, place: Field, most: usize): usize {
  const first = place == Field.Month ? 0 : place == Field.Half ? 12 : 14;
  const count = place == Field.Month ? 12 : place == Field.Half ? 2 : 7;
  const letters = v128.or(v128.load(at), i8x16.splat(0x20));
  for (let index = 0; index < count; index++) {
    const name = v128.load(NAMES + 16 * (first + index));
    const size = min(usize(ctz(i8x16.bitmask(i8x16.eq(name, i8x16.splat(0))))), most);
    if (usize(ctz(i8x16.bitmask(i8x16.ne(letters, name)))) < size || at + size > end) continue;
    store<i32>(FIELDS + 4 * place, index + 1);
    return at + size;
  }
  return 0;
}

/** `+02:00`, or without a colon `+0200`. Returns the address after it, or 0. */
function takeOffset(at: usize, end: usize, hasColon: bool): usize {
  const sign = load<u8>(at);
  const minutes = at + 3 + usize(hasColon);
  if (minutes + 2 > end || (sign != 0x2b && sign != 0x2d) || (hasColon && load<u8>(at, 3) != 0x3a)) return 0;
  if (countDigits(at + 1, 2) < 2 || countDigits(minutes, 2) < 2) return 0;
  const offset = timeOf(digitsAt(at + 1, 2), digitsAt(minutes, 2), 0);
  setFound(foundDetail, sign == 0x2b ? offset : -offset);
  return isNaN(offset) ? 0 : minutes + 2;
}

/** By field: where its digits end in `yyyyMMddHHmmss`. */
const DIGITS_END = memory.data<u8>([4, 4, 6, 8, 10, 10, 12, 14]);

/** Whether the fields of the latest cell are all such as a shape can hold. */
let hasPlainFields = false;
let isMonthNamed = false;

/** `start` is the cell's. */
function takeStep(start: usize, at: usize, end: usize, step: usize): usize {
  const kind = load<u8>(step);
  if (kind == Step.Literal) return at < end && load<u8>(at) == load<u8>(step, 1) ? at + 1 : 0;
  if (kind == Step.Offset || load<u8>(step, 1) == Field.Millisecond || load<u8>(step, 1) == Field.Weekday)
    hasPlainFields = false;
  if (kind == Step.Name && load<u8>(step, 1) == Field.Month) isMonthNamed = true;
  if (kind == Step.Name) return takeName(at, end, load<u8>(step, 1), load<u8>(step, 2));
  if (kind == Step.Offset) return takeOffset(at, end, load<bool>(step, 1));
  const count = countDigits(at, min(end - at, usize(load<u8>(step, 3))));
  if (count < usize(load<u8>(step, 2))) return 0;
  if (hasPlainFields) noteDigits(at - start, count, load<u8>(DIGITS_END + load<u8>(step, 1)));
  let value = digitsAt(at, count);
  // Luxon's own arithmetic, which is not always exact.
  if (kind == Step.Fraction) value = i32(floor((f64(value) / tenTo(i32(count))) * 1000));
  store<i32>(FIELDS + 4 * load<u8>(step, 1), value);
  return at + count;
}

function parseLaidOut(cell: usize, layout: usize): f64 {
  const end = endOf(cell);
  let at = startOf(cell);
  hasPlainFields = sizeOf(cell) <= MAX_SHAPE_BYTES;
  isMonthNamed = false;
  beginShape();
  v128.store(FIELDS, i32x4(0, UNSET, 0, 1));
  v128.store(FIELDS, i32x4(0, UNSET, 0, 0), 16);
  v128.store(FIELDS, i32x4(0, 0, 0, 0), 32);
  setFound(load<bool>(layout) ? HAS_TIME : 0, NaN);
  for (let step = layout + 3; load<u8>(step) != Step.End; step += 4) {
    at = takeStep(startOf(cell), at, end, step);
    if (at == 0) return NaN;
  }
  if (at != end) return NaN;

  const short = field(Field.ShortYear);
  const year = short == UNSET ? field(Field.Year) : short + (short > 60 ? 1900 : 2000);
  let hour = field(Field.Hour);
  if (field(Field.HourOfHalf) != UNSET) {
    if (u32(field(Field.HourOfHalf) - 1) >= 12) return NaN;
    hour = (field(Field.HourOfHalf) % 12) + 12 * (field(Field.Half) - 1);
  }
  const midnight = midnightOf(year, field(Field.Month), field(Field.Day));
  // The year 1 began on a Monday.
  if (field(Field.Weekday) != 0 && field(Field.Weekday) != ((dayOf(midnight) + 719162) % 7) + 1) return NaN;
  return midnight + timeOf(hour, field(Field.Minute), field(Field.Second)) + f64(field(Field.Millisecond));
}

/** Remembers the shape of a cell that `parseLaidOut` has just read. */
function learnShape(cell: usize, layout: usize, shapes: usize): void {
  if (!hasPlainFields) return;
  const month = isMonthNamed ? field(Field.Month) : 0;
  keepShape(shapes, cell, month, i32(!load<bool>(layout, 2)), field(Field.ShortYear) != UNSET, field(Field.Half));
}

/**
 * `layout` is 0 for ISO 8601. Otherwise `shapes` has room for date-shapes.ts to remember those of this layout.
 * Outside UTC, a date that names no zone has no instant yet. Returns how many cells that are not empty are not read.
 */
export function parseMoments(out: usize, cells: usize, stride: usize, rows: usize, layout: usize, shapes: usize): i32 {
  const fallback = layout == 0 ? Fallback.All : load<u8>(layout, 1);
  const instants = secondLane(out, rows);
  // All ones are a NaN.
  if (!isUtc()) memory.fill(instants, 0xff, 8 * rows);
  let unread = 0;
  let wasIso = layout == 0;
  let wasUsual = true;
  for (let row: usize = 0; row < rows; row++) {
    // The quick readers go on for as long as they can, but are not tried on a column that never suits them.
    const from = row;
    if (wasUsual || (row & 7) == 0) {
      if (wasIso) row = parseUsualIso(out, cells, stride, row, rows);
      else row = parseKnownShapes(out, cells, stride, row, rows, shapes, load<bool>(layout) ? HAS_TIME : 0);
      if (row == rows) break;
    }
    const cell = cells + row * stride;
    wasUsual = row > from || sizeOf(cell) == 0;
    let clock: f64 = NaN;
    if (sizeOf(cell) > 0 && layout != 0) {
      clock = parseLaidOut(cell, layout);
      if (!isNaN(clock)) learnShape(cell, layout, shapes);
      wasIso = isNaN(clock) && fallback == Fallback.All;
    }
    if (isNaN(clock) && (fallback == Fallback.All || (fallback == Fallback.Days && sizeOf(cell) <= 10))) {
      clock = parseIso(startOf(cell), endOf(cell));
    }
    if (isNaN(clock)) {
      setMoment(out, rows, row, NaN, NaN, 0);
      setState(out, row, 0);
      unread += i32(sizeOf(cell) > 0);
    } else if (isNaN(foundOffset)) {
      setMoment(out, rows, row, clock, NaN, foundDetail);
    } else {
      setMoment(out, rows, row, toWall(clock - foundOffset), clock - foundOffset, foundDetail | HAS_TIME);
    }
  }
  if (isUtc()) memory.copy(instants, firstLane(out, rows), 8 * rows);
  return unread;
}
