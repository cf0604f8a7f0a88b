// What readers say when an input is past a limit.
import { MAX_COLUMNS, MAX_NESTING, MAX_RECORD_BYTES, MIB } from "../limits.js";

export const RECORD_TOO_LONG = `a record is longer than ${MAX_RECORD_BYTES / MIB} MiB; check the format and line ends`;
export const TOO_DEEP = `the JSON nests more than ${MAX_NESTING} deep; flatten it`;
export const TOO_WIDE = `a record has more than ${MAX_COLUMNS} columns; check the delimiter and line ends`;
