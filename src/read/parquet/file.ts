import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { messageOf, RowcheckError } from "../../errors.js";
import { damaged } from "./faults.js";

/** A file that is read in any order. */
export class SeekableFile {
  readonly size: number;
  readonly #descriptor: number;
  #isOpen = true;

  constructor(path: string) {
    this.#descriptor = reading(() => openSync(path, "r"));
    this.size = fstatSync(this.#descriptor).size;
  }

  read(start: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length;) {
      const count = reading(() => readSync(this.#descriptor, bytes, filled, length - filled, start + filled));
      if (count === 0) damaged("it was cut off while being read");
      filled += count;
    }
    return bytes;
  }

  close(): void {
    if (this.#isOpen) closeSync(this.#descriptor);
    this.#isOpen = false;
  }
}

function reading<Result>(act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    throw new RowcheckError(`the Parquet file cannot be read (${messageOf(error)}); check the path and the disk`);
  }
}
