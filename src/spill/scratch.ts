import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { reasonOf, WriteError } from "../errors.js";
import { keep, removeAtExit } from "./temporary.js";

/** A run's private temporary folder, made on first use. */
export class Scratch {
  /** Where the folder goes. */
  parent = tmpdir();
  #folder: string | undefined;
  #files = 0;

  /** A path in the folder that nothing has yet. */
  newPath(): string {
    if (this.#folder === undefined) {
      this.#folder = writingScratch(() => mkdtempSync(join(this.parent, "rowcheck-")));
      removeAtExit(this.#folder);
    }
    return join(this.#folder, String(this.#files++));
  }

  remove(): void {
    if (this.#folder === undefined) return;
    rmSync(this.#folder, { recursive: true, force: true });
    keep(this.#folder);
    this.#folder = undefined;
  }
}

export function writingScratch<Result>(write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    throw new WriteError(
      `cannot write a temporary file in ${tmpdir()}: ${reasonOf(error)}, or set TMPDIR to another folder`,
    );
  }
}
