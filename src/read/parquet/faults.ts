// What the Parquet reader says when it can give no verdict.
import { RowcheckError } from "../../errors.js";
import { MAX_RECORD_BYTES, MIB } from "../../limits.js";

export function damaged(what: string): never {
  throw new RowcheckError(`the Parquet file is damaged (${what}); get a fresh copy`);
}

export function unsupported(what: string, remedy = "write it again with default settings"): never {
  throw new RowcheckError(`the Parquet file ${what}, which rowcheck does not read; ${remedy}`);
}

export function pastLimit(what: string, remedy: string): never {
  throw new RowcheckError(`the Parquet file ${what}; ${remedy}`);
}

export const encrypted = (): never => unsupported("is encrypted", "decrypt it first");

export const rowTooLong = (): never =>
  pastLimit(`has a row longer than ${MAX_RECORD_BYTES / MIB} MiB`, "leave out the column that holds so much");
