// Append-only lists of 32-bit words that stay in memory while a budget lasts, and go to a temporary file after that.
import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { type Scratch, writingScratch } from "./scratch.js";

const FIRST_PAGE_WORDS = 64;
const PAGE_WORDS = 8192;

/** The memory and the file that all of a run's spools share. */
export class Spill {
  /** In words: how much data may be worked on at once, beside what the spools hold. */
  readonly workingWords: number;
  /** In words: how much more the spools may hold. */
  room: number;
  bytesWritten = 0;
  readonly scratch: Scratch;
  #descriptor: number | undefined;

  constructor(budgetBytes: number, scratch: Scratch) {
    this.room = (0.65 * budgetBytes) / 4;
    this.workingWords = Math.max(256, (0.1 * budgetBytes) / 4);
    this.scratch = scratch;
  }

  /** Returns where in the file the words went. */
  write(words: Uint32Array): number {
    const position = this.bytesWritten;
    writingScratch(() => {
      this.#descriptor ??= openSync(this.scratch.newPath(), "wx+");
      for (let done = 0; done < words.byteLength;)
        done += writeSync(this.#descriptor, words, done, words.byteLength - done, position + done);
    });
    this.bytesWritten += words.byteLength;
    return position;
  }

  read(into: Uint32Array, position: number): void {
    writingScratch(() => {
      if (readSync(this.#descriptor!, into, 0, into.byteLength, position) < into.byteLength)
        throw new Error("it has been cut short");
    });
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}

const NO_PAGE = new Uint32Array(0);

export class Spool {
  /** The page being filled. `reserve` may replace it. */
  page = NO_PAGE;
  /** In words. */
  size = 0;
  #used = 0;
  #full: (Uint32Array | { position: number; length: number })[] = [];

  constructor(readonly spill: Spill) {}

  /** Returns the place in `page` of so many words, which the caller must fill. They never straddle two pages. */
  reserve(count: number): number {
    if (this.#used + count > this.page.length) this.#turnPage(count);
    this.size += count;
    this.#used += count;
    return this.#used - count;
  }

  /** Copies the record at `at`, whose first word is its size. Returns its place in `page`. */
  append(words: Uint32Array, at: number): number {
    const size = words[at]!;
    const to = this.reserve(size);
    const { page } = this;
    for (let offset = 0; offset < size; offset++) page[to + offset] = words[at + offset]!;
    return to;
  }

  #turnPage(needed: number): void {
    const { spill, page } = this;
    const filled = page.subarray(0, this.#used);
    const keeps = spill.room > 0 && filled.length > 0;
    if (keeps) this.#full.push(filled);
    else if (filled.length > 0) this.#full.push({ position: spill.write(filled), length: filled.length });
    this.#used = 0;

    // Pages grow with the data, so that many small spools cost little and a large one is written in large pieces.
    const length = Math.max(needed, Math.min(PAGE_WORDS, Math.max(FIRST_PAGE_WORDS, this.size)));
    if (!keeps && length === page.length) return;
    this.page = new Uint32Array(length);
    spill.room -= length - (keeps ? 0 : page.length);
  }

  /** Each page is valid only until the next is asked for. */
  *pages(): Generator<Uint32Array> {
    let buffer = NO_PAGE;
    for (const page of this.#full) {
      if (page instanceof Uint32Array) yield page;
      else {
        if (buffer.length < page.length) buffer = new Uint32Array(Math.max(page.length, PAGE_WORDS));
        const words = buffer.subarray(0, page.length);
        this.spill.read(words, page.position);
        yield words;
      }
    }
    yield this.page.subarray(0, this.#used);
  }

  /** For spools of records whose first word is their size. */
  forEach(visit: (words: Uint32Array, at: number) => void): void {
    for (const words of this.pages()) for (let at = 0; at < words.length; at += words[at]!) visit(words, at);
  }

  /** The same records as `forEach`, for a reader that must pause. Each is valid only until the next is asked for. */
  *records(): Generator<[words: Uint32Array, at: number]> {
    for (const words of this.pages()) for (let at = 0; at < words.length; at += words[at]!) yield [words, at];
  }

  /** Gives its memory back to the budget. */
  clear(): void {
    for (const page of [...this.#full, this.page])
      if (page instanceof Uint32Array) this.spill.room += page.buffer.byteLength / 4;
    this.page = NO_PAGE;
    this.#full = [];
    this.size = this.#used = 0;
  }
}
