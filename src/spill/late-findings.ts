// Findings that are known only once all rows are in, put back in row order within the memory budget.
import { firstField, KEY_HEADER, lineAt, rowAt, setPlace } from "./records.js";
import { type Spill, Spool } from "./spool.js";

/** Rows count through all inputs. */
export interface LateFinding {
  row: number;
  line: number;
  /** Whatever number the finder gave. */
  cause: number;
  /** 0 for none. */
  firstRow: number;
  value: string;
}

// A record is a key's header, then a second one with the cause and the first row, then the start of the key.
const HEADER = 2 * KEY_HEADER;
const MAX_VALUE_WORDS = 200;
const RANGES = 64;

export class LateFindings {
  readonly #spool: Spool;
  #lastRow = 0;

  constructor(spill: Spill) {
    this.#spool = new Spool(spill);
  }

  /** `at` is the place of the key record at fault. */
  add(cause: number, words: Uint32Array, at: number, row: number, line: number, firstRow: number): void {
    const valueSize = Math.min(words[at]! - KEY_HEADER, MAX_VALUE_WORDS);
    const to = this.#spool.reserve(HEADER + valueSize);
    const { page } = this.#spool;
    page[to] = HEADER + valueSize;
    setPlace(page, to, row, line);
    page[to + KEY_HEADER] = cause;
    setPlace(page, to + KEY_HEADER, firstRow, 0);
    for (let offset = 0; offset < valueSize; offset++) page[to + HEADER + offset] = words[at + KEY_HEADER + offset]!;
    this.#lastRow = Math.max(this.#lastRow, row);
  }

  /** By row; `rank` orders the causes within one. */
  *sorted(rank: (row: number, cause: number) => number): Generator<LateFinding> {
    for (const range of inRanges(this.#spool, 1, this.#lastRow + 1)) yield* sort(range, rank);
  }
}

/**
 * Deals a spool whose rows lie from `from` up to `to` into ever narrower ranges, and yields those in order.
 * Each fits in memory or holds one row number alone, and keeps its records in the order added.
 */
export function* inRanges(spool: Spool, from: number, to: number): Generator<Spool> {
  if (spool.size <= spool.spill.workingWords || to - from <= 1) {
    yield spool;
    return;
  }
  const width = Math.ceil((to - from) / RANGES);
  const ranges = Array.from({ length: RANGES }, () => new Spool(spool.spill));
  spool.forEach((words, at) => ranges[Math.floor((rowAt(words, at) - from) / width)]!.append(words, at));
  spool.clear();
  for (const [place, range] of ranges.entries())
    yield* inRanges(range, from + place * width, from + (place + 1) * width);
}

function* sort(spool: Spool, rank: (row: number, cause: number) => number): Generator<LateFinding> {
  const words = new Uint32Array(spool.size);
  const places: number[] = [];
  let end = 0;
  for (const page of spool.pages()) {
    words.set(page, end);
    end += page.length;
  }
  spool.clear();
  for (let at = 0; at < end; at += words[at]!) places.push(at);
  const rankAt = (at: number): number => rank(rowAt(words, at), words[at + KEY_HEADER]!);
  for (const at of places.sort((a, b) => rowAt(words, a) - rowAt(words, b) || rankAt(a) - rankAt(b))) {
    yield {
      row: rowAt(words, at),
      line: lineAt(words, at),
      cause: words[at + KEY_HEADER]!,
      firstRow: rowAt(words, at + KEY_HEADER),
      value: firstField(words, at + HEADER, at + words[at]!),
    };
  }
}
