// The two layers of escapes in a workbook's text, and the runs that a string is made of.
import { damaged, excerpt, MAX_CELL_LENGTH, pastLimit } from "./refusals.js";

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

function characterOf(entity: string): string | undefined {
  if (!/^#(\d+|x[\da-fA-F]+)$/.test(entity)) return ENTITIES.get(entity);
  const code = Number(`0${entity.slice(1)}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** The text as XML means it, or nothing if it is not well formed. */
export function resolveEntities(raw: string): string | undefined {
  if (raw.includes("\0")) return undefined;
  const text = raw.includes("\r") ? raw.replace(/\r\n?/g, "\n") : raw;
  if (!text.includes("&")) return text;
  const pieces = text.split("&");
  for (let index = 1; index < pieces.length; index++) {
    const piece = pieces[index]!;
    const end = piece.indexOf(";");
    const character = end < 0 ? undefined : characterOf(piece.slice(0, end));
    if (character === undefined) return undefined;
    pieces[index] = character + piece.slice(end + 1);
  }
  return pieces.join("");
}

/** Excel writes a character that XML cannot hold as `_x000D_`. */
export const resolveEscapes = (text: string): string =>
  text.includes("_x")
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;

/** Gathers the text of a cell or a shared string from its runs, leaving out the phonetic ones. */
export class TextGatherer {
  wantsText = false;
  #gathered = "";
  #isPhonetic = false;

  text(text: string): void {
    this.#gathered += text;
    if (this.#gathered.length > MAX_CELL_LENGTH) throw pastLimit(`a cell has more than ${MAX_CELL_LENGTH} characters`);
  }

  protected openRun(name: string): void {
    if (this.wantsText) throw damaged(`an element ${excerpt(name)} stands inside a cell's text`);
    if (name === "rPh") this.#isPhonetic = true;
    this.wantsText = name === "t" && !this.#isPhonetic;
  }

  protected closeRun(name: string): void {
    if (name === "rPh") this.#isPhonetic = false;
    this.wantsText = false;
  }

  protected takeText(): string {
    const text = this.#gathered;
    this.#gathered = "";
    return text;
  }
}
