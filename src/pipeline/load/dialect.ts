import { delimiterNamed, delimiterProblem } from "../../config/source.js";
import { RowcheckError } from "../../errors.js";
import type { Config } from "../../model/config.js";
import { isEncoding } from "../../read/encoding.js";

/** The rules with the user's word on how inputs are written. `spelt` names a setting as that user gave it. */
export function withDialect(
  config: Config,
  given: { encoding?: string; delimiter?: string },
  spelt = (setting: string): string => `--${setting}`,
): Config {
  const { encoding } = given;
  const delimiter = given.delimiter === undefined ? undefined : delimiterNamed(given.delimiter);
  if (encoding !== undefined && !isEncoding(encoding)) {
    const remedy = "give a name like utf-8, utf-16 or windows-1252";
    throw new RowcheckError(`${spelt("encoding")} ${encoding} is unknown; ${remedy}`);
  }
  const tables = config.tables.map((table) => {
    const problem = delimiter !== undefined && delimiterProblem(delimiter, table.source.quote);
    if (problem) throw new RowcheckError(`${spelt("delimiter")} ${problem}`);
    return { ...table, source: { ...table.source, ...(delimiter && { delimiter }), ...(encoding && { encoding }) } };
  });
  return { ...config, tables };
}
