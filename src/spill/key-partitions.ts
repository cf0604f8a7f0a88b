// Hashes keys and sorts them into partitions. The thread that has read a block does this for its keys.
//
// A hash only ever picks a place: keys are equal when their bytes are. The seed is random, so no input is unlucky twice.
import { getEnvironmentData, setEnvironmentData } from "node:worker_threads";
import { KEY_HEADER } from "./records.js";

const PARTITION_BITS = 7;
export const PARTITIONS = 1 << PARTITION_BITS;
/** The word of a key that holds its hash. */
export const HASH = 3;

/** Worker threads inherit it. */
function sharedSeed(): number {
  const name = "rowcheck: the seed of key hashes";
  const seed = (getEnvironmentData(name) as number | undefined) ?? (Math.random() * 2 ** 32) | 0;
  setEnvironmentData(name, seed);
  return seed;
}

const SEED = sharedSeed();

/** Keys whose rows and lines count from one start. Within a partition they are in the order given. */
export interface PartitionedKeys {
  words: Uint32Array;
  /** Where each partition begins, and the last one ends. */
  bounds: Uint32Array;
}

/** Writes each key's hash into it, and counts the words of each partition at the place after its own. */
function hashKeys(words: Uint32Array, seed: number, sizes: Uint32Array): void {
  for (let at = 0; at < words.length;) {
    const size = words[at]!;
    let hash = seed;
    for (let word = at + KEY_HEADER; word < at + size; word++) {
      hash = Math.imul(hash ^ words[word]!, 0x85ebca6b);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0xc2b2ae35);
    words[at + HASH] = hash ^= hash >>> 16;
    sizes[(hash >>> (32 - PARTITION_BITS)) + 1]! += size;
    at += size;
  }
}

function scatterKeys(words: Uint32Array, into: Uint32Array, next: Uint32Array): void {
  for (let at = 0; at < words.length;) {
    const end = at + words[at]!;
    const partition = words[at + HASH]! >>> (32 - PARTITION_BITS);
    let to = next[partition]!;
    while (at < end) into[to++] = words[at++]!;
    next[partition] = to;
  }
}

/** Each `round` gives other, unrelated hashes. */
export function partitionKeys(words: Uint32Array, round = 0): PartitionedKeys {
  const bounds = new Uint32Array(words.length === 0 ? 0 : PARTITIONS + 1);
  hashKeys(words, (SEED + Math.imul(round, 0x9e3779b9)) | 0, bounds);
  for (let partition = 1; partition < bounds.length; partition++) bounds[partition]! += bounds[partition - 1]!;
  const sorted = new Uint32Array(words.length);
  scatterKeys(words, sorted, bounds.slice());
  return { words: sorted, bounds };
}
