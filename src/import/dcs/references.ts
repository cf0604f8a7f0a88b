// Follows `$ref`, within the contract and to local files.
import { posix } from "node:path";
import { type Entry, isTable } from "../../config/entry.js";
import { ConfigError } from "../../errors.js";
import { MAX_NESTING } from "../../limits.js";
import { quote } from "../../values/text.js";
import type { ImportContext } from "../importer.js";
import { given, isUrl, loadBeside, standingFor, textOf } from "../schemas/entries.js";

/** Definitions that each use the next one twice would otherwise unfold for ever. */
const MAX_FOLLOWED = 20_000;

/** A value, with the file that it stands in and the `$ref`s that led to it. */
export interface Located {
  entry: Entry;
  /** Relative to the contract, which is "". */
  file: string;
  trail: readonly string[];
}

export class References {
  readonly #documents: Map<string, Entry>;
  readonly #context: ImportContext;
  #followed = 0;
  #isStopped = false;

  constructor(top: Entry, context: ImportContext) {
    this.#documents = new Map([["", top]]);
    this.#context = context;
  }

  /** A map and then what it refers to, in turn. `onUrl` hears of a `$ref` that is not followed. */
  async layersOf(start: Located, onUrl: (reference: Entry) => void): Promise<Located[]> {
    const reference = given(start.entry, "$ref");
    const written = textOf(reference)?.replace(/^file:(\/\/)?/, "");
    if (written !== undefined && isUrl(written)) onUrl(reference!);
    const next = written === undefined || isUrl(written) ? undefined : await this.#follow(reference!, written, start);
    return next === undefined ? [start] : [start, ...(await this.layersOf(next, onUrl))];
  }

  async #follow(reference: Entry, written: string, from: Located): Promise<Located | undefined> {
    if (this.#isStopped) return undefined;
    const [path = "", pointer = ""] = written.split("#");
    const file = path === "" ? from.file : posix.isAbsolute(path) ? path : posix.join(posix.dirname(from.file), path);
    const address = `${file}#${pointer}`;
    if (from.trail.includes(address)) {
      const circle = [...from.trail.slice(from.trail.indexOf(address)), address];
      return this.#stop(reference, `this $ref goes round in a circle, ${circle.join(" to ")}; spell one of them out`);
    }
    if (from.trail.length >= MAX_NESTING)
      return this.#stop(reference, `$refs lead more than ${MAX_NESTING} deep; spell some out`);
    if (this.#followed >= MAX_FOLLOWED)
      return this.#stop(reference, `$refs unfold more than ${MAX_FOLLOWED} times; use fewer`);
    this.#followed++;

    let entry = this.#documents.get(file);
    try {
      this.#documents.set(file, (entry ??= await loadBeside(reference, file, this.#context)));
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      return this.#stop(reference, `the $ref ${quote(written)} cannot be followed: ${error.problems[0]!.message}`);
    }
    for (const step of pointer.split("/").slice(1)) entry = entry.get(step.replaceAll("~1", "/").replaceAll("~0", "~"));
    if (entry.isAbsent || (pointer !== "" && !pointer.startsWith("/")) || (!isTable(entry.value) && file === ""))
      return reference.refuse(`the $ref ${quote(written)} leads to no definition`);
    // Lines are known only in the contract itself.
    return { entry: file === "" ? entry : standingFor(reference, entry.value), file, trail: [...from.trail, address] };
  }

  /** Says so once, and follows nothing from then on. */
  #stop(reference: Entry, message: string): undefined {
    if (!this.#isStopped) reference.refuse(message);
    this.#isStopped = true;
    return undefined;
  }
}
