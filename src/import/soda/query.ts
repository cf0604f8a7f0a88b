// Finds the tables that a query reads, and renames them as rowcheck knows them.
import { sqlName } from "../../values/sql-text.js";
import { unsupported } from "../unsupported.js";
import { unquoted } from "./scan.js";

const WORD = '(?:"(?:[^"]|"")*"|`[^`]*`|[\\p{L}_][\\p{L}\\p{N}_$]*)';
const TOKEN = new RegExp(`--.*|/\\*[^]*?(?:\\*/|$)|'[^']*'|(${WORD}(?:\\.${WORD})*)(?=(\\s*\\()?)|\\S`, "gu");
const COMMON_TABLE = new RegExp(
  `(?:\\bwith|\\brecursive|,)\\s*(${WORD})\\s*(?:\\([^()]*\\)\\s*)?as\\s*(?:(?:not\\s+)?materialized\\s*)?\\(`,
  "giu",
);
const ENDS_FROM = /^(select|where|group|having|order|limit|qualify|window|union|except|intersect|values)$/;

/** `nameOf` hears of each table as it is written, and gives its name here. */
export function withTablesRenamed(query: string, nameOf: (written: string) => string): string {
  const bare = query.replaceAll(TOKEN, (token) => (/^(--|\/\*)/.test(token) ? " " : token));
  const ownNames = new Set([...bare.matchAll(COMMON_TABLE)].map(([, name]) => unquoted(name!).toLowerCase()));
  // One for each open bracket. The FROM of EXTRACT(day FROM x) has no SELECT in its bracket.
  const levels = [{ isQuery: true, isInFrom: false }];
  let previous = "";

  const renamed = bare.replaceAll(TOKEN, (token, name: string | undefined, bracket: string | undefined) => {
    const level = levels.at(-1)!;
    const word = token.toLowerCase();
    const isTable = level.isInFrom && ["from", "join", ","].includes(previous);
    if (word === "(") levels.push({ isQuery: false, isInFrom: false });
    if (word === ")" && levels.length > 1) levels.pop();
    if (word === "select") level.isQuery = true;
    if (word === "from" && previous !== "distinct") level.isInFrom = level.isQuery || previous === "(";
    if (ENDS_FROM.test(word)) level.isInFrom = false;
    previous = word === "from" && previous === "distinct" ? "" : word;

    if (isTable && token.startsWith("'")) unsupported(`a query cannot read ${token}; name a table, and give its file`);
    const isForeign = ownNames.has(unquoted(word)) || word === "lateral" || word.startsWith("information_schema.");
    if (isTable && name !== undefined && bracket === undefined && !isForeign) return sqlName(nameOf(name));
    return (
      name?.replaceAll(/"[^"]*"|`[^`]*`/g, (part) => (part.startsWith("`") ? sqlName(unquoted(part)) : part)) ?? token
    );
  });
  return renamed.trim().replace(/;$/, "");
}
