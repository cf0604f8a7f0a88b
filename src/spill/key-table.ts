import { hashOf } from "./key-set.js";
import { KEY_HEADER } from "./records.js";

const MIN_SLOTS = 256;
/** Before each record stand its hash and a word for the caller. */
const PREFIX = 2;

/** The different keys of one partition: an open hash table over copies of each key's first record. */
export class KeyTable {
  /** The copies. `intern` may replace the array. */
  words = new Uint32Array(1024);
  size = 0;
  /** Whether the latest `intern` added its key. */
  isNew = false;
  #used = 0;
  /** Places in `words`; 0 is free. */
  #slots = new Uint32Array(MIN_SLOTS);

  /** Keeps the memory, since the next partition will be of much the same size. */
  clear(): void {
    this.size = this.#used = 0;
    this.#slots.fill(0);
  }

  /** Returns the place in `words` of the first record with this one's key. */
  intern(source: Uint32Array, at: number): number {
    const hash = hashOf(source, at, 0) >>> 0;
    const size = source[at]!;
    const { words } = this;
    const slots = this.#slots;
    let slot = this.#home(hash);
    for (let place; (place = slots[slot]!) !== 0; slot = (slot + 1) & (slots.length - 1)) {
      if (words[place - PREFIX] !== hash || words[place] !== size) continue;
      let offset = KEY_HEADER;
      while (offset < size && words[place + offset] === source[at + offset]) offset++;
      if (offset < size) continue;
      this.isNew = false;
      return place;
    }
    this.isNew = true;
    const place = (slots[slot] = this.#copy(source, at, hash));
    if (++this.size * 2 > slots.length) this.#grow();
    return place;
  }

  /** Sets the key's mark, and returns whether this is the first time. */
  mark(place: number): boolean {
    const wasClear = this.words[place - 1] === 0;
    this.words[place - 1] = 1;
    return wasClear;
  }

  isMarked(place: number): boolean {
    return this.words[place - 1] === 1;
  }

  #home(hash: number): number {
    return hash >>> (Math.clz32(this.#slots.length) + 1);
  }

  #copy(source: Uint32Array, at: number, hash: number): number {
    const size = source[at]!;
    const place = this.#used + PREFIX;
    this.#used = place + size;
    if (this.#used > this.words.length) {
      const larger = new Uint32Array(Math.ceil(1.5 * this.#used));
      larger.set(this.words);
      this.words = larger;
    }
    const { words } = this;
    words[place - PREFIX] = hash;
    words[place - 1] = 0;
    for (let offset = 0; offset < size; offset++) words[place + offset] = source[at + offset]!;
    return place;
  }

  #grow(): void {
    const slots = (this.#slots = new Uint32Array(2 * this.#slots.length));
    for (let place = PREFIX; place < this.#used; place += this.words[place]! + PREFIX) {
      let slot = this.#home(this.words[place - PREFIX]!);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = place;
    }
  }
}
