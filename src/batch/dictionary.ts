import type { Address } from "../kernels/kernels.js";
import type { Workspace } from "../kernels/workspace.js";

const SLOT_BYTES = 32;

/** A hash table of assembly/dictionary.ts, which gives texts a number. */
export class Dictionary {
  /** It moves when it grows. */
  address: Address = 0;
  #slots = 0;
  readonly #workspace: Workspace;
  readonly #entries: [start: Address, end: Address, number: number][] = [];

  /** Each text has its place as its number. */
  static of(workspace: Workspace, texts: readonly string[]): Dictionary {
    const dictionary = new Dictionary(workspace, texts.length);
    const joined = texts.join("");
    const size = Buffer.byteLength(joined);
    // A long list is written much faster at one go.
    const isAscii = size === joined.length;
    let at = workspace.allocate(size);
    if (isAscii) workspace.bytes.write(joined, at);
    texts.forEach((text, place) => {
      // No cell is ill-formed, and UTF-8 would turn such a text into another.
      if (text.isWellFormed())
        dictionary.add(at, (at += isAscii ? text.length : workspace.bytes.write(text, at)), place);
    });
    return dictionary;
  }

  constructor(workspace: Workspace, expected = 0) {
    this.#workspace = workspace;
    this.#makeRoom(expected);
  }

  /** The bytes must stay where they are. */
  add(start: Address, end: Address, number: number): void {
    if (2 * (this.#entries.length + 1) > this.#slots) this.#makeRoom(2 * this.#entries.length);
    this.#entries.push([start, end, number]);
    this.#workspace.kernels.addText(this.address, start, end, number);
  }

  #makeRoom(count: number): void {
    const workspace = this.#workspace;
    // A short list gets so many slots that its texts seldom collide, since each collision is a branch mispredicted.
    const wanted = Math.max(16, Math.min(4 * count * count, 512), 3 * count);
    this.#slots = 2 ** Math.ceil(Math.log2(wanted));
    this.address = workspace.allocate((this.#slots + 1) * SLOT_BYTES);
    workspace.words.set([this.#slots - 1, 64 - Math.log2(this.#slots)], this.address / 4);
    for (const entry of this.#entries) workspace.kernels.addText(this.address, ...entry);
  }
}
