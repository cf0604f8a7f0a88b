// Rewrites a JSON array of any size as NDJSON, so that one reader serves both.
import type { Token } from "stream-json/core/parser.js";
import { messageOf, RowcheckError } from "../../errors.js";
import { MAX_NESTING, MAX_RECORD_BYTES } from "../../limits.js";
import { plural } from "../../values/text.js";
import { RECORD_TOO_LONG, TOO_DEEP } from "../refusals.js";
import { decodeChunks } from "../utf8.js";

const PIECE_LENGTH = 1 << 16;
const OPENERS = new Map([
  ["startObject", "{"],
  ["startArray", "["],
]);
const CLOSERS = new Map([
  ["endObject", "}"],
  ["endArray", "]"],
]);

export async function* arrayToLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  // An ES module, which the command's CommonJS bundle cannot require.
  const { jsonParser } = await import("stream-json/core/parser.js");
  const parse = jsonParser({ streamValues: false, maxDepth: MAX_NESTING + 1, maxPackedLength: MAX_RECORD_BYTES });
  let depth = 0;
  let records = 0;
  let needsComma = false;

  function spell(token: Token): string {
    const opener = OPENERS.get(token.name);
    const closer = CLOSERS.get(token.name);
    const comma = needsComma && closer === undefined ? "," : "";
    if (opener !== undefined && depth++ === 0) return opener === "[" ? "" : notAnArray();
    if (closer !== undefined && --depth === 0) return "";
    if (depth === 0) notAnArray();
    const endsValue = opener === undefined && token.name !== "keyValue";
    const endsRecord = endsValue && depth === 1;
    needsComma = endsValue && !endsRecord;
    if (endsRecord) records++;
    return comma + (opener ?? closer ?? spellScalar(token)) + (endsRecord ? "\n" : "");
  }

  function lines(text: string | typeof END): string {
    try {
      const tokens = parse(text as string) as { values?: Token[] };
      return (tokens.values ?? []).map(spell).join("");
    } catch (error) {
      if (error instanceof RowcheckError) throw error;
      if (error instanceof RangeError)
        throw new RowcheckError(messageOf(error).includes("maxDepth") ? TOO_DEEP : RECORD_TOO_LONG);
      if (text === END)
        throw new RowcheckError(`the JSON array is cut off after ${plural(records, "record")}; get a fresh copy`);
      const place = records === 0 ? "in its first record" : `after record ${records}`;
      const reason = messageOf(error).replace(/^.*: /, "");
      throw new RowcheckError(
        `the JSON array is not valid ${place} (${reason}); look for a stray comma, a comment, NaN or text around it`,
      );
    }
  }

  /** The parser gives nothing of a text that it fails in, so it is fed up to one closing brace at a time. */
  function* convert(piece: string): Generator<Buffer> {
    let made = "";
    try {
      for (let from = 0, stride = 0, to; from < piece.length; from = to) {
        to = piece.indexOf("}", from + stride) + 1 || piece.length;
        const more = lines(piece.slice(from, to));
        // A brace that ends nothing is in a string, and a string in very many parts takes much memory.
        stride = more === "" ? 2 * stride + 1 : 0;
        made += more;
      }
    } finally {
      yield Buffer.from(made);
    }
  }

  for await (const text of decodeChunks(chunks)) {
    for (let at = 0; at < text.length; at += PIECE_LENGTH) yield* convert(text.slice(at, at + PIECE_LENGTH));
  }
  yield Buffer.from(lines(END));
}

/** How stream-json is told that no more text will come. */
const END = Symbol.for("object-stream.none");

function notAnArray(): never {
  throw new RowcheckError("the JSON is not an array of records; for one object a line, use --input-format ndjson");
}

function spellScalar(token: Token): string {
  if (token.name === "keyValue") return `${JSON.stringify(token.value)}:`;
  if (token.name === "stringValue") return JSON.stringify(token.value);
  return "value" in token ? String(token.value) : "";
}
