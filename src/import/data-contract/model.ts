// A data contract's tables, as ODCS and the Data Contract Specification both describe them.
import type { Entry } from "../../config/entry.js";
import type { Draft, TableDraft } from "../draft.js";
import type { ImportContext } from "../importer.js";

export interface Property {
  entry: Entry;
  /** Its name in the data. */
  column: string;
  /** What else the contract calls it. */
  aliases: string[];
  /** As written: a logical type, or a database's. */
  type: string | undefined;
  isRequired: boolean;
  isUnique: boolean;
  isKey: boolean;
  /** Lengths, limits, patterns and the like, by their names in JSON Schema. */
  options: Map<string, Entry>;
  /** An object's. */
  members: Property[];
  /** An array's, or a map's values. */
  items: Property | undefined;
  quality: Entry[];
  /** Each names a property in which this one's values must occur. */
  references: Entry[];
}

export interface Model {
  entry: Entry;
  table: TableDraft;
  /** Every name that the contract knows it by. */
  names: string[];
  properties: Property[];
  quality: Entry[];
}

export interface Contract {
  models: Model[];
  draft: Draft;
  context: ImportContext;
}

/** A column of a table. One inside an object has a dotted name. */
export interface ContractPlace {
  model: Model;
  column: string;
  property: Property | undefined;
}

/** The column that a path of names leads to. A model need not declare it. */
export function placeIn(model: Model, path: readonly string[]): ContractPlace {
  let property: Property | undefined;
  let properties = model.properties;
  const columns = path.map((name) => {
    property =
      properties.find(({ aliases }) => aliases.includes(name)) ?? properties.find(({ column }) => column === name);
    properties = property?.members ?? [];
    return property?.column ?? name;
  });
  return { model, column: columns.join("."), property };
}

/** Reads `orders.id`, or `schema/orders/properties/id`. Nothing if the table is not one of this contract's. */
export function placeNamed(written: string, models: readonly Model[]): ContractPlace | undefined {
  const local = written.trim().replace(/^#?\/?/, "");
  if (local.includes("#")) return undefined;
  if (local.startsWith("schema/")) {
    const [name, ...path] = local.split("/").filter((_, index) => index % 2 === 1);
    const model = models.find(({ names }) => names.includes(name!));
    return model && path.length > 0 ? placeIn(model, path) : undefined;
  }
  for (const model of models) {
    const name = model.names.find((each) => local.startsWith(`${each}.`));
    if (name !== undefined) return placeIn(model, local.slice(name.length + 1).split("."));
  }
  return undefined;
}
