// Findings as NDJSON.
//
// When a million rows fail, making strings of their findings costs more than finding them. So the encoder writes
// bytes, and copies whole what an earlier finding with the same message had around its row, line and value.
// Its output must stay exactly that of `toNdjson`.
import type { Finding } from "../results.js";
import { printable } from "./printable.js";

export const toNdjson = (finding: Finding): string => `${printable(JSON.stringify(finding))}\n`;

const MAX_TEMPLATES = 4096;
/** Many columns may share a message. */
const MAX_PER_MESSAGE = 32;
const LINE = Buffer.from(',"line":');
const ROOM_FOR_NUMBERS = 48;

interface LineTemplate {
  model: Finding;
  /** Up to the row's number, from the line's number to the value's text, and the rest. */
  head: Buffer;
  middle: Buffer;
  tail: Buffer;
}

const isAlike = (a: Finding, b: Finding): boolean =>
  a.column === b.column &&
  a.op === b.op &&
  a.id === b.id &&
  a.severity === b.severity &&
  a.file === b.file &&
  a.table === b.table;

function templateOf(model: Finding): LineTemplate {
  // A quote inside a text is escaped, so these keys occur nowhere else.
  const [head, middle, tail] = toNdjson({ ...model, row: 0, line: undefined, value: "" }).split(
    /(?<=[{,]"row":)0|(?<=,"value":")/,
  );
  return { model, head: Buffer.from(head!), middle: Buffer.from(middle!), tail: Buffer.from(tail!) };
}

export class NdjsonEncoder {
  readonly #templates = new Map<string, LineTemplate[]>();
  #bytes = Buffer.alloc(0);
  #end = 0;

  /** The bytes are valid until the next call. */
  encode(findings: readonly Finding[]): Uint8Array {
    this.#end = 0;
    for (const finding of findings) {
      const { row, line, value } = finding;
      const template =
        row !== undefined && typeof value === "string" && finding.first_row === undefined && this.#templateFor(finding);
      if (!template) {
        const text = toNdjson(finding);
        this.#reserve(3 * text.length);
        this.#end += this.#bytes.write(text, this.#end);
        continue;
      }
      const { head, middle, tail } = template;
      this.#reserve(head.length + middle.length + tail.length + ROOM_FOR_NUMBERS + 6 * value.length);
      this.#copy(head);
      this.#writeCount(row);
      if (line !== undefined) {
        this.#copy(LINE);
        this.#writeCount(line);
      }
      this.#copy(middle);
      this.#writeText(value);
      this.#copy(tail);
    }
    return this.#bytes.subarray(0, this.#end);
  }

  /** Nothing the first time that a message is seen, since some are never seen again. */
  #templateFor(finding: Finding): LineTemplate | undefined {
    const known = this.#templates.get(finding.message);
    if (known === undefined) {
      if (this.#templates.size === MAX_TEMPLATES) this.#templates.clear();
      this.#templates.set(finding.message, []);
      return undefined;
    }
    for (const template of known) {
      if (!isAlike(template.model, finding)) continue;
      // Its neighbours share its very strings, which are quicker to compare than equal ones.
      template.model = finding;
      return template;
    }
    if (known[0] !== undefined && known[0].model.file !== finding.file) known.length = 0;
    return known.length < MAX_PER_MESSAGE ? known[known.push(templateOf(finding)) - 1] : undefined;
  }

  #reserve(size: number): void {
    if (this.#end + size <= this.#bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.#end + size));
    this.#bytes.copy(larger, 0, 0, this.#end);
    this.#bytes = larger;
  }

  #copy(piece: Buffer): void {
    this.#bytes.set(piece, this.#end);
    this.#end += piece.length;
  }

  #writeCount(count: number): void {
    const bytes = this.#bytes;
    if (count >= 1e9) return void (this.#end += bytes.write(String(count), this.#end));
    let end = this.#end + 1;
    for (let power = 10; power <= count; power *= 10) end++;
    this.#end = end;
    // Whole-number division, which is far quicker than that of doubles.
    for (let rest = count | 0; rest > 0; rest = (rest / 10) | 0) bytes[--end] = 0x30 + (rest % 10);
  }

  #writeText(text: string): void {
    const bytes = this.#bytes;
    const start = this.#end;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x20 || unit > 0x7e || unit === 0x22 || unit === 0x5c) {
        this.#end += bytes.write(printable(JSON.stringify(text)).slice(1, -1), this.#end);
        return;
      }
      bytes[start + at] = unit;
    }
    this.#end += text.length;
  }
}
