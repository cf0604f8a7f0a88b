// The questions asked of key sets. Each pauses after every partition, so that a signal can be heard.
import { setImmediate } from "node:timers/promises";
import { HashTally } from "./hash-tally.js";
import { type KeyPartition, KeySet, type VisitKeys } from "./key-set.js";
import { KeyTable } from "./key-table.js";
import { lineAt, rowAt } from "./records.js";

/** A key at fault: where its record is, and its true row and line. `firstRow` is the row that it repeats, or 0. */
export type OnFault = (words: Uint32Array, at: number, row: number, line: number, firstRow: number) => void;

/** The marks that a search leaves on keys. */
const REPEATED = 1;
const IN_PARENTS = 2;
const SEEN = 4;

async function search(sets: KeySet[], table: KeyTable, visit: (partitions: KeyPartition[]) => void): Promise<void> {
  for (const partitions of KeySet.together(sets)) {
    if (partitions[0]!.size === 0) continue;
    table.clear();
    visit(partitions);
    await setImmediate();
  }
}

export async function countDistinct(keys: KeySet): Promise<number> {
  if (keys.distinct !== undefined) return keys.distinct;
  const table = new KeyTable();
  let count = 0;
  const take: VisitKeys = (words, from, to) => {
    for (let at = from; at < to; at += words[at]!) table.intern(words, at, 0, 0);
  };
  await search([keys], table, ([partition]) => {
    partition!.forEachRun(take);
    count += table.size;
  });
  return (keys.distinct = count);
}

/** Reports each record whose key came before, and perhaps the first too. Returns how many keys are repeated. */
export async function findRepeats(keys: KeySet, reportsFirst: boolean, onFault: OnFault): Promise<number> {
  const table = new KeyTable();
  const tally = new HashTally();
  let repeated = 0;
  const take: VisitKeys = (words, from, to, rows, lines) => {
    for (let at = from; at < to; at += words[at]!) {
      if (!tally.mayRepeat(words, at)) continue;
      const first = table.intern(words, at, rows, lines);
      if (table.isNew) continue;
      const firstRow = rowAt(table.words, first);
      if (table.mark(first, REPEATED)) {
        repeated++;
        if (reportsFirst) onFault(table.words, first, firstRow, lineAt(table.words, first), firstRow);
      }
      onFault(words, at, rows + words[at + 1]!, lines + words[at + 2]!, firstRow);
    }
  };
  const count: VisitKeys = (words, from, to) => tally.addAll(words, from, to);
  await search([keys], table, ([partition]) => {
    tally.clear();
    partition!.forEachRun(count);
    partition!.forEachRun(take);
  });
  return repeated;
}

/** Reports each record whose key `parents` lacks, or has if `isForbidden`. Returns how many such keys there are. */
export async function findOrphans(
  keys: KeySet,
  parents: KeySet,
  isForbidden: boolean,
  onFault: OnFault,
): Promise<number> {
  const table = new KeyTable();
  let distinct = 0;
  let faulty = 0;
  const takeParents: VisitKeys = (words, from, to) => {
    for (let at = from; at < to; at += words[at]!) table.mark(table.intern(words, at, 0, 0), IN_PARENTS);
  };
  const take: VisitKeys = (words, from, to, rows, lines) => {
    for (let at = from; at < to; at += words[at]!) {
      const place = table.intern(words, at, 0, 0);
      const isFirst = table.mark(place, SEEN);
      if (isFirst) distinct++;
      if (table.isMarked(place, IN_PARENTS) !== isForbidden) continue;
      if (isFirst) faulty++;
      onFault(words, at, rows + words[at + 1]!, lines + words[at + 2]!, 0);
    }
  };
  await search([keys, parents], table, ([own, theirs]) => {
    theirs!.forEachRun(takeParents);
    own!.forEachRun(take);
  });
  keys.distinct = distinct;
  return faulty;
}
