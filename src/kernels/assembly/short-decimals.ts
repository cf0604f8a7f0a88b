// Reads numbers of up to eight bytes, two cells at a time and without a branch: a minus, digits, and one decimal mark.
//
// Each half of a SIMD register holds the eight bytes that end where a cell does, the first byte lowest, with those
// before the cell masked off. The digits before the mark move up one byte to close its gap. Read as digits too, a 1 in
// the mark's place gives the power of ten to divide by.
import { EXACT, PENDING, READ, SHORT, WHOLE } from "./decimal-flags";
import { endOf, sizeOf } from "./span";
import { firstLane, secondLane, thirdLane } from "./vector";

/** By a cell's size: ones over its bytes. A cell of more than eight has none, and so is not read. */
const OWN_BYTES = memory.data<u64>([
  0, 0xff00000000000000, 0xffff000000000000, 0xffffff0000000000, 0xffffffff00000000, 0xffffffffff000000,
  0xffffffffffff0000, 0xffffffffffffff00, 0xffffffffffffffff, 0,
]);

/** Read from memory, since V8 would build a constant vector anew in every round. */
const CONSTANTS = memory.data<u64>([
  0x3030303030303030, 0x2d2d2d2d2d2d2d2d, 0x0909090909090909, 0x0101010101010101, 0x0a010a010a010a01,
  0x0001006400010064, 0x0001271000012710, 0x0000000100000001, 0x7ff8000000000000, 1, 1022, 1233,
]);

function constant(place: usize): v128 {
  return v128.load64_splat(CONSTANTS + 8 * place);
}

function pairAt(a: usize, b: usize): v128 {
  return v128.load_lane<u64>(b, v128.load64_zero(a), 1);
}

/** Cells that are not empty and not read are PENDING. */
export function parseShortDecimals(out: usize, cell: usize, stride: usize, rows: usize, decimalMark: u8): void {
  const values = firstLane(out, rows),
    units = secondLane(out, rows),
    scales = thirdLane(out, rows);
  const zeros = constant(0),
    minuses = constant(1),
    nines = constant(2),
    lowBits = constant(3);
  const tens = constant(4),
    hundreds = constant(5),
    tenThousands = constant(6),
    leastPowers = constant(7);
  const notNumbers = constant(8),
    one = constant(9),
    exponentBias = constant(10),
    logOfTwo = constant(11);
  const marks = i8x16.splat(decimalMark),
    nothing = v128.xor(marks, marks);
  const last = cell + (rows - 1) * stride;

  for (let row: usize = 0; row < rows; row += 2, cell += 2 * stride) {
    const other = min(cell + stride, last);
    const sizeA = sizeOf(cell),
      sizeB = sizeOf(other);
    const text = pairAt(max(endOf(cell), 8) - 8, max(endOf(other), 8) - 8);
    let own = pairAt(OWN_BYTES + 8 * min(sizeA, 9), OWN_BYTES + 8 * min(sizeB, 9));

    const minus = v128.and(i8x16.eq(text, minuses), v128.andnot(own, i64x2.shl(own, 8)));
    const mark = v128.and(i8x16.eq(text, marks), own);
    own = v128.andnot(own, v128.or(minus, mark));
    const digits = v128.and(i8x16.sub(text, zeros), own);
    const markBit = v128.and(mark, lowBits);
    const hasNoMark = i64x2.eq(markBit, nothing);
    const belowMark = v128.andnot(i64x2.sub(markBit, one), hasNoMark);
    const faults = v128.or(i8x16.sub_sat_u(digits, nines), v128.and(markBit, belowMark));
    const isRead = v128.andnot(i64x2.eq(faults, nothing), i64x2.eq(own, nothing));

    const joined = v128.or(i64x2.shl(v128.and(digits, belowMark), 8), v128.andnot(digits, belowMark));
    const fours = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(joined, tens), 8), hundreds);
    const markFours = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(markBit, tens), 8), hundreds);
    const wholes = i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, markFours), tenThousands);
    const powers = f64x2.convert_low_i32x4_s(i32x4.max_s(i64x2.shuffle(wholes, wholes, 1, 1), leastPowers));
    const isPositive = i64x2.eq(minus, nothing);
    const signed = i64x2.sub(isPositive, v128.xor(i64x2.extend_low_i32x4_u(wholes), isPositive));
    const quotients = v128.or(
      f64x2.div(f64x2.convert_low_i32x4_s(wholes), powers),
      i64x2.shl(v128.not(isPositive), 63),
    );
    // A power of ten follows from its binary exponent, since 1233 / 4096 is nearly the logarithm of 2.
    const places = i16x8.shr_u(i16x8.mul(i16x8.sub(i64x2.shr_u(powers, 52), exponentBias), logOfTwo), 12);

    v128.store(values + 8 * row, v128.bitselect(quotients, notNumbers, isRead));
    v128.store(units + 8 * row, v128.and(signed, isRead));
    store<u64>(scales + 4 * row, i64x2.extract_lane(i32x4.shuffle(places, places, 0, 2, 0, 2), 0));
    const read = u32(i8x16.bitmask(isRead));
    const flags = (0x0101 * u32(READ | EXACT | SHORT)) | (u32(i8x16.bitmask(hasNoMark)) & (0x0101 * u32(WHOLE)));
    const pending = (u32(sizeA != 0) | (u32(sizeB != 0) << 8)) * PENDING;
    store<u16>(out + row, (flags & read) | (pending & ~read));
  }
}
