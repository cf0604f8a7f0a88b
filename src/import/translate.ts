// From a foreign rule file to an ordinary one, with nothing dropped silently.
import { checkDocument, type DocumentOptions, readDocument } from "../config/document.js";
import { Entry, isTable, type Path } from "../config/entry.js";
import { ConfigError } from "../errors.js";
import type { Config } from "../model/config.js";
import { Draft, type DraftedItem } from "./draft.js";
import type { Fields } from "./fields.js";
import type { ImportContext, Parsed } from "./importer.js";
import { IMPORTERS } from "./importers.js";
import type { OdmSchema } from "./odm/schema.js";

export interface TranslateOptions extends ImportContext, Omit<DocumentOptions, "file" | "lineOf"> {
  allowUnsupported: boolean;
}

export interface Translation {
  language: string;
  /** The rule file as it would stand in TOML. */
  document: Fields;
  config: Config;
  standardIds: readonly string[];
  odm?: OdmSchema;
}

/** A PHES-ODM dictionary, the one language that is written in CSV. */
export async function translateDictionary(text: string, options: TranslateOptions): Promise<Translation> {
  const draft = new Draft();
  await (await import("./odm/translate.js")).translateDictionary(text, draft, options);
  const parsed: Parsed = { top: new Entry({}), lineOf: ([line]) => line as number | undefined };
  return { language: "PHES-ODM", ...finish(draft, parsed, options) };
}

export async function translate(text: string, options: TranslateOptions): Promise<Translation> {
  const parsed = (await import("./yaml.js")).parseYaml(text, options.file);
  const { value } = parsed.top;
  const [language, importer] =
    Object.entries(IMPORTERS).find(([, each]) => isTable(value) && each.recognises(value)) ?? [];
  if (importer === undefined) {
    throw new ConfigError([
      {
        file: options.file,
        message: `this is no rule file that rowcheck knows; it reads TOML, ${Object.keys(IMPORTERS).join(", ")}`,
      },
    ]);
  }
  const draft = new Draft();
  await (await importer.load()).translate(parsed.top, draft, options);
  return { language: language!, ...finish(draft, parsed, options) };
}

/** Checks what an importer has drafted. Throws a ConfigError that points into the original. */
function finish(draft: Draft, { top, lineOf }: Parsed, options: TranslateOptions): Omit<Translation, "language"> {
  const { file, allowUnsupported } = options;
  const refuse = (problems: { path: Path; message: string }[]): void => {
    const located = problems.map(({ path, message }) => ({ file, line: lineOf(path), message }));
    if (located.length > 0) throw new ConfigError(located.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  };
  refuse(top.problems);

  let { document, itemAt } = draft.toDocument();
  const trial = readDocument(document, options);
  for (const { path, message } of trial.problems) withdraw(itemAt(path), message);
  if (trial.problems.length > 0) ({ document, itemAt } = draft.toDocument());

  const unsupported = draft.tables.flatMap(({ omissions }) => omissions.filter(({ isRefused }) => isRefused));
  const describe = ({ op, column, reason }: (typeof unsupported)[number]): string =>
    `${column === undefined ? op : `${op} on ${column}`}: ${reason}`;
  if (!allowUnsupported) {
    refuse(
      unsupported.map((each) => ({
        path: each.origin.path,
        message: `cannot run ${describe(each)} (--allow-unsupported skips it)`,
      })),
    );
  }
  const notes = [
    ...draft.notes,
    ...unsupported.map((each) => ({ origin: each.origin, message: `skipping ${describe(each)}` })),
  ];
  for (const { origin, message } of notes) options.note(`${file}:${lineOf(origin.path)}: ${message}`);

  const originOf = (drafted: DraftedItem | undefined): Path => (drafted?.item ?? drafted?.table)?.origin.path ?? [];
  const config =
    trial.problems.length === 0
      ? trial.config
      : checkDocument(document, { ...options, lineOf: (path) => lineOf(originOf(itemAt(path))) });
  return { document, config, standardIds: draft.standardIds, odm: draft.odm };
}

/** Turns a rule or check that the checker refuses into an unsupported one. */
function withdraw(drafted: DraftedItem | undefined, reason: string): void {
  if (drafted?.item === undefined) return;
  const { table, item } = drafted;
  const list: unknown[] = item.column === undefined ? table.checks : table.rules;
  if (!list.includes(item)) return;
  list.splice(list.indexOf(item), 1);
  const { op, metric, id, column = item.column } = item.fields as Record<string, string | undefined>;
  table.unsupported(item.origin, { op: (op ?? metric)!, id, column, reason });
}
