// Regular expressions for drafted rules.
import { unsupported } from "./unsupported.js";

/** The regular expression that matches this very text. */
export const literalPattern = (text: string): string => text.replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** What RE2 and PostgreSQL have, and JavaScript would misread. */
const DATABASE_SYNTAX: Record<string, string> = {
  "\\A": "^",
  "\\z": "$",
  "\\Z": "$",
  "[:alpha:]": "A-Za-z",
  "[:digit:]": "0-9",
  "[:alnum:]": "A-Za-z0-9",
  "[:upper:]": "A-Z",
  "[:lower:]": "a-z",
  "[:xdigit:]": "0-9A-Fa-f",
  "[:word:]": "\\w",
  "[:space:]": "\\t-\\r ",
  "[:blank:]": "\\t ",
  "[:punct:]": "!-/:-@\\[-`{-~",
  "[:print:]": " -~",
  "[:graph:]": "!-~",
  "[:ascii:]": "\\x00-\\x7f",
  "[:cntrl:]": "\\x00-\\x1f\\x7f",
};

/** A database's regular expression, as both rowcheck and DuckDB read it. */
export const fromDatabasePattern = (written: string): string =>
  written.replaceAll(
    /\\.|\[:\^?\w+:\]/gs,
    (part) => DATABASE_SYNTAX[part] ?? (part.startsWith("[") ? unsupported(`the class ${part} is not known`) : part),
  );
