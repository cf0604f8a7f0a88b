import { endianness } from "node:os";
import { type Spill, Spool } from "./spool.js";

/** Which of a double's two words has its sign and exponent. */
const HIGH = endianness() === "LE" ? 1 : 0;
const SIGN = 1 << 31;
const MAX_PIECE = 4096;
/** Up to this many, sorting is quicker than another pass over all. */
const MAX_SORTED = 1 << 17;

const single = new Float64Array(1);
const singleWords = new Uint32Array(single.buffer);
const doublesOf = (words: Uint32Array): Float64Array =>
  new Float64Array(words.buffer, words.byteOffset, words.length / 2);

/** The doubles that begin with certain bits, once those are flipped so that they sort as the doubles do. */
interface Prefix {
  bits: Int32Array;
  known: Int32Array;
}

/** Any number of doubles. */
export class NumberList {
  readonly #spool: Spool;
  /** What the latest search has sorted, and the place of its first value. */
  #sorted: { first: number; values: Float64Array } | undefined;

  constructor(spill: Spill) {
    this.#spool = new Spool(spill);
  }

  add(value: number): void {
    single[0] = value;
    const at = this.#spool.reserve(2);
    this.#spool.page[at] = singleWords[0]!;
    this.#spool.page[at + 1] = singleWords[1]!;
  }

  addAll(values: Float64Array): void {
    for (let from = 0; from < values.length; from += MAX_PIECE) {
      const piece = values.subarray(from, from + MAX_PIECE);
      const at = this.#spool.reserve(2 * piece.length);
      doublesOf(this.#spool.page).set(piece, at / 2);
    }
  }

  /** In the order added. */
  *[Symbol.iterator](): Generator<number> {
    for (const page of this.#spool.pages()) yield* doublesOf(page);
  }

  /**
   * The value at this place, from 0, in ascending order; all values must have been added. Each pass counts its way to 16
   * more of the value's bits, until so few values begin with them that they can be sorted.
   */
  ranked(wanted: number): number {
    const near = this.#sorted?.values[wanted - this.#sorted.first];
    if (near !== undefined) return near;
    const prefix: Prefix = { bits: new Int32Array(2), known: new Int32Array(2) };
    let first = 0;
    for (let pass = 0; pass < 4; pass++) {
      const [word, shift] = [pass >> 1, pass % 2 === 0 ? 16 : 0];
      const counts = new Float64Array(1 << 16);
      for (const page of this.#spool.pages()) countDigits(page, prefix, word, shift, counts);
      let digit = 0;
      while (wanted >= first + counts[digit]!) first += counts[digit++]!;
      prefix.bits[word]! |= digit << shift;
      prefix.known[word]! |= 0xffff << shift;
      if (counts[digit]! > Math.min(MAX_SORTED, this.#spool.spill.workingWords / 2)) continue;
      const values = new Float64Array(counts[digit]!);
      let count = 0;
      for (const page of this.#spool.pages()) count = gather(page, prefix, values, count);
      this.#sorted = { first, values: values.sort() };
      return values[wanted - first]!;
    }
    const flip = ~prefix.bits[0]! >> 31;
    singleWords[HIGH] = prefix.bits[0]! ^ (flip | SIGN);
    singleWords[1 - HIGH] = prefix.bits[1]! ^ flip;
    return single[0]!;
  }
}

/** Signed words keep V8 to integer arithmetic. */
const signedWordsOf = (page: Uint32Array): Int32Array => new Int32Array(page.buffer, page.byteOffset, page.length);

function countDigits(
  page: Uint32Array,
  { bits, known }: Prefix,
  word: number,
  shift: number,
  counts: Float64Array,
): void {
  const words = signedWordsOf(page);
  const [highBits, lowBits, highKnown, lowKnown] = [bits[0]!, bits[1]!, known[0]!, known[1]!];
  for (let at = 0; at < words.length; at += 2) {
    const flip = words[at + HIGH]! >> 31;
    const high = words[at + HIGH]! ^ (flip | SIGN);
    const low = words[at + 1 - HIGH]! ^ flip;
    if ((high & highKnown) === highBits && (low & lowKnown) === lowBits)
      counts[((word === 0 ? high : low) >>> shift) & 0xffff]!++;
  }
}

/** Returns how many `values` now holds. */
function gather(page: Uint32Array, { bits, known }: Prefix, values: Float64Array, count: number): number {
  const words = signedWordsOf(page);
  const doubles = doublesOf(page);
  const [highBits, lowBits, highKnown, lowKnown] = [bits[0]!, bits[1]!, known[0]!, known[1]!];
  for (let at = 0; at < words.length; at += 2) {
    const flip = words[at + HIGH]! >> 31;
    const hasHigh = ((words[at + HIGH]! ^ (flip | SIGN)) & highKnown) === highBits;
    if (hasHigh && ((words[at + 1 - HIGH]! ^ flip) & lowKnown) === lowBits) values[count++] = doubles[at >> 1]!;
  }
  return count;
}
