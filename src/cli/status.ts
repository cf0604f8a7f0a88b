// Standard error: notes, the progress bar and the closing line.
import type { Input } from "../pipeline/content.js";
import { printable } from "../report/printable.js";
import { grouped, inColour, type Paint, plainly } from "../report/text.js";

const FIRST_BAR_MS = 1000;
const REDRAW_MS = 100;
const BAR_CELLS = 24;
const ERASE_LINE = "\r\x1b[K";

const isCapable = ({ isTTY }: { isTTY?: boolean }): boolean => isTTY === true && process.env.TERM !== "dumb";

export const paintFor = (stream: { isTTY?: boolean }): Paint =>
  isCapable(stream) && !process.env.NO_COLOR ? inColour : plainly;

const barOf = (share: number): string =>
  `${"█".repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, "░")} ${Math.floor(100 * share)}%`;

export class StatusLine {
  readonly #isQuiet: boolean;
  #progress: (() => string) | undefined;
  #nextDraw = Date.now() + FIRST_BAR_MS;
  #isDrawn = false;
  #partsDone = 0;

  constructor(isQuiet: boolean) {
    this.#isQuiet = isQuiet;
  }

  say(line: string): void {
    this.clear();
    if (!this.#isQuiet) process.stderr.write(`${line}\n`);
  }

  note(note: string): void {
    this.say(`note: ${printable(note)}`);
  }

  /** The same inputs, with their bytes counted for the bar. */
  watch(inputs: readonly Input[], countRows: () => number): readonly Input[] {
    if (this.#isQuiet || !isCapable(process.stderr)) return inputs;
    const total = inputs.reduce((sum, { size = NaN }) => sum + size, 0);
    let read = 0;
    this.#progress = () => {
      const counts = `${grouped(countRows())} rows, ${grouped(Math.round(read / 1e6))} MB`;
      if (!(total > 0)) return counts;
      const share = Math.min(1, read / total);
      return `${barOf(share)}  ${counts}`;
    };
    async function* counted(chunks: Input["chunks"]): Input["chunks"] {
      for await (const chunk of chunks) {
        read += chunk.length;
        yield chunk;
      }
    }
    return inputs.map((input) => ({ ...input, chunks: counted(input.chunks) }));
  }

  /** A bar on a terminal; elsewhere a line for each part that is done. */
  showParts(done: number, parts: number): void {
    const counts = `${done} of ${parts} parts are done`;
    if (this.#isQuiet || !isCapable(process.stderr)) {
      if (done > this.#partsDone) this.say(counts);
    } else {
      this.#progress = () => `${barOf(done / parts)}  ${counts}`;
      this.showProgress();
    }
    this.#partsDone = done;
  }

  showProgress(): void {
    if (this.#progress === undefined || Date.now() < this.#nextDraw) return;
    this.#nextDraw = Date.now() + REDRAW_MS;
    this.#isDrawn = true;
    process.stderr.write(ERASE_LINE + this.#progress().slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    if (this.#isDrawn) process.stderr.write(ERASE_LINE);
    this.#isDrawn = false;
  }
}
