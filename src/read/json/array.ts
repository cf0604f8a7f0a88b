// The plain reader of JSON arrays. stream-json parses one item at a time, which is spelt again as a line of NDJSON.
//
// An item takes the comma or the closing bracket after it along. So a block of an array begins with an item, and the
// last item is unfinished until the input ends.
import type { Token } from "stream-json/core/parser.js";
import { messageOf } from "../../errors.js";
import { MAX_NESTING, MAX_RECORD_BYTES, MIB } from "../../limits.js";
import type { Failure } from "../../messages/failure.js";
import { ReadRefusal, RECORD_TOO_LONG, TOO_DEEP } from "../refusals.js";
import { decodeMarking } from "../utf8.js";
import type { FindRecord, FoundRecords } from "./reader.js";
import { commaAfter } from "./structure.js";

const OPENERS = new Map([
  ["startObject", "{"],
  ["startArray", "["],
]);
const CLOSERS = new Map([
  ["endObject", "}"],
  ["endArray", "]"],
]);
/** How stream-json is told that no more text will come. */
const END = Symbol.for("object-stream.none");
/** So much of an item that is too long is parsed, since damage may be why its end was not found. */
const MAX_DIAGNOSED_BYTES = MIB;

/** With the input; with a bracket that stands for the items to come; or in the middle of something. */
type Ending = "input" | "item" | "open";
type Respelt = Pick<FoundRecords, "texts" | "refusal">;

export interface ArrayReader {
  findItem: FindRecord;
  /** Why a text that does not begin with a bracket is no array. */
  diagnose(text: string): Failure;
}

export async function loadArrayReader(): Promise<ArrayReader> {
  // An ES module, which the command's CommonJS bundle cannot require.
  const { jsonParser } = await import("stream-json/core/parser.js");

  /** The items that the text completes. It starts with the array's bracket, and `ending` says where it stops. */
  function respell(text: string, ending: Ending): Respelt {
    const parse = jsonParser({ streamValues: false, maxDepth: MAX_NESTING + 1, maxPackedLength: MAX_RECORD_BYTES });
    const speller = new ItemSpeller();
    const feed = (piece: string | typeof END): number =>
      speller.add((parse(piece as string) as { values?: Token[] }).values ?? []);
    let hasEnded = false;
    try {
      // The parser gives nothing of a text that it fails in, so it is fed up to one closing brace at a time.
      for (let from = 0, stride = 0, to; from < text.length; from = to) {
        to = text.indexOf("}", from + stride) + 1 || text.length;
        // A brace that ends nothing is in a string, and a string in very many parts takes much memory.
        stride = feed(text.slice(from, to)) === 0 ? 2 * stride + 1 : 0;
      }
      hasEnded = ending === "input";
      if (ending !== "open") feed(END);
      return { texts: speller.items };
    } catch (error) {
      return { texts: speller.items, refusal: hasEnded ? { code: "array_cut_off" } : failureOf(error) };
    }
  }

  const findItem: FindRecord = (bytes, at, isLast) => {
    const limit = Math.min(bytes.length, at + MAX_RECORD_BYTES);
    const comma = commaAfter(bytes, at, limit);
    const isTooLong = comma < 0 && limit < bytes.length;
    if (comma < 0 && !isLast && !isTooLong) return undefined;
    const next = comma >= 0 ? comma + 1 : isTooLong ? at + MAX_DIAGNOSED_BYTES : limit;
    const isEnd = comma < 0 && !isTooLong;
    // Zeros stand in for the items before and after. The parser must see an end: until then it takes a broken word
    // for an unfinished one, and says nothing.
    const text = `[0,${decodeMarking(bytes, at, next)}`;
    const { texts, refusal } = comma >= 0 ? respell(`${text}0]`, "item") : respell(text, isEnd ? "input" : "open");
    return {
      texts: texts.slice(1, 2),
      next,
      isEnd,
      refusal: refusal ?? (isTooLong ? worded(RECORD_TOO_LONG) : undefined),
    };
  };

  return { findItem, diagnose: (text) => respell(text, "input").refusal ?? NO_ARRAY };
}

const worded = (words: string): Failure => ({ code: "worded", pieces: [words] });
const NO_ARRAY: Failure = { code: "not_json_array" };

function failureOf(error: unknown): Failure {
  if (error instanceof ReadRefusal) return error.failure;
  if (error instanceof RangeError) return worded(messageOf(error).includes("maxDepth") ? TOO_DEEP : RECORD_TOO_LONG);
  return { code: "array_invalid", reason: messageOf(error).replace(/^.*: /, "") };
}

/** Turns the tokens of an array into the compact JSON of each item. */
class ItemSpeller {
  readonly items: string[] = [];
  #item = "";
  #depth = 0;
  #needsComma = false;

  /** Returns how many tokens there were. */
  add(tokens: readonly Token[]): number {
    for (const token of tokens) this.#addToken(token);
    return tokens.length;
  }

  #addToken(token: Token): void {
    const opener = OPENERS.get(token.name);
    const closer = CLOSERS.get(token.name);
    if (this.#depth === 0 && opener !== "[") throw new ReadRefusal(NO_ARRAY);
    if (opener !== undefined && this.#depth++ === 0) return;
    if (closer !== undefined && --this.#depth === 0) return;
    if (this.#needsComma && closer === undefined) this.#item += ",";
    this.#item += opener ?? closer ?? spellScalar(token);
    const endsValue = opener === undefined && token.name !== "keyValue";
    this.#needsComma = endsValue && this.#depth > 1;
    if (!endsValue || this.#depth > 1) return;
    this.items.push(this.#item);
    this.#item = "";
  }
}

function spellScalar(token: Token): string {
  if (token.name === "keyValue") return `${JSON.stringify(token.value)}:`;
  if (token.name === "stringValue") return JSON.stringify(token.value);
  return "value" in token ? String(token.value) : "";
}
