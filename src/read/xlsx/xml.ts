// A streaming scanner for the XML of a workbook's parts, which refuses what is not well formed.
//
// A large sheet is tens of millions of tiny tags, so nothing is made for an attribute or a text until it is asked for.
// The scanner walks a Latin-1 view of the UTF-8 bytes, in which positions are those of the bytes. A token that the
// chunk cuts short is scanned again with the next chunk, so none may have an effect before its end has been seen.
// Document types are refused, which leaves no entities to expand. Names are given without their prefix.
import { isUtf8 } from "node:buffer";
import { MAX_NESTING, MIB } from "../../limits.js";
import { wholeLength } from "../utf8.js";
import { damaged, excerpt, MAX_TOKEN_BYTES, pastLimit } from "./refusals.js";
import { resolveEntities } from "./xml-text.js";

export interface XmlHandler {
  /** Asks for a pause. */
  readonly isFull?: boolean;
  readonly wantsText?: boolean;
  /** The root's depth is 0. */
  open(name: string, depth: number, tag: Tag): void;
  close?(name: string, depth: number): void;
  text?(text: string): void;
}

/** Valid only while it is being opened. */
export interface Tag {
  attribute(name: string): string | undefined;
}

const [SPACE, BANG, QUOTE, AMPERSAND, APOSTROPHE, SLASH, COLON] = [0x20, 0x21, 0x22, 0x26, 0x27, 0x2f, 0x3a];
const [LESS, EQUALS, GREATER, QUESTION] = [0x3c, 0x3d, 0x3e, 0x3f];
const UNFINISHED = -1;
/** V8 copies a slice this short. A longer one would keep its whole chunk alive. */
const MAX_COPIED_LENGTH = 12;

const IS_NAME_BYTE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.:\x80-\xff-]/.test(String.fromCharCode(byte))),
);

export class XmlScanner implements Tag {
  readonly #part: string;
  readonly #handler: XmlHandler;
  /** The open elements, with and without prefix. */
  readonly #fullNames: string[] = [];
  readonly #names: string[] = [];
  /** For each attribute of the latest tag: where its local name starts and ends, and where its value does. */
  readonly #marks: number[] = [];
  #markCount = 0;
  #bytes: Buffer = Buffer.alloc(0);
  #view = "";
  #at = 0;
  #hasRoot = false;

  constructor(part: string, handler: XmlHandler) {
    this.#part = part;
    this.#handler = handler;
  }

  add(chunk: Buffer): void {
    const rest = this.#bytes.subarray(this.#at);
    if (rest.length > MAX_TOKEN_BYTES) throw pastLimit(`a tag or text is longer than ${MAX_TOKEN_BYTES / MIB} MiB`);
    this.#bytes = Buffer.concat([rest, chunk]);
    this.#view = this.#bytes.toString("latin1");
    this.#at = 0;
    if (!isUtf8(this.#bytes.subarray(0, wholeLength(this.#bytes)))) this.#fail("is not valid UTF-8");
  }

  /** Returns false if it paused for a full handler, and true when it needs more. */
  scan(): boolean {
    const bytes = this.#bytes;
    while (this.#at < bytes.length) {
      if (this.#handler.isFull) return false;
      const end = bytes[this.#at] === LESS ? this.#markup(this.#at + 1) : this.#text(this.#at);
      if (end === UNFINISHED) break;
      this.#at = end;
    }
    return true;
  }

  finish(): void {
    if (!this.#hasRoot || this.#names.length > 0 || this.#view.slice(this.#at).trim() !== "") this.#fail("ends early");
  }

  attribute(name: string): string | undefined {
    const marks = this.#marks;
    for (let at = 0; at < this.#markCount; at += 4) {
      const start = marks[at]!;
      if (marks[at + 1]! - start === name.length && this.#hasAt(start, name))
        return this.#decode(marks[at + 2]!, marks[at + 3]!);
    }
    return undefined;
  }

  #text(start: number): number {
    const end = this.#view.indexOf("<", start);
    if (end < 0) return UNFINISHED;
    if (this.#handler.wantsText) this.#handler.text?.(this.#decode(start, end));
    else if (this.#names.length === 0 && this.#decode(start, end).trim() !== "") this.#fail("is not XML");
    return end;
  }

  #markup(start: number): number {
    if (start === this.#bytes.length) return UNFINISHED;
    const first = this.#bytes[start];
    if (first === SLASH) return this.#closingTag(start + 1);
    if (first === QUESTION) return this.#past("?>", start);
    if (first !== BANG) return this.#openingTag(start);
    if (this.#hasAt(start, "!--")) return this.#past("-->", start + 3);
    if (this.#hasAt(start, "![CDATA[")) {
      const end = this.#past("]]>", start);
      if (end !== UNFINISHED && this.#handler.wantsText)
        this.#handler.text?.(this.#bytes.toString("utf8", start + 8, end - 3));
      return end;
    }
    return start + 8 > this.#bytes.length ? UNFINISHED : this.#fail("declares a document type or entities");
  }

  #openingTag(start: number): number {
    const bytes = this.#bytes;
    const nameEnd = this.#pastName(start);
    let at = this.#pastSpace(nameEnd);
    this.#markCount = 0;
    while (at < bytes.length && bytes[at] !== GREATER && bytes[at] !== SLASH)
      at = this.#pastSpace(this.#pastAttribute(at));
    if (at >= bytes.length) return UNFINISHED;
    const isEmpty = bytes[at] === SLASH;
    if (isEmpty && ++at === bytes.length) return UNFINISHED;

    const depth = this.#names.length;
    if (nameEnd === start || bytes[at] !== GREATER || (depth === 0 && this.#hasRoot)) this.#fail("has a broken tag");
    if (depth === MAX_NESTING) throw pastLimit(`its XML nests more than ${MAX_NESTING} deep`);
    this.#hasRoot = true;
    const localStart = this.#pastPrefix(start, nameEnd);
    const name = this.#slice(localStart, nameEnd);
    this.#handler.open(name, depth, this);
    if (isEmpty) {
      this.#handler.close?.(name, depth);
    } else {
      this.#names.push(name);
      this.#fullNames.push(localStart === start ? name : this.#slice(start, nameEnd));
    }
    return at + 1;
  }

  /** Goes to the end of the bytes if they cut it short. */
  #pastAttribute(start: number): number {
    const bytes = this.#bytes;
    const nameEnd = this.#pastName(start);
    const equals = this.#pastSpace(nameEnd);
    const opening = this.#pastSpace(equals + 1);
    if (opening >= bytes.length) return bytes.length;
    const quote = bytes[opening];
    if (nameEnd === start || bytes[equals] !== EQUALS || (quote !== QUOTE && quote !== APOSTROPHE))
      this.#fail("has a broken tag");
    let end = opening + 1;
    for (; end < bytes.length && bytes[end] !== quote; end++) if (bytes[end] === LESS) this.#fail("has a broken tag");

    const localStart = this.#pastPrefix(start, nameEnd);
    if (localStart === start || !this.#hasAt(start, "xmlns:")) {
      const marks = this.#marks;
      marks[this.#markCount++] = localStart;
      marks[this.#markCount++] = nameEnd;
      marks[this.#markCount++] = opening + 1;
      marks[this.#markCount++] = end;
    }
    return end + 1;
  }

  #closingTag(start: number): number {
    const nameEnd = this.#pastName(start);
    const end = this.#pastSpace(nameEnd);
    if (end >= this.#bytes.length) return UNFINISHED;
    const expected = this.#fullNames.pop();
    if (nameEnd - start !== expected?.length || !this.#hasAt(start, expected) || this.#bytes[end] !== GREATER) {
      this.#fail("has tags that do not match");
    }
    const name = this.#names.pop()!;
    this.#handler.close?.(name, this.#names.length);
    return end + 1;
  }

  #hasAt(start: number, text: string): boolean {
    const bytes = this.#bytes;
    for (let at = 0; at < text.length; at++) if (bytes[start + at] !== text.charCodeAt(at)) return false;
    return true;
  }

  #past(ending: string, start: number): number {
    const at = this.#view.indexOf(ending, start);
    return at < 0 ? UNFINISHED : at + ending.length;
  }

  #pastName(at: number): number {
    const bytes = this.#bytes;
    while (at < bytes.length && IS_NAME_BYTE[bytes[at]!] === 1) at++;
    return at;
  }

  #pastSpace(at: number): number {
    const bytes = this.#bytes;
    while (at < bytes.length && bytes[at]! <= SPACE) at++;
    return at;
  }

  #pastPrefix(start: number, end: number): number {
    for (let at = start; at < end - 1; at++) if (this.#bytes[at] === COLON) return at + 1;
    return start;
  }

  #slice(start: number, end: number): string {
    return end - start <= MAX_COPIED_LENGTH ? this.#view.slice(start, end) : this.#bytes.toString("latin1", start, end);
  }

  #decode(start: number, end: number): string {
    const bytes = this.#bytes;
    let at = start;
    while (at < end && bytes[at]! >= SPACE && bytes[at]! < 0x80 && bytes[at] !== AMPERSAND) at++;
    if (at === end) return this.#slice(start, end);
    return resolveEntities(bytes.toString("utf8", start, end)) ?? this.#fail("has a bad character or entity");
  }

  #fail(fault: string): never {
    throw damaged(`${excerpt(this.#part)} ${fault}`);
  }
}
