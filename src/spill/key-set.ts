// Exact sets of keys, at any size.
//
// Keys arrive sorted into partitions by hash, so equal keys share a partition and each can be worked through alone.
// While the budget lasts they are kept just as they came. After that each partition's share goes to a spool, behind a
// header that has its size, and the rows and lines that come before it. A partition that would not fit in memory is
// dealt again with another hash.
import { type PartitionedKeys, partitionKeys, PARTITIONS } from "./key-partitions.js";
import { KEY_HEADER, lineAt, rowAt, setPlace } from "./records.js";
import { type Spill, Spool } from "./spool.js";

/** Keys from `from` up to `to`, whose rows and lines count from so many. */
export type VisitKeys = (words: Uint32Array, from: number, to: number, rows: number, lines: number) => void;

export interface KeyPartition {
  /** In words. */
  size: number;
  /** In the order added. */
  forEachRun(visit: VisitKeys): void;
}

/** In words: what keeping a result's keys costs beside the keys. */
const KEPT_OVERHEAD = PARTITIONS + 128;

const CACHE_LINE_WORDS = 16;
/** Keeps the compiler from dropping reads whose values nobody needs. */
const sink = new Uint32Array(1);

/** A walk from key to key waits for memory at every step. These reads do not depend on each other, and so overlap. */
function prefetch(words: Uint32Array, from: number, to: number): void {
  for (let at = from; at < to; at += CACHE_LINE_WORDS) sink[0] = words[at]!;
}

export class KeySet {
  /** How many different keys it has, once some search has seen them all. */
  distinct: number | undefined;
  #kept: (PartitionedKeys & { rows: number; lines: number })[] = [];
  #spools: Spool[] | undefined;
  readonly #round: number;

  constructor(
    readonly spill: Spill,
    round = 0,
  ) {
    this.#round = round;
  }

  /** So many rows and lines come before those that the keys count from. */
  add({ words, bounds }: PartitionedKeys, rows: number, lines: number): void {
    const { spill } = this;
    if (words.length === 0) return;
    this.distinct = undefined;
    if (this.#spools === undefined && spill.room > words.length + KEPT_OVERHEAD) {
      spill.room -= words.length + KEPT_OVERHEAD;
      this.#kept.push({ words, bounds, rows, lines });
      return;
    }
    this.#spools ??= Array.from({ length: PARTITIONS }, () => new Spool(spill));
    this.#spools.forEach((spool, partition) => {
      const run = words.subarray(bounds[partition], bounds[partition + 1]);
      if (run.length === 0) return;
      const at = spool.reserve(KEY_HEADER + run.length);
      spool.page[at] = KEY_HEADER + run.length;
      setPlace(spool.page, at, rows, lines);
      spool.page.set(run, at + KEY_HEADER);
    });
  }

  /** Yields one partition of each set at a time, such that any key's copies are all in the same yield. */
  static *together(sets: readonly KeySet[]): Generator<KeyPartition[]> {
    const { spill } = sets[0]!;
    const round = sets[0]!.#round + 1;
    const groups = Array.from({ length: PARTITIONS }, (_, place) => sets.map((set) => set.#partition(place)));
    const sizeOf = (group: KeyPartition[]): number => group.reduce((sum, { size }) => sum + size, 0);
    // Different keys spread evenly, so what one group has beyond the smallest is repeats, which take no memory.
    const areCrowded = Math.min(...groups.map(sizeOf)) > spill.workingWords / 2;
    for (const group of groups) {
      if (!areCrowded || sizeOf(group) <= spill.workingWords) {
        yield group;
        continue;
      }
      const dealt = group.map((partition) => {
        const set = new KeySet(spill, round);
        partition.forEachRun((words, from, to, rows, lines) =>
          set.add(partitionKeys(words.slice(from, to), round), rows, lines),
        );
        return set;
      });
      yield* KeySet.together(dealt);
      for (const set of dealt) set.clear();
    }
  }

  clear(): void {
    for (const { words } of this.#kept) this.spill.room += words.length + KEPT_OVERHEAD;
    for (const spool of this.#spools ?? []) spool.clear();
    this.#kept = [];
  }

  #partition(place: number): KeyPartition {
    const kept = this.#kept;
    const spool = this.#spools?.[place];
    return {
      size: kept.reduce((size, { bounds }) => size + bounds[place + 1]! - bounds[place]!, spool?.size ?? 0),
      forEachRun(visit) {
        for (const { words, bounds, rows, lines } of kept) {
          prefetch(words, bounds[place]!, bounds[place + 1]!);
          visit(words, bounds[place]!, bounds[place + 1]!, rows, lines);
        }
        spool?.forEach((words, at) =>
          visit(words, at + KEY_HEADER, at + words[at]!, rowAt(words, at), lineAt(words, at)),
        );
      },
    };
  }
}
