// What the report holds back until it can be written in its order, within the memory budget.
import { inRanges } from "../../spill/late-findings.js";
import { firstField, KEY_HEADER, lineAt, PADDING, rowAt, setPlace } from "../../spill/records.js";
import { type Spill, Spool } from "../../spill/spool.js";

/** Entries in the order added. Their openings, which are few but long, are held once. */
export class EntryList {
  readonly #spool: Spool;
  readonly #openings = new Map<string, number>();

  constructor(spill: Spill) {
    this.#spool = new Spool(spill);
  }

  add(runRow: number, opening: string, closing: string): void {
    if (!this.#openings.has(opening)) this.#openings.set(opening, this.#openings.size);
    const size = KEY_HEADER + Math.ceil(Buffer.byteLength(closing) / 4);
    const at = this.#spool.reserve(size);
    const { page } = this.#spool;
    page[at] = size;
    setPlace(page, at, runRow, this.#openings.get(opening)!);
    const bytes = Buffer.from(page.buffer, 4 * (at + KEY_HEADER), 4 * (size - KEY_HEADER));
    bytes.fill(PADDING, bytes.write(closing));
  }

  *[Symbol.iterator](): Generator<{ runRow: number; text: string }> {
    const openings = [...this.#openings.keys()];
    for (const [words, at] of this.#spool.records()) {
      const text = openings[lineAt(words, at)]! + firstField(words, at + KEY_HEADER, at + words[at]!);
      yield { runRow: rowAt(words, at), text };
    }
  }
}

/** Rows that share a key. */
export interface Group {
  first: number;
  /** All of them in order, the first too. It may be run many times, until the next group is asked for. */
  members: () => Iterable<number>;
}

/** Takes repeats in row order, and gives them back in groups, by first row. A group may be larger than memory. */
export class Groups {
  readonly #spool: Spool;
  #lastFirst = 0;

  constructor(spill: Spill) {
    this.#spool = new Spool(spill);
  }

  add(first: number, repeat: number): void {
    const at = this.#spool.reserve(KEY_HEADER);
    this.#spool.page[at] = KEY_HEADER;
    setPlace(this.#spool.page, at, first, repeat);
    this.#lastFirst = Math.max(this.#lastFirst, first);
  }

  *[Symbol.iterator](): Generator<Group> {
    for (const range of inRanges(this.#spool, 1, this.#lastFirst + 1)) {
      yield* range.size > range.spill.workingWords ? [loneGroup(range)] : smallGroups(range);
      range.clear();
    }
  }
}

function loneGroup(range: Spool): Group {
  const [record] = range.records();
  const first = rowAt(...record!);
  function* members(): Generator<number> {
    yield first;
    for (const [words, at] of range.records()) yield lineAt(words, at);
  }
  return { first, members };
}

function* smallGroups(range: Spool): Generator<Group> {
  const firsts = new Float64Array(range.size / KEY_HEADER);
  const repeats = new Float64Array(firsts.length);
  let count = 0;
  range.forEach((words, at) => {
    firsts[count] = rowAt(words, at);
    repeats[count++] = lineAt(words, at);
  });
  const order = new Uint32Array(count).map((_, place) => place).sort((a, b) => firsts[a]! - firsts[b]! || a - b);
  for (let at = 0; at < count;) {
    const first = firsts[order[at]!]!;
    const members = [first];
    while (at < count && firsts[order[at]!] === first) members.push(repeats[order[at++]!]!);
    yield { first, members: () => members };
  }
}
