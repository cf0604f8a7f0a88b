// Writes names and values into generated SQL, so that whatever they hold stays a name or a value.

export type SqlValue = string | number | bigint | boolean | null;

/** Always quoted, since any word may be a keyword. */
export const sqlName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const sqlText = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** A value of a parsed YAML or JSON file. NaN and the infinities, which have no literal, become text. */
export function sqlValue(value: SqlValue): string {
  if (typeof value === "string" || (typeof value === "number" && !Number.isFinite(value)))
    return sqlText(String(value));
  // In brackets, so that a minus before it cannot start a comment.
  return String(value).startsWith("-") ? `(${value})` : String(value).toUpperCase();
}

/** For `IN`. */
export const sqlList = (values: readonly SqlValue[]): string => `(${values.map(sqlValue).join(", ")})`;

/** Someone's own SQL as one operand. A line comment at its end must not swallow the bracket. */
export const sqlGroup = (sql: string): string => `(${sql.trim()}${sql.includes("--") ? "\n" : ""})`;

function joined(word: string, conditions: readonly (string | undefined)[]): string | undefined {
  const given = conditions.filter((condition) => condition !== undefined);
  return given.length > 1 ? given.map(sqlGroup).join(` ${word} `) : given[0]?.trim();
}

/** Absent conditions are left out. With none at all there is no condition. */
export const sqlAnd = (...conditions: (string | undefined)[]): string | undefined => joined("AND", conditions);
export const sqlOr = (...conditions: (string | undefined)[]): string | undefined => joined("OR", conditions);
