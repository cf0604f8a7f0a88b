// Finds the line of each value in TOML that is known to be valid. The parser keeps no positions.
import { tomlParser } from "#parsers";
import type { Path } from "./entry.js";

/** A comment, or a string of any kind. An unclosed one matches too, so that no search starts over inside it. */
export const OPAQUE = String.raw`#.*|"""[^]*?(?:(?<!\\)(?:\\\\)*"{3,5}|$)|'''[^]*?(?:'{3,5}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?`;
const TOKEN = new RegExp(String.raw`${OPAQUE}|[[\]{}=,.\n]|[^\s[\]{}=,.#"']+`, "g");

/** A path that the file lacks gets the line of its nearest parent. The text is scanned on first use. */
export function tomlLines(text: string): (path: Path) => number | undefined {
  let lines: Map<string, number> | undefined;
  return function lineOf(path): number | undefined {
    lines ??= new Scanner(text).scan();
    return path.length === 0 ? undefined : (lines.get(JSON.stringify(path)) ?? lineOf(path.slice(0, -1)));
  };
}

class Scanner {
  readonly #tokens: { text: string; line: number }[] = [];
  readonly #lines = new Map<string, number>();
  /** For each `[[list]]`, the position of its latest table. */
  readonly #latest = new Map<string, number>();
  #at = 0;

  constructor(toml: string) {
    let line = 1;
    for (const [text] of toml.matchAll(TOKEN)) {
      if (!text.startsWith("#")) this.#tokens.push({ text, line });
      line += text.split("\n").length - 1;
    }
  }

  scan(): Map<string, number> {
    let table: Path = [];
    while (this.#at < this.#tokens.length) {
      if (this.#take("\n")) continue;
      if (this.#take("[")) table = this.#heading();
      else this.#pair(table);
    }
    return this.#lines;
  }

  #take(text: string): boolean {
    const isNext = this.#tokens[this.#at]?.text === text;
    if (isNext) this.#at++;
    return isNext;
  }

  #mark(path: Path): Path {
    const key = JSON.stringify(path);
    if (!this.#lines.has(key)) this.#lines.set(key, this.#tokens[this.#at]?.line ?? 1);
    return path;
  }

  #key(parent: Path): Path {
    const latest = this.#latest.get(JSON.stringify(parent));
    const token = this.#tokens[this.#at]!.text;
    const name = /^["']/.test(token) ? (tomlParser()(`key = ${token}`).key as string) : token;
    const path = this.#mark(latest === undefined ? [...parent, name] : [...parent, latest, name]);
    this.#at++;
    return this.#take(".") ? this.#key(path) : path;
  }

  #heading(): Path {
    const isList = this.#take("[");
    let path = this.#key([]);
    if (isList) {
      const position = (this.#latest.get(JSON.stringify(path)) ?? -1) + 1;
      this.#latest.set(JSON.stringify(path), position);
      path = this.#mark([...path, position]);
    }
    this.#at += isList ? 2 : 1;
    return path;
  }

  #pair(table: Path): void {
    const path = this.#key(table);
    this.#take("=");
    this.#value(path);
  }

  #value(path: Path): void {
    if (this.#take("[")) {
      for (let position = 0; !this.#take("]");) {
        if (!this.#take("\n") && !this.#take(",")) this.#value(this.#mark([...path, position++]));
      }
    } else if (this.#take("{")) {
      while (!this.#take("}")) if (!this.#take(",")) this.#pair(path);
    } else {
      // A number may be several tokens.
      do this.#at++;
      while (!/^[,\]}\n]$/.test(this.#tokens[this.#at]?.text ?? "\n"));
    }
  }
}
