// The Data Contract Specification, 0.9 to 1.2.
import { type Entry, isTable } from "../../config/entry.js";
import { quote } from "../../values/text.js";
import { engineNamed, translateExpectations, translateSoda, unpacked } from "../data-contract/engines.js";
import type { Contract, Model } from "../data-contract/model.js";
import { useLocalFiles } from "../data-contract/servers.js";
import { translateServiceLevel } from "../data-contract/service-levels.js";
import { tableFor, translateModel } from "../data-contract/tables.js";
import type { Draft, TableDraft } from "../draft.js";
import type { ImportContext } from "../importer.js";
import { flagOf, given, textOf, textsOf } from "../schemas/entries.js";
import { FieldReader } from "./fields.js";
import { References } from "./references.js";

const entriesOf = (owner: Entry, key: string): [string, Entry][] =>
  given(owner, key)
    ?.keys("a map")
    .map((name) => [name, owner.get(key).get(name)]) ?? [];

export async function translate(top: Entry, draft: Draft, context: ImportContext): Promise<void> {
  const references = new References(top, context);
  const contract: Contract = { models: [], draft, context };
  const pending: (() => Promise<void>)[] = [];

  // All models are read before any is translated, since each may refer to the others.
  for (const [name, entry] of entriesOf(top, "models")) {
    const table = tableFor(name, entry, draft);
    const reader = new FieldReader(references, table, draft);
    const keys = await reader.keysOf({ entry, file: "", trail: [] });
    const properties = await reader.fieldsIn(keys.get("fields"));
    const quality = keys.get("quality")?.entry;
    const isSpecification = isTable(quality?.value);
    const model: Model = {
      entry,
      table,
      names: [name],
      properties,
      quality: isSpecification ? [] : (quality?.items() ?? []),
    };
    const key = [
      ...textsOf(keys.get("primaryKey")?.entry),
      ...properties.filter(({ isKey }) => isKey).map(({ column }) => column),
    ];
    if (flagOf(keys.get("additionalFields")?.entry) === false)
      table.check(entry, {
        metric: "schema",
        id: "additionalFields",
        required: properties.map(({ column }) => column),
        exact: true,
        must_be: "= 0",
      });
    contract.models.push(model);
    pending.push(() => translateModel(model, [...new Set(key)], contract));
    if (isSpecification) pending.push(() => translateSpecification(quality, table, references, contract));
  }
  if (top.problems.length > 0) return;
  for (const step of pending) await step();

  const quality = given(top, "quality");
  if (quality) await translateSpecification(quality, draft.tables[0], references, contract);
  translateServiceLevels(top.get("servicelevels"), contract);
  await useLocalFiles(top, new Map(entriesOf(top, "servers")), contract);
}

/** The older form of `quality`: a `type`, and a `specification` in that tool's language. */
async function translateSpecification(
  quality: Entry,
  known: TableDraft | undefined,
  references: References,
  contract: Contract,
): Promise<void> {
  const type = textOf(given(quality, "type")) ?? "";
  const engine = engineNamed(type);
  const written = given(quality, "specification");
  if (written === undefined)
    return quality.refuse('"quality" needs a "type" and a "specification" here; a list of rules belongs under a model');
  const table = (): TableDraft => known ?? contract.draft.table("data", quality);
  const refuse = (reason: string): void => table().unsupported(quality, { op: "quality", reason });
  if (engine === undefined) return refuse(`the type ${quote(type)} is neither SodaCL nor great-expectations`);

  const load = async (entry: Entry): Promise<Entry | undefined> => {
    const layers = await references.layersOf({ entry, file: "", trail: [] }, () =>
      refuse("it is at a URL, and nothing is fetched"),
    );
    const last = layers.at(-1)!.entry;
    return given(last, "$ref") ? undefined : unpacked(last);
  };
  const specification = await load(written);
  if (specification === undefined) return;
  if (engine === "soda") return translateSoda(specification, table, undefined, contract);
  if (!isTable(specification.value) || given(specification, "expectations"))
    return translateExpectations(specification, table(), undefined, contract);
  for (const name of specification.keys()) {
    const suite = await load(specification.get(name));
    if (suite) await translateExpectations(suite, contract.draft.table(name, suite), undefined, contract);
  }
}

const MEASURED = [
  ["freshness", "threshold", ["timestampField"]],
  ["retention", "period", ["timestampField"]],
  ["latency", "threshold", ["sourceTimestampField", "processedTimestampField"]],
] as const;

function translateServiceLevels(levels: Entry, contract: Contract): void {
  for (const [kind, limit, fields] of MEASURED) {
    const entry = levels.get(kind);
    const duration = textOf(given(entry, limit));
    if (duration === undefined || flagOf(given(entry, "unlimited"))) continue;
    translateServiceLevel(
      { entry, kind, duration, elements: fields.map((key) => textOf(given(entry, key))) },
      contract,
    );
  }
}
