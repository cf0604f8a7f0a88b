// The WebAssembly hot loops, in AssemblyScript. src/kernels/kernels.ts declares the same functions for TypeScript.
//
// They work on spans: a cell is two 32-bit addresses, its first byte and one past its last, in valid UTF-8.
// A column is `rows` spans, `stride` bytes apart. A `keep…` kernel zeroes the mask byte of every row for which it
// cannot prove its condition, and leaves the other bytes alone. Memory may be read up to 512 bytes past any cell.
export { keepAccepted } from "./automaton";
export { keepKnownWords } from "./words";
export { keepKnownShapes } from "./shapes";
export { scanCsv } from "./csv";
export { keepTexts, scanJson } from "./json";
export { scanLines, scanLongest, scanStop } from "./scan";
export { keepDates, keepDatesAround } from "./date";
export { andMasks, countOnes, findZero, orMasks } from "./mask";
export { keepNumbers } from "./number";
export { keepLengths, keepPresent, trimCells } from "./text";
