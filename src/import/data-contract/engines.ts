// Checks that a contract holds in another tool's language. Each importer is loaded only if it is needed.
import { type Entry, isTable } from "../../config/entry.js";
import { ConfigError } from "../../errors.js";
import { quote } from "../../values/text.js";
import type { TableDraft } from "../draft.js";
import type { Fields } from "../fields.js";
import { given, standingFor, textOf } from "../schemas/entries.js";
import { parseYaml } from "../yaml.js";
import type { Contract } from "./model.js";

/** They may stand as they are, or as YAML or JSON in a text. */
export function unpacked(entry: Entry): Entry {
  if (typeof entry.value !== "string") return entry;
  try {
    return standingFor(entry, parseYaml(entry.value, "").top.value);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    entry.refuse(`in ${entry.name}, ${error.problems[0]!.message}`);
    return standingFor(entry, []);
  }
}

const oneOrMore = (entry: Entry): Entry[] => (Array.isArray(entry.value) ? entry.items() : [entry]);

export const engineNamed = (name: string): "soda" | "greatExpectations" | undefined =>
  /^soda/i.test(name) ? "soda" : /^(great.?expectations?|gx|ge)$/i.test(name) ? "greatExpectations" : undefined;

/** A whole SodaCL file, a list of its checks, or checks of a Soda contract. Only the last two ask for `table`. */
export async function translateSoda(
  checks: Entry,
  table: () => TableDraft,
  column: string | undefined,
  { draft, context }: Contract,
): Promise<void> {
  const sodacl = await import("../soda/sodacl.js");
  const isSection = (key: string): boolean => /^(checks for|for each|configurations for|filter) /.test(key);
  if (isTable(checks.value) && checks.keys().some(isSection)) return sodacl.translate(checks, draft, context);
  const list = given(checks, "checks") ?? checks;
  if (!oneOrMore(list).some((check) => given(check, "type")))
    return sodacl.translateChecks(
      Array.isArray(list.value) ? list : standingFor(list, [list.value]),
      table(),
      draft,
      context,
    );
  const { translateContractCheck } = await import("../soda/contract-v3.js");
  for (const check of oneOrMore(list)) translateContractCheck(check, column, table(), draft, context);
}

/** A suite, a list of expectations, or one. */
export async function translateExpectations(
  suite: Entry,
  table: TableDraft,
  column: string | undefined,
  { draft, context }: Contract,
): Promise<void> {
  const { translateExpectation } = await import("../great-expectations/index.js");
  for (const expectation of oneOrMore(given(suite, "expectations") ?? suite))
    translateExpectation(expectation, table, draft, context, { column });
}

/** A rule of the type `custom`. `common` holds its name and severity, for all that it turns into. */
export async function translateCustom(
  rule: Entry,
  table: TableDraft,
  column: string | undefined,
  common: Fields,
  contract: Contract,
): Promise<void> {
  const name = textOf(given(rule, "engine")) ?? "";
  const engine = engineNamed(name);
  const implementation = given(rule, "implementation") ?? given(rule, "specification");
  if (engine === undefined || implementation === undefined) {
    const reason = engine
      ? 'it needs an "implementation"'
      : `the engine ${quote(name)} is neither Soda nor Great Expectations`;
    return table.unsupported(rule, { op: "custom", id: common.id as string | undefined, column, reason });
  }
  const [rulesBefore, checksBefore] = [table.rules.length, table.checks.length];
  if (engine === "soda") await translateSoda(unpacked(implementation), () => table, column, contract);
  else await translateExpectations(unpacked(implementation), table, column, contract);
  for (const { fields } of [...table.rules.slice(rulesBefore), ...table.checks.slice(checksBefore)]) {
    fields.id ??= common.id;
    fields.severity ??= common.severity;
  }
}
