// Packs keys in the layout of src/spill/records.ts.
import { FIELD_SEPARATOR, KEY_HEADER, PADDING, setPlace } from "./records.js";

export class KeyWriter {
  #words = new Uint32Array(1024);
  #bytes = Buffer.from(this.#words.buffer);
  /** In words: where the key being written starts. */
  #start = 0;
  /** In bytes: where its next field goes. */
  #end = 4 * KEY_HEADER;

  /** Makes room for a field of up to `size` bytes, its mark and the padding. */
  #reserve(size: number): void {
    if (this.#end + size + 8 <= this.#bytes.length) return;
    const words = new Uint32Array(Math.ceil((this.#end + size) / 2));
    words.set(this.#words);
    this.#words = words;
    this.#bytes = Buffer.from(words.buffer);
  }

  addText(text: string): void {
    this.#reserve(3 * text.length);
    this.#end += this.#bytes.write(text, this.#end);
    this.#bytes[this.#end++] = FIELD_SEPARATOR;
  }

  addBytes(source: Uint8Array, from: number, to: number): void {
    this.#reserve(to - from);
    const bytes = this.#bytes;
    let end = this.#end;
    for (let at = from; at < to; at++) bytes[end++] = source[at]!;
    bytes[end] = FIELD_SEPARATOR;
    this.#end = end + 1;
  }

  /** Ends the key, whose last mark becomes padding. */
  commit(row: number, line: number): void {
    let end = this.#end - 1;
    while (end % 4 !== 0) this.#bytes[end++] = PADDING;
    this.#words[this.#start] = end / 4 - this.#start;
    setPlace(this.#words, this.#start, row, line);
    this.#start = end / 4;
    this.#end = 4 * (this.#start + KEY_HEADER);
  }

  /** Takes in finished keys. */
  addKeys(words: Uint32Array): void {
    this.#reserve(words.byteLength);
    this.#words.set(words, this.#start);
    this.#start += words.length;
    this.#end += words.byteLength;
  }

  /** Hands over the keys, which stay as they are only until the next is written, and starts afresh. */
  borrow(): Uint32Array {
    const words = this.#words.subarray(0, this.#start);
    this.#start = 0;
    this.#end = 4 * KEY_HEADER;
    return words;
  }
}
