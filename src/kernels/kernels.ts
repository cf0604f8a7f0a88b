// The functions of assembly/, which documents them, as TypeScript sees them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** A place in the kernels' memory. */
export type Address = number;
/** The address of a vector, or of a mask. */
export type Vector = Address;

type Cells = [cell: Address, stride: number, rows: number];
type Keep<Rest extends unknown[] = [], Result = void> = (...args: [...Cells, mask: Address, ...Rest]) => Result;
type Walk = Keep<[start: Address, rejected: Address, unknown: Address, memo: Address], number>;
type Unary<Rest extends unknown[] = []> = (out: Vector, a: Vector, rows: number, ...rest: Rest) => void;
type Binary<Rest extends unknown[] = []> = (out: Vector, a: Vector, b: Vector, rows: number, ...rest: Rest) => void;
type Unit = [months: number, days: number, ms: number];

interface Scanners {
  scanCsv(
    from: Address,
    to: Address,
    delimiter: number,
    quote: number,
    escape: number,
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
    inArray: boolean,
    root: Address,
    width: number,
    maxRows: number,
    cells: Address,
    tags: Address,
    texts: Address,
    spare: Address,
    spareEnd: Address,
  ): number;
  LACKING: { value: Address };
  scanStop(): Address;
  scanLines(): number;
  scanLongest(): number;
}

interface CellKernels {
  trimCells(cells: Address, count: number): void;
  gatherSpans(spans: Address, ...args: [...Cells, fallback: Address]): void;
  markPresence(out: Vector, ...args: [...Cells, isSpaceValue: boolean, missing: Address]): void;
  parseDecimals(
    out: Vector,
    ...args: [...Cells, tag: Address, tagStride: number, decimalMark: number, groupMark: number]
  ): number;
  parseMoments(out: Vector, ...args: [...Cells, layout: Address, shapes: Address]): number;
  placeMoments(moments: Vector, rows: number): void;
  NAMES: { value: Address };
  useZone(cache: Address): void;
  addText(table: Address, start: Address, end: Address, number: number): void;
}

interface MaskKernels {
  combineStates: Binary<[table: number]>;
  fillStates(out: Vector, rows: number, state: number): void;
  findState(states: Vector, row: number, rows: number, state: number): number;
  countState(states: Vector, rows: number, state: number): number;
  markRead: Unary;
  demandFlags: Unary<[wanted: number]>;
  keepTypes: Keep<[types: number]>;
  keepLengths: Keep<[min: number, max: number]>;
  keepListed: Keep<[table: Address, isListed: boolean]>;
  keepAccepted: Walk;
  keepKnownWords: Walk;
  keepKnownShapes: Walk;
  keepBetween(lane: Address, rows: number, mask: Address, low: number, high: number): void;
  keepNumbers(
    decimals: Vector,
    rows: number,
    mask: Address,
    low: number,
    high: number,
    wantsWhole: boolean,
    tag: Address,
    tagStride: number,
  ): void;
  keepMomentsAround(
    moments: Vector,
    origins: Vector,
    rows: number,
    mask: Address,
    byDay: boolean,
    ...ends: [...Unit, ...Unit]
  ): void;
  keepOrdered(
    mask: Address,
    states: Vector,
    fractions: Vector,
    moments: Vector,
    rows: number,
    holds: number,
    prefersDates: boolean,
  ): void;
}

interface SqlKernels {
  fillVector(out: Vector, rows: number, state: number, value: Address): void;
  copyLanes: Unary;
  choose(out: Vector, condition: Vector, a: Vector, b: Vector, rows: number): void;

  toFractions: Binary;
  addFractions: Binary<[sign: number]>;
  multiplyFractions: Binary;
  invertFractions: Unary;
  remainders: Binary;
  roundFractions: Unary<[rounding: number]>;
  absoluteValues: Unary;
  applyRising: Unary<[which: number]>;
  compareFractions: Binary<[holds: number]>;
  findFractions: Unary<[list: Address, count: number]>;

  compareMoments: Binary<[holds: number, cellSide: number]>;
  shiftMoments: Binary<Unit>;
  subtractMoments: Binary;
  truncateMoments: Unary<[...Unit, keepsTime: boolean]>;
  countUnitsBetween: Binary<Unit>;
  extractParts: Unary<[part: number]>;
  lastDays: Unary;
  toTimestamps: Unary;

  useTextRoom(start: Address, end: Address): void;
  compareTexts: Binary<[holds: number, onlyTexts: boolean]>;
  textLengths: Unary;
  changeCase: Unary<[firstLetter: number]>;
  trimTexts: Unary<[fromStart: boolean, fromEnd: boolean]>;
  sliceTexts: Unary<[from: number, isFromEnd: boolean, to: number, isToEnd: boolean]>;
  joinTexts: Binary<[skipsNull: boolean]>;
  findTexts: Binary;
  matchEnds: Binary<[isAtStart: boolean]>;
  splitTexts: Binary<[place: number]>;
  replaceInTexts(out: Vector, texts: Vector, sought: Vector, fresh: Vector, rows: number): void;
}

interface MeasureKernels {
  addDecimals(states: Vector, decimals: Vector, rows: number, buckets: Address, withSquares: boolean): void;
  refineDoubles: Unary;
  markExtremes(states: Vector, decimals: Vector, rows: number): void;
  gatherDoubles(out: Address, states: Vector, decimals: Vector, rows: number): number;
  measureLengths(out: Address, states: Vector, ...cells: Cells): void;
  latestInstant(states: Vector, moments: Vector, rows: number, dayLength: number): number;
  gatherNewDays(out: Address, states: Vector, moments: Vector, rows: number, seen: Address): number;
  countListed(counts: Address, states: Vector, ...args: [...Cells, table: Address]): void;
  spellNumbers: Binary;
  writeKeys(
    out: Address,
    limit: Address,
    states: Vector,
    row: number,
    rows: number,
    fields: Address,
    count: number,
    minFilled: number,
    firstRow: number,
    rowLines: Address,
    firstLine: number,
  ): number;
  keysEnd(): Address;
  keysWritten(): number;
}

export interface Kernels extends Scanners, CellKernels, MaskKernels, SqlKernels, MeasureKernels {
  memory: WebAssembly.Memory;
}

// The kernels know each of these by its place.
export const ROUNDINGS = ["floor", "ceil", "trunc", "round"];
export const RISING_FUNCTIONS = { sqrt: Math.sqrt, exp: Math.exp, ln: Math.log, log10: Math.log10, log2: Math.log2 };
export const DATE_PARTS = "year quarter month week day dow isodow doy hour minute second millisecond epoch".split(" ");

const RISING = Object.values(RISING_FUNCTIONS);

/** A byte that valid UTF-8 never holds. */
export const NO_BYTE = 0xff;

let compiled: WebAssembly.Module | undefined;

/** Nothing where WebAssembly or its SIMD is not to be had; the row evaluator then does all the work. */
export function loadKernels(describeDay: (day: number, entry: Address) => void): Kernels | undefined {
  if (typeof WebAssembly === "undefined") return undefined;
  try {
    compiled ??= new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve("#kernels")));
    const host = { describeDay, rising: (which: number, value: number) => RISING[which]!(value) };
    return new WebAssembly.Instance(compiled, { host }).exports as unknown as Kernels;
  } catch (error) {
    // A RangeError is a cap on address space, of which WebAssembly reserves gigabytes.
    if (error instanceof WebAssembly.CompileError || error instanceof RangeError) return undefined;
    throw error;
  }
}
