// PHES-ODM: a dictionary, or a Cerberus schema made from one.
import type { Entry } from "../../config/entry.js";
import type { Draft } from "../draft.js";
import type { ImportContext } from "../importer.js";
import { readDictionary } from "./dictionary.js";
import { draftRules, RULE_IDS } from "./rules.js";
import type { OdmSchema } from "./schema.js";

export async function translate(top: Entry, draft: Draft, context: ImportContext): Promise<void> {
  const { readCerberus } = await import("./cerberus.js");
  await complete(readCerberus(top, draft, context), draft, context);
}

export async function translateDictionary(text: string, draft: Draft, context: ImportContext): Promise<void> {
  await complete(await readDictionary(text, context), draft, context);
}

async function complete(schema: OdmSchema, draft: Draft, { odmAdditions, skip, note }: ImportContext): Promise<void> {
  if (odmAdditions !== undefined) {
    const [{ addTo }, { parseYaml }] = await Promise.all([import("./cerberus.js"), import("../yaml.js")]);
    addTo(schema, odmAdditions.file, parseYaml(odmAdditions.text, odmAdditions.file), note);
  }
  draftRules(schema, draft, skip);
  for (const table of draft.tables) table.optional = true;
  draft.odm = schema;
  draft.standardIds = RULE_IDS;
}
