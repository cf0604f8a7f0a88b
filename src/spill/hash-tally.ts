import { HASH } from "./key-partitions.js";

/** Small enough to stay in the processor's cache. */
const WORDS = 1 << 15;

/**
 * Counts up to two for the low bits of each key's hash. Where keys are meant to be unique nearly all are, and this
 * shows it far more cheaply than a table of the keys themselves.
 */
export class HashTally {
  /** Two bits for each count: seen, and seen again. */
  readonly #counts = new Int32Array(WORDS);

  clear(): void {
    this.#counts.fill(0);
  }

  addAll(words: Uint32Array, from: number, to: number): void {
    const counts = this.#counts;
    for (let at = from; at < to; at += words[at]!) {
      const hash = words[at + HASH]!;
      const place = (hash >>> 4) & (WORDS - 1);
      const seen = 1 << (2 * (hash & 15));
      counts[place]! |= seen | ((counts[place]! & seen) << 1);
    }
  }

  /** False only for a key that occurs once among those added. */
  mayRepeat(words: Uint32Array, at: number): boolean {
    const hash = words[at + HASH]!;
    return (this.#counts[(hash >>> 4) & (WORDS - 1)]! & (2 << (2 * (hash & 15)))) !== 0;
  }
}
