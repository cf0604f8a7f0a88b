// Exact sets of keys, at any size.
//
// Keys are dealt by hash into partitions, in the order given, so equal keys share a partition and each can be worked
// through alone. One that would not fit in memory is dealt again with another hash. A hash only ever picks a place:
// keys are equal when their bytes are. The seed is random, so no input is unlucky twice.
import { KEY_HEADER, lineAt, rowAt, setPlace } from "./records.js";
import { type Spill, Spool } from "./spool.js";

const PARTITION_BITS = 6;
const SEED = (Math.random() * 2 ** 32) | 0;

/** Each `round` gives another, unrelated hash of the record's key. */
export function hashOf(words: Uint32Array, at: number, round: number): number {
  let hash = SEED + Math.imul(round, 0x9e3779b9);
  for (let word = at + KEY_HEADER, end = at + words[at]!; word < end; word++) {
    hash = Math.imul(hash ^ words[word]!, 0x85ebca6b);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash, 0xc2b2ae35);
}

export class KeySet {
  #partitions: Spool[] | undefined;
  readonly #round: number;

  constructor(
    readonly spill: Spill,
    round = 1,
  ) {
    this.#round = round;
  }

  /** Made on first use, since a rule file may have many keys of tables that are not given. */
  get partitions(): Spool[] {
    return (this.#partitions ??= Array.from({ length: 1 << PARTITION_BITS }, () => new Spool(this.spill)));
  }

  /** Takes in records, adding these numbers to their rows and lines. */
  add(words: Uint32Array, rows: number, lines: number): void {
    const { partitions } = this;
    for (let at = 0; at < words.length; at += words[at]!) {
      const partition = partitions[hashOf(words, at, this.#round) >>> (32 - PARTITION_BITS)]!;
      const to = partition.append(words, at);
      setPlace(partition.page, to, rows + rowAt(words, at), lines + lineAt(words, at));
    }
  }

  /** Yields one partition of each set at a time, such that any key's copies are all in the same yield. */
  static *together(sets: readonly KeySet[]): Generator<Spool[]> {
    const { spill, partitions } = sets[0]!;
    const groups = partitions.map((_, place) => sets.map((set) => set.partitions[place]!));
    const sizeOf = (group: Spool[]): number => group.reduce((sum, { size }) => sum + size, 0);
    // Different keys spread evenly, so what one group has beyond the smallest is repeats, which take no memory.
    const areCrowded = Math.min(...groups.map(sizeOf)) > spill.workingWords / 2;
    for (const group of groups) {
      if (!areCrowded || sizeOf(group) <= spill.workingWords) {
        yield group;
        continue;
      }
      const dealt = group.map((partition) => {
        const set = new KeySet(spill, sets[0]!.#round + 1);
        for (const page of partition.pages()) set.add(page, 0, 0);
        return set;
      });
      yield* KeySet.together(dealt);
      for (const set of dealt) set.clear();
    }
  }

  clear(): void {
    for (const partition of this.#partitions ?? []) partition.clear();
  }
}
