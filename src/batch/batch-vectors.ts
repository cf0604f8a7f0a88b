// What all the work on one input's batches shares: room for vectors, and tables that are made once.
import type { Address, Kernels, Vector } from "../kernels/kernels.js";
import type { Workspace } from "../kernels/workspace.js";
import type { State } from "../values/automaton.js";
import type { ValueParser } from "../values/value-parser.js";
import { ByteAutomata } from "./byte-automata.js";
import { DATE_NAMES, layoutOf } from "./date-layout.js";
import { Dictionary } from "./dictionary.js";
import { LanguagePass } from "./language-pass.js";
import type { SpanBatch } from "./span-batch.js";
import { statesBytes, vectorBytes } from "./vector.js";

/** Bounds the memory that a very wide table takes. */
const MAX_MEMOS = 256;
/** For the texts that one predicate or key makes of a batch. */
const TEXT_ROOM_BYTES = 4 << 20;

/** As assembly/date-shapes.ts has it. */
const DATE_SHAPES_BYTES = 96 << 7;

/** What `parseMoments` needs to know of a format. */
export interface DateLayout {
  layout: Address;
  shapes: Address;
}

const ISO_LAYOUT: DateLayout = { layout: 0, shapes: 0 };

export class BatchVectors {
  readonly workspace: Workspace;
  readonly kernels: Kernels;
  /** A dictionary of the texts that mean "no value", or 0. */
  readonly missing: Address;
  /** The span of an empty text. */
  readonly emptySpan: Address;
  #automata: ByteAutomata | undefined;
  #memos = 0;
  #textRoom: Address | undefined;
  readonly #layouts = new Map<string | undefined, DateLayout>();
  readonly #temporaries: Vector[] = [];
  #inUse = 0;

  constructor(
    readonly batch: SpanBatch,
    readonly parser: ValueParser,
  ) {
    this.workspace = batch.workspace;
    this.kernels = this.workspace.kernels;
    this.workspace.useZone(parser.zone);
    this.missing = parser.missingTexts.length > 0 ? this.setOf(parser.missingTexts) : 0;
    this.emptySpan = this.workspace.storeText("");
  }

  newStates(): Vector {
    return this.workspace.allocate(statesBytes(this.batch.capacity));
  }

  /** Returns what gives a vector that is computed at most once for each batch, and only if it is asked for. */
  oncePerBatch(size: "states" | "lanes", compute: (out: Vector) => void): () => Vector {
    const { batch } = this;
    let out: Vector | undefined;
    let serial = -1;
    return () => {
      if (serial === batch.serial) return out!;
      serial = batch.serial;
      compute((out ??= size === "states" ? this.newStates() : this.workspace.allocate(vectorBytes(batch.capacity))));
      return out;
    };
  }

  /** A vector that lasts until the enclosing `scoped` returns. */
  temporary(): Vector {
    return (this.#temporaries[this.#inUse++] ??= this.workspace.allocate(vectorBytes(this.batch.capacity)));
  }

  /** Runs `work`, which may be given a vector to fill, and takes back the temporary vectors that it has asked for. */
  scoped(work: (out: Vector) => void, out: Vector = 0): void {
    const inUse = this.#inUse;
    work(out);
    this.#inUse = inUse;
  }

  /** Gives up the texts that kernels have made so far. */
  clearTexts(): void {
    this.#textRoom ??= this.workspace.allocate(TEXT_ROOM_BYTES);
    this.kernels.useTextRoom(this.#textRoom, this.#textRoom + TEXT_ROOM_BYTES);
  }

  fill(states: Vector, state: number): Vector {
    this.kernels.fillStates(states, this.batch.rows, state);
    return states;
  }

  /** `table` comes from `stateTable`. */
  combine(out: Vector, a: Vector, b: Vector, table: number): Vector {
    this.kernels.combineStates(out, a, b, this.batch.rows, table);
    return out;
  }

  count(states: Vector, state: number): number {
    return this.kernels.countState(states, this.batch.rows, state);
  }

  /** The first row from `row` on that is in the state, or the number of rows. */
  find(states: Vector, state: number, row = 0): number {
    return this.kernels.findState(states, row, this.batch.rows, state);
  }

  setOf(texts: readonly string[]): Address {
    return Dictionary.of(this.workspace, texts).address;
  }

  /** Tests cells against all of these automata at once. */
  languagePass(states: readonly State[]): LanguagePass {
    const automata = (this.#automata ??= new ByteAutomata(this.workspace));
    return new LanguagePass(this.batch, automata, automata.startOf(states), this.#memos++ < MAX_MEMOS);
  }

  /** For a rule's own format, or else the table's. */
  dateLayout(own: string | undefined): DateLayout {
    const format = own ?? this.parser.dateFormat;
    if (format === undefined) return ISO_LAYOUT;
    if (!this.#layouts.has(own)) this.#layouts.set(own, this.#storeLayout(layoutOf(format, own === undefined)));
    return this.#layouts.get(own)!;
  }

  #storeLayout(bytes: number[]): DateLayout {
    const { workspace, kernels } = this;
    const layout = workspace.allocate(bytes.length);
    workspace.bytes.set(bytes, layout);
    DATE_NAMES.forEach((name, place) => workspace.bytes.write(name, kernels.NAMES.value + 16 * place));
    return { layout, shapes: workspace.allocate(DATE_SHAPES_BYTES) };
  }
}
