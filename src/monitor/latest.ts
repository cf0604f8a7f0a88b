/** The latest few of any number of items, which may come in any order. Of equal times, the one added later wins. */
export class Latest<Item> {
  readonly #kept: { time: number; item: Item }[] = [];

  constructor(readonly most: number) {}

  add(time: number, item: Item): void {
    const kept = this.#kept;
    kept.splice(kept.findLastIndex((other) => other.time <= time) + 1, 0, { time, item });
    if (kept.length > this.most) kept.shift();
  }

  /** Oldest first. */
  get items(): Item[] {
    return this.#kept.map(({ item }) => item);
  }
}
