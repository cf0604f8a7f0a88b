import { HASH } from "./key-partitions.js";
import { KEY_HEADER, setPlace } from "./records.js";

const MIN_SLOTS = 256;

/** The different keys of one partition: an open hash table over copies of each key's first record. */
export class KeyTable {
  /** The copies, with their true rows and lines, each behind a word for its marks. `intern` may replace the array. */
  words = new Uint32Array(1024);
  size = 0;
  /** Whether the latest `intern` added its key. */
  isNew = false;
  #used = 0;
  /** Pairs of a hash and a place in `words`, which is 0 in a free slot. */
  #slots = new Int32Array(2 * MIN_SLOTS);

  /** Keeps the memory, since the next partition will be of much the same size. */
  clear(): void {
    this.size = this.#used = 0;
    this.#slots.fill(0);
  }

  /** Returns the place in `words` of the first record with this one's key. Its row and line count from so many. */
  intern(source: Uint32Array, at: number, rows: number, lines: number): number {
    const hash = source[at + HASH]! | 0;
    const size = source[at]!;
    const { words } = this;
    const slots = this.#slots;
    const last = slots.length - 2;
    let slot = (hash << 1) & last;
    for (let place; (place = slots[slot + 1]!) !== 0; slot = (slot + 2) & last) {
      if (slots[slot] !== hash || words[place] !== size) continue;
      let offset = KEY_HEADER;
      while (offset < size && words[place + offset] === source[at + offset]) offset++;
      if (offset < size) continue;
      this.isNew = false;
      return place;
    }
    this.isNew = true;
    const place = this.#copy(source, at, size);
    setPlace(this.words, place, rows + source[at + 1]!, lines + source[at + 2]!);
    slots[slot] = hash;
    slots[slot + 1] = place;
    // Three slots to a key keep most searches to one step.
    if (++this.size * 6 > slots.length) this.#grow();
    return place;
  }

  /** Sets a mark, which is one bit, on the key. Returns whether this is the first time. */
  mark(place: number, mark: number): boolean {
    const wasClear = !this.isMarked(place, mark);
    this.words[place - 1]! |= mark;
    return wasClear;
  }

  isMarked(place: number, mark: number): boolean {
    return (this.words[place - 1]! & mark) !== 0;
  }

  #copy(source: Uint32Array, at: number, size: number): number {
    const place = this.#used + 1;
    this.#used = place + size;
    if (this.#used > this.words.length) {
      const larger = new Uint32Array(Math.ceil(1.5 * this.#used));
      larger.set(this.words);
      this.words = larger;
    }
    const { words } = this;
    words[place - 1] = 0;
    words[place] = size;
    for (let offset = KEY_HEADER; offset < size; offset++) words[place + offset] = source[at + offset]!;
    return place;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(2 * old.length));
    const last = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from]! << 1) & last;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & last;
      slots[slot] = old[from]!;
      slots[slot + 1] = old[from + 1]!;
    }
  }
}
