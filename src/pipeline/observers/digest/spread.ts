const MAX_BINS = 128;

/** Counts rows by where they lie in a table of unknown length: whenever it outgrows the bins, they merge in pairs. */
export class Spread {
  #rowsPerBin = 1;
  #counts = new Array<number>(MAX_BINS).fill(0);

  /** Rows count from 1. */
  add(row: number): void {
    this.#reach(row);
    this.#counts[Math.floor((row - 1) / this.#rowsPerBin)]!++;
  }

  /** The bins for a table of so many rows. */
  over(rows: number): { rowsPerBin: number; counts: number[] } {
    this.#reach(rows);
    return { rowsPerBin: this.#rowsPerBin, counts: this.#counts.slice(0, Math.ceil(rows / this.#rowsPerBin)) };
  }

  #reach(row: number): void {
    for (; row > MAX_BINS * this.#rowsPerBin; this.#rowsPerBin *= 2)
      this.#counts = this.#counts.map((_, bin, counts) => (counts[2 * bin] ?? 0) + (counts[2 * bin + 1] ?? 0));
  }
}
