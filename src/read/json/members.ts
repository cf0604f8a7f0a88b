// Reads runs of JSON records with the scanJson kernel, and teaches it each key that it stops for.
import { Dictionary } from "../../batch/dictionary.js";
import { SPAN_BYTES, SpanBatch } from "../../batch/span-batch.js";
import type { Address } from "../../kernels/kernels.js";
import type { LoadedBlock } from "../loaded-block.js";
import type { BatchSink } from "../rows.js";
import type { JsonForm } from "./form.js";

// A member's words, as assembly/json.ts has them.
const WORD = { column: 0, members: 1, isNamed: 2, spelling: 6 };
const MEMBER_BYTES = 32;
const NO_COLUMN = -1;

/** Every row has a cell for each column, so keys that are really data, such as ids, must not be learnt without end. */
const MAX_KEYS = 2048;
const MAX_MEMBERS = 2 * MAX_KEYS;
const MAX_KEY_BYTES = 1024;

// A batch costs a pass over each column, however few rows have that key. Where keys are sparse, the plain reader is
// quicker, so the kernel runs only while the bytes that it reads pay for its passes.
const MAX_SAVED_PASSES = 40_000;
const BYTES_PER_PASS = 20;
/** So many rows double the cost of a pass. */
const ROWS_PER_PASS = 128;

interface Member {
  /** With the keys of the objects around it, joined by dots. Nothing for the record itself. */
  key: string | undefined;
  members?: Dictionary;
  /** Those of its members, without escapes. */
  names: Set<string>;
}

export class FastJson {
  readonly #batch: SpanBatch;
  readonly #root: Address;
  readonly #members = new Map<Address, Member>();
  /** By key: its column, or NO_COLUMN if it may have none. */
  readonly #columns = new Map<string, number>();
  /** The span of each row's compact JSON, or 0. */
  readonly #copies: Address;
  #savedPasses = MAX_SAVED_PASSES;

  constructor(
    readonly block: LoadedBlock,
    readonly form: JsonForm,
    readonly isNamed: (key: string) => boolean,
  ) {
    const { workspace } = block;
    const batch = (this.#batch = new SpanBatch(workspace));
    for (let row = 0; row <= batch.capacity; row++) workspace.words[batch.rowLines / 4 + row] = row;
    this.#root = this.#addMember(undefined);
    this.#copies = form.keepsCopies ? workspace.allocate(batch.capacity * SPAN_BYTES) : 0;
  }

  /** Reads the ordinary records at the reader's position, if there are any. */
  readMany(reader: { position: number; lines: number }, sink: BatchSink): boolean {
    if (this.#savedPasses < 0) {
      // Each plain record pays a little too, so that the kernel gets another try.
      this.#savedPasses++;
      return false;
    }
    const { block } = this;
    const { workspace } = block;
    const batch = this.#batch;
    const from = reader.position;
    const isArray = this.form.format === "json";
    let rows: number;
    do {
      rows = workspace.kernels.scanJson(
        block.start + reader.position,
        isArray,
        this.#root,
        batch.width,
        batch.maxRows,
        batch.cells,
        batch.tags,
        this.#copies,
        block.spare,
        block.spareEnd,
      );
    } while (rows === 0 && this.#learn(sink));
    for (let row = 0; this.#copies !== 0 && row < rows; row++)
      sink.copy(workspace.textAt(this.#copies + row * SPAN_BYTES));
    if (!block.deliver(batch, rows, reader, sink)) return false;
    const gain = (reader.position - from) / BYTES_PER_PASS - batch.width * (1 + rows / ROWS_PER_PASS);
    this.#savedPasses = Math.min(MAX_SAVED_PASSES, this.#savedPasses + gain);
    return true;
  }

  /** Supplies what the latest scan lacked. Returns false if it stopped for something else, or cannot have it. */
  #learn(sink: BatchSink): boolean {
    const { kernels, words } = this.block.workspace;
    const lacking = kernels.LACKING.value;
    const [address, start, end] = [words[lacking / 4]!, words[lacking / 4 + 1]!, words[lacking / 4 + 2]!];
    if (address === 0) return false;
    if (start === 0) return this.#giveColumn(address, sink);
    const isTooMuch = this.#members.size > MAX_MEMBERS || end - start > MAX_KEY_BYTES;
    return !isTooMuch && this.#learnMember(address, this.block.workspace.textAt(lacking + 4));
  }

  /** `written` is the key between its quotes, with any escapes. */
  #learnMember(parentAddress: Address, written: string): boolean {
    const { workspace } = this.block;
    const parent = this.#members.get(parentAddress)!;
    const name = JSON.parse(`"${written}"`) as string;
    // The kernel tells a repeated key by its member, so a name can have only one spelling.
    if (parent.names.has(name)) return false;
    parent.names.add(name);

    const key = parent.key === undefined ? name : `${parent.key}.${name}`;
    const address = this.#addMember(key);
    const span = workspace.storeText(`"${written}":`);
    const [start, end] = [workspace.words[span / 4]!, workspace.words[span / 4 + 1]!];
    (parent.members ??= new Dictionary(workspace)).add(start + 1, end - 2, address);
    workspace.words[parentAddress / 4 + WORD.members] = parent.members.address;
    workspace.words[address / 4 + WORD.isNamed] = Number(this.isNamed(key));
    workspace.words.set([start, end], address / 4 + WORD.spelling);
    return true;
  }

  #addMember(key: string | undefined): Address {
    const { workspace } = this.block;
    const address = workspace.allocate(MEMBER_BYTES);
    workspace.words[address / 4 + WORD.column] = NO_COLUMN;
    this.#members.set(address, { key, names: new Set() });
    return address;
  }

  #giveColumn(address: Address, sink: BatchSink): boolean {
    const key = this.#members.get(address)!.key!;
    if (!this.#columns.has(key)) {
      const isAdmitted = this.#batch.width < MAX_KEYS && sink.admitsKey(key);
      this.#columns.set(key, isAdmitted ? this.#batch.addKey(key) : NO_COLUMN);
    }
    const column = this.#columns.get(key)!;
    this.block.workspace.words[address / 4 + WORD.column] = column;
    return column !== NO_COLUMN;
  }
}
