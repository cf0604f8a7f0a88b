// The questions asked of key sets. Each pauses after every partition, so that a signal can be heard.
import { setImmediate } from "node:timers/promises";
import { KeySet } from "./key-set.js";
import { KeyTable } from "./key-table.js";
import { rowAt } from "./records.js";
import type { Spool } from "./spool.js";

/** Hears of a key record at fault. */
export type OnFault = (words: Uint32Array, at: number, firstRow: number) => void;

async function search(sets: KeySet[], visit: (table: KeyTable, partitions: Spool[]) => void): Promise<void> {
  const table = new KeyTable();
  for (const partitions of KeySet.together(sets)) {
    if (partitions[0]!.size === 0) continue;
    table.clear();
    visit(table, partitions);
    await setImmediate();
  }
}

export async function countDistinct(keys: KeySet): Promise<number> {
  let count = 0;
  await search([keys], (table, [partition]) => {
    partition!.forEach((words, at) => table.intern(words, at));
    count += table.size;
  });
  return count;
}

/** Reports each record whose key came before, and perhaps the first too. Returns how many keys are repeated. */
export async function findRepeats(keys: KeySet, reportsFirst: boolean, onFault: OnFault): Promise<number> {
  let repeated = 0;
  await search([keys], (table, [partition]) =>
    partition!.forEach((words, at) => {
      const first = table.intern(words, at);
      if (table.isNew) return;
      const firstRow = rowAt(table.words, first);
      if (table.mark(first)) {
        repeated++;
        if (reportsFirst) onFault(table.words, first, firstRow);
      }
      onFault(words, at, firstRow);
    }),
  );
  return repeated;
}

/** Reports each record whose key `parents` lacks, or has if `isForbidden`. Returns how many such keys there are. */
export async function findOrphans(
  keys: KeySet,
  parents: KeySet,
  isForbidden: boolean,
  onFault: OnFault,
): Promise<number> {
  let faulty = 0;
  await search([keys, parents], (table, [own, theirs]) => {
    const seen = new Set<number>();
    theirs!.forEach((words, at) => table.mark(table.intern(words, at)));
    own!.forEach((words, at) => {
      const place = table.intern(words, at);
      if (table.isMarked(place) !== isForbidden) return;
      if (isForbidden) seen.add(place);
      else if (table.isNew) faulty++;
      onFault(words, at, 0);
    });
    faulty += seen.size;
  });
  return faulty;
}
