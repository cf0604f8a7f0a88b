import { type Spill, Spool } from "./spool.js";

/** A record is its size in words, its order as a double, its size in bytes, and then its item as JSON. */
const HEADER = 4;

interface Stored {
  order: number;
  json: Buffer;
}

const bytesOf = (words: Uint32Array, at: number, count: number): Buffer =>
  Buffer.from(words.buffer, words.byteOffset + 4 * at, 4 * count);

function* recordsIn(spool: Spool): Generator<Stored, undefined> {
  for (const [words, at] of spool.records()) {
    const bytes = bytesOf(words, at, words[at]!);
    yield { order: bytes.readDoubleLE(4), json: bytes.subarray(4 * HEADER, 4 * HEADER + words[at + 3]!) };
  }
}

/** Items of plain data that arrive in a few ascending runs, and are read back as one. */
export class OrderedItems<Item> {
  readonly #runs: Spool[] = [];
  #latest = Infinity;

  constructor(readonly spill: Spill) {}

  add(order: number, item: Item): void {
    if (order < this.#latest) this.#runs.push(new Spool(this.spill));
    this.#latest = order;
    const spool = this.#runs.at(-1)!;
    const json = JSON.stringify(item);
    const length = Buffer.byteLength(json);
    const size = HEADER + Math.ceil(length / 4);
    const at = spool.reserve(size);
    spool.page[at] = size;
    spool.page[at + 3] = length;
    const bytes = bytesOf(spool.page, at, size);
    bytes.writeDoubleLE(order, 4);
    bytes.write(json, 4 * HEADER);
  }

  /** The items of each order together, the earliest added first. */
  groups(): Generator<Item[]> {
    return this.#merged((json) => JSON.parse(json.toString()) as Item);
  }

  countGroups(): number {
    let count = 0;
    for (const _group of this.#merged(() => undefined)) count++;
    return count;
  }

  *#merged<Read>(read: (json: Buffer) => Read): Generator<Read[]> {
    const runs = this.#runs.map(recordsIn).map((records) => ({ records, head: records.next().value }));
    for (;;) {
      const order = Math.min(...runs.map(({ head }) => head?.order ?? Infinity));
      if (order === Infinity) return;
      const group: Read[] = [];
      for (const run of runs)
        for (; run.head?.order === order; run.head = run.records.next().value) group.push(read(run.head.json));
      yield group;
    }
  }
}
