// What readers say when an input is past a limit.
import { RowcheckError } from "../errors.js";
import { MAX_COLUMNS, MAX_NESTING, MAX_RECORD_BYTES, MIB } from "../limits.js";
import type { Failure } from "../messages/failure.js";
import { wordsFor } from "../messages/wording.js";

export const RECORD_TOO_LONG = `a record is longer than ${MAX_RECORD_BYTES / MIB} MiB; check the format and line ends`;
export const TOO_DEEP = `the JSON nests more than ${MAX_NESTING} deep; flatten it`;
export const TOO_WIDE = `a record has more than ${MAX_COLUMNS} columns; check the delimiter and line ends`;

/** An input can be read no further, for a reason whose words need the number of rows so far. */
export class ReadRefusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.code);
  }
}

/** The error for an input that was read as far as so many rows. */
export function refusalAfter(rows: number, failure: Failure): RowcheckError {
  if (failure.code === "worded") return new RowcheckError(`at row ${rows + 1}, ${wordsFor(failure)}`);
  return new RowcheckError(wordsFor({ ...failure, records: rows } as Failure));
}
