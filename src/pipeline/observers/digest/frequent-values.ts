// The commonest values of a stream, in bounded memory (the Misra-Gries summary). When all places are taken, a new
// value costs every holder one credit, and those left with none go. A value that makes up more than one in PLACES of
// the stream is sure to stay. The result depends on the order of the values, and on nothing else.
const PLACES = 500;

export class FrequentValues {
  /** Cleared once a value has found no place. From then on, a count may be too low. */
  isExact = true;
  readonly #held = new Map<string, { count: number; credit: number }>();

  add(value: string): void {
    const held = this.#held.get(value);
    if (held !== undefined) {
      held.count++;
      held.credit++;
    } else if (this.#held.size < PLACES) {
      this.#held.set(value, { count: 1, credit: 1 });
    } else {
      this.isExact = false;
      for (const [other, each] of this.#held) if (--each.credit === 0) this.#held.delete(other);
    }
  }

  /** The most frequent first. */
  top(most: number): [value: string, count: number][] {
    const counted = [...this.#held].map(([value, { count }]): [string, number] => [value, count]);
    return counted.sort((a, b) => b[1] - a[1]).slice(0, most);
  }
}
