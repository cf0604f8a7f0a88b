import type { Cell } from "../../values/cell.js";
import { openValues, type Values } from "./encodings.js";
import { damaged } from "./faults.js";
import type { Chunk } from "./footer.js";
import { type Page, type PageSupply, readPages } from "./pages.js";
import type { Leaf } from "./schema.js";

const ENDED = -1;

/**
 * A cursor over one leaf's entries in a row group. An entry's `definition` level tells how much of the leaf's path
 * is present, and its `repetition` level which list on that path it adds to: 0 starts a row.
 * The caller says which levels it expects, so columns that disagree about a row's shape are caught.
 */
export class ColumnReader {
  repetition = ENDED;
  definition = ENDED;
  readonly #leaf: Leaf;
  readonly #pages: Iterator<Page, void>;
  #page: Page | undefined;
  /** Opened on demand, since a page of nulls may hold nothing at all. */
  #values: Values | undefined;
  #leftInPage = 0;

  constructor(chunk: Chunk, supply: PageSupply) {
    this.#leaf = chunk.leaf;
    this.#pages = readPages(chunk, supply);
    this.#advance();
  }

  take(repetition: number): Cell {
    this.#expect(repetition, this.#leaf.definitionLevel);
    const { encoding, values, dictionary } = this.#page!;
    const cell = (this.#values ??= openValues(encoding, values, this.#leaf.type, dictionary)).next();
    this.#advance();
    return cell;
  }

  /** Passes an entry that has no value. */
  skip(repetition: number, definition: number): void {
    this.#expect(repetition, definition);
    this.#advance();
  }

  expectEnd(): void {
    this.#expect(ENDED, ENDED);
  }

  #expect(repetition: number, definition: number): void {
    if (this.repetition !== repetition || this.definition !== definition) damaged("its values do not add up to rows");
  }

  #advance(): void {
    if (this.#leftInPage === 0) {
      if (this.#values?.hasMore?.()) damaged("a page has more values than it says");
      this.#values = undefined;
      this.#page = this.#pages.next().value ?? undefined;
      this.#leftInPage = this.#page?.entries ?? 0;
    }
    this.#leftInPage--;
    this.repetition = this.#page?.repetitions.next() ?? ENDED;
    this.definition = this.#page?.definitions.next() ?? ENDED;
  }
}
