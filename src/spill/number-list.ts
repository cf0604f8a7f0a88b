import { type Spill, Spool } from "./spool.js";

const bits = new DataView(new ArrayBuffer(8));
const SIGN = 0x80000000;

/** Any number of doubles. Each is kept as two words that sort as it does. */
export class NumberList {
  readonly #spool: Spool;

  constructor(spill: Spill) {
    this.#spool = new Spool(spill);
  }

  add(value: number): void {
    bits.setFloat64(0, value);
    const flip = bits.getInt32(0) >> 31;
    const at = this.#spool.reserve(2);
    this.#spool.page[at] = bits.getUint32(0) ^ (flip | SIGN);
    this.#spool.page[at + 1] = bits.getUint32(4) ^ flip;
  }

  /** In the order added. */
  *[Symbol.iterator](): Generator<number> {
    for (const page of this.#spool.pages())
      for (let at = 0; at < page.length; at += 2) yield valueOf(page[at]!, page[at + 1]!);
  }

  /** The value at this place, from 0, in ascending order. Four passes each count their way to 16 more of its bits. */
  ranked(place: number): number {
    const found = new Uint32Array(2);
    const known = new Uint32Array(2);
    for (let pass = 0; pass < 4; pass++) {
      const word = pass >> 1;
      const shift = pass % 2 === 0 ? 16 : 0;
      const counts = new Float64Array(1 << 16);
      for (const page of this.#spool.pages()) {
        for (let at = 0; at < page.length; at += 2) {
          const differs = ((page[at]! ^ found[0]!) & known[0]!) | ((page[at + 1]! ^ found[1]!) & known[1]!);
          if (differs === 0) counts[(page[at + word]! >>> shift) & 0xffff]!++;
        }
      }
      let digit = 0;
      while (place >= counts[digit]!) place -= counts[digit++]!;
      found[word]! |= digit << shift;
      known[word]! |= 0xffff << shift;
    }
    return valueOf(found[0]!, found[1]!);
  }
}

function valueOf(high: number, low: number): number {
  const flip = ~high >> 31;
  bits.setInt32(0, high ^ (flip | SIGN));
  bits.setInt32(4, low ^ flip);
  return bits.getFloat64(0);
}
