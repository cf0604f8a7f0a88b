// The texts that a workbook's cells refer to by number. They are kept end to end as UTF-8, outside the heap.
import { type Cell, decodedCell } from "../../values/cell.js";
import type { Archive } from "./archive.js";
import { readPart } from "./part.js";
import { MAX_SHARED_BYTES } from "./refusals.js";
import { resolveEscapes, TextGatherer } from "./xml-text.js";
import type { XmlHandler } from "./xml.js";

const SHORTEST_ITEM = "<si/>".length;
/** Strings are listed as they first occur, so those that repeat most are early. Short ones among them stay decoded. */
const CACHED_STRINGS = 16_384;
const MAX_CACHED_LENGTH = 100;

export class SharedStrings extends TextGatherer implements XmlHandler {
  readonly #bytes: Buffer;
  /** String `n` lies between bounds `n` and `n + 1`. */
  readonly #bounds: Uint32Array;
  readonly #cache = new Array<Cell | undefined>(CACHED_STRINGS);
  #count = 0;

  /** Takes room for the most that a part of this size can hold, were it UTF-16. Only what is written to costs memory. */
  private constructor(partBytes: number) {
    super();
    this.#bytes = Buffer.allocUnsafeSlow(Math.ceil(partBytes * 1.5));
    this.#bounds = new Uint32Array(Math.ceil(partBytes / SHORTEST_ITEM) + 1);
  }

  static async read(archive: Archive, part: string | undefined): Promise<SharedStrings> {
    // Some programs name the part and leave it out when it would be empty. A cell that needs it is still refused.
    if (part === undefined || !archive.has(part)) return new SharedStrings(0);
    const strings = new SharedStrings(archive.sizeOf(part, MAX_SHARED_BYTES));
    await readPart(archive, part, strings);
    return strings;
  }

  open(name: string): void {
    this.openRun(name);
  }

  close(name: string, depth: number): void {
    this.closeRun(name);
    if (depth !== 1) return;
    const text = escapeSurrogates(this.takeText());
    if (name !== "si") return;
    const start = this.#bounds[this.#count]!;
    // Some versions of Node mishandle an offer of 2 GiB or more.
    const room = Math.min(3 * text.length, this.#bytes.length - start);
    this.#bounds[++this.#count] = start + this.#bytes.write(text, start, room);
  }

  at(index: number): Cell | undefined {
    if (!(index < this.#count)) return undefined;
    const cached = index < CACHED_STRINGS ? this.#cache[index] : undefined;
    if (cached !== undefined) return cached;
    const cell = decodedCell(
      resolveEscapes(this.#bytes.toString("utf8", this.#bounds[index], this.#bounds[index + 1])),
    );
    if (index < CACHED_STRINGS && cell.text.length <= MAX_CACHED_LENGTH) this.#cache[index] = cell;
    return cell;
  }
}

/** UTF-8 would turn half a surrogate pair into a valid character, and so hide the fault. */
const escapeSurrogates = (text: string): string =>
  text.isWellFormed() ? text : text.replace(/\p{Surrogate}/gu, (half) => `_x${half.charCodeAt(0).toString(16)}_`);
