// The WebAssembly hot loops, in AssemblyScript. src/kernels/kernels.ts declares the same functions for TypeScript.
//
// They work on spans: a cell is two 32-bit addresses, its first byte and one past its last, in valid UTF-8. A column is
// `rows` spans, `stride` bytes apart. Parsing a column makes a vector, which vector.ts describes. A `keep…` kernel
// zeroes the mask byte of every row for which it cannot prove its condition, and leaves the other bytes alone.
// Memory may be read up to 512 bytes past any cell.
export { keepAccepted } from "./automaton";
export { gatherSpans, keepLengths, keepTypes, markPresence, trimCells } from "./cells";
export { scanCsv } from "./csv";
export {
  compareMoments,
  countUnitsBetween,
  extractParts,
  lastDays,
  shiftMoments,
  subtractMoments,
  toTimestamps,
  truncateMoments,
} from "./date-functions";
export { NAMES, parseMoments } from "./dates";
export { keepNumbers, parseDecimals } from "./decimals";
export { addText, keepListed } from "./dictionary";
export { compareFractions, findFractions } from "./fraction-order";
export {
  absoluteValues,
  addFractions,
  applyRising,
  invertFractions,
  multiplyFractions,
  remainders,
  roundFractions,
  toFractions,
} from "./fractions";
export { LACKING, scanJson } from "./json";
export { keysEnd, keysWritten, spellNumbers, writeKeys } from "./keys";
export { keepMomentsAround, placeMoments } from "./moments";
export { refineDoubles } from "./nearest-double";
export { keepOrdered } from "./order";
export { scanLines, scanLongest, scanStop } from "./scan";
export { keepKnownShapes } from "./shapes";
export { combineStates, countState, demandFlags, fillStates, findState, keepBetween, markRead } from "./states";
export {
  addDecimals,
  countListed,
  gatherDoubles,
  gatherNewDays,
  latestInstant,
  markExtremes,
  measureLengths,
} from "./statistics";
export {
  changeCase,
  compareTexts,
  findTexts,
  joinTexts,
  matchEnds,
  replaceInTexts,
  sliceTexts,
  splitTexts,
  textLengths,
  trimTexts,
  useTextRoom,
} from "./text-functions";
export { choose, copyLanes, fillVector } from "./vector";
export { keepKnownWords } from "./words";
export { useZone } from "./zone";
