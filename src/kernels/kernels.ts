// The functions of assembly/, which documents them, as TypeScript sees them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** A place in the kernels' memory. */
export type Address = number;
type Keep<Rest extends unknown[] = [], Result = void> = (
  column: Address,
  stride: number,
  rows: number,
  mask: Address,
  ...rest: Rest
) => Result;
type Walk = Keep<[start: Address, rejected: Address, unknown: Address, memo: Address], number>;

export interface Kernels {
  memory: WebAssembly.Memory;
  scanCsv(
    from: Address,
    to: Address,
    delimiter: number,
    quote: number,
    skipsSpaces: boolean,
    named: number,
    width: number,
    maxRows: number,
    cells: Address,
    rowLines: Address,
    quoted: Address,
    spare: Address,
  ): number;
  scanJson(
    from: Address,
    template: Address,
    width: number,
    maxRows: number,
    cells: Address,
    types: Address,
    spare: Address,
  ): number;
  scanStop(): Address;
  scanLines(): number;
  scanLongest(): number;
  trimCells(cells: Address, count: number): void;
  andMasks(into: Address, other: Address, rows: number): void;
  orMasks(into: Address, other: Address, rows: number): void;
  countOnes(mask: Address, rows: number): number;
  findZero(mask: Address, row: number, rows: number): number;
  keepTexts: Keep;
  keepPresent: Keep;
  keepLengths: Keep<[min: number, max: number]>;
  keepNumbers: Keep<[low: number, high: number, mark: number]>;
  keepAccepted: Walk;
  keepKnownWords: Walk;
  keepKnownShapes: Walk;
  keepDates: Keep<[layout: Address, isUtc: boolean, low: number, high: number, firstDay: number, lastDay: number]>;
  keepDatesAround: Keep<
    [
      layout: Address,
      isUtc: boolean,
      origin: Address,
      byDay: boolean,
      monthsA: number,
      msA: number,
      monthsB: number,
      msB: number,
    ]
  >;
}

/** A byte that valid UTF-8 never holds. */
export const NO_BYTE = 0xff;

let compiled: WebAssembly.Module | undefined;

/** Nothing where WebAssembly or its SIMD is not to be had; the plain path then does all the work. */
export function loadKernels(): Kernels | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    compiled ??= new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve("#kernels")));
    return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
  } catch (error) {
    // A RangeError is a cap on address space, of which WebAssembly reserves gigabytes.
    if (error instanceof WebAssembly.CompileError || error instanceof RangeError) return undefined;
    throw error;
  }
}
