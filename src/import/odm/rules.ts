// From a schema to ordinary rules, each with its PHES-ODM name as its id.
import { sqlList, sqlName, sqlText } from "../../values/sql-text.js";
import type { Draft } from "../draft.js";
import type { Fields } from "../fields.js";
import { literalPattern } from "../patterns.js";
import { type CerberusKeys, isBoolean, type OdmColumn, type OdmSchema } from "./schema.js";

export const RULE_IDS = [
  "missing_mandatory_column",
  "missing_values_found",
  "duplicate_entries_found",
  "invalid_type",
  "invalid_category",
  "greater_than_max_length",
  "less_than_min_length",
  "greater_than_max_value",
  "less_than_min_value",
  "invalid_email",
  "invalid_foreign_key",
];

/** A key may come again in a row that was revised at another time. */
const REVISION_COLUMNS = ["lastUpdated", "lastEdited"];

/** The foreign keys that are not called after the primary key they point to. The dictionary says so only in prose. */
const RENAMED_KEYS = {
  contactID: ["custodyCont", "funderCont"],
  datasetID: ["parDatasetID"],
  organizationID: ["custodyID", "funderID"],
  protocolID: ["protocolIDContainer", "protocolIDObj", "protocolIDSub", "sourceProtocol"],
  sampleID: ["sampleIDObject", "sampleIDSubject"],
  siteID: ["parSiteID"],
  stepID: ["stepIDObj", "stepIDSub", "sourceStep"],
};

export function draftRules(schema: OdmSchema, draft: Draft, skip: readonly string[]): void {
  for (const [table, { origin, columns }] of schema.tables) {
    for (const [name, column] of columns) {
      const rules = [
        ...cellRules(name, column.keys, skip),
        ...rulesOfPart(table, name, column, schema),
        ...keyRule(name, column, skip),
      ];
      if (rules.length === 0 && !column.keys.required) continue;
      // Made only now, since a table without rules is none.
      const drafted = draft.table(table, origin);
      Object.assign(drafted.source, { short_rows: "pad", white_space: "value" });
      if (rules.some(({ op }) => op === "unique"))
        drafted.source.columns = REVISION_COLUMNS.flatMap((each) =>
          columns.get(each)?.keys.required ? [] : { name: each, default: "" },
        );

      const presence = column.keys.required ? { absent: false, id: "missing_mandatory_column" } : { absent: true };
      for (const fields of [{ op: "optional", ...presence }, ...rules]) drafted.rule(column.origin, name, fields);
    }
  }
}

function* cellRules(name: string, keys: CerberusKeys, skip: readonly string[]): Generator<Fields> {
  const { type = keys.coerce, allowed, anyof: [way = {}] = [], min, max } = keys;
  const isText = type === undefined || type === "string";
  yield* presenceRule(keys, isText);

  const typeRule = isBoolean(keys) ? { op: "options", value: allowed } : type && typeRuleOf(type, name);
  const namesType = keys.meta?.some(({ ruleID }) => ruleID === "invalid_type") !== false;
  if (typeRule && (namesType || isText)) yield { ...typeRule, id: "invalid_type" };
  // Limits pass over a cell of the wrong type, so without that rule another must report it.
  if (typeRule && !isText && (!namesType || (skip.includes("invalid_type") && (min ?? max) !== undefined)))
    yield { ...typeRule, id: "_coercion" };

  for (const list of isBoolean(keys) ? [] : [allowed, way.allowed])
    if (list) yield { op: "options", value: isText ? list : list.map(numberOrText), id: "invalid_category" };
  if (isText && way.minlength) yield { op: "min_field_length", value: way.minlength, id: "less_than_min_length" };
  if (isText && keys.maxlength !== undefined)
    yield { op: "max_field_length", value: keys.maxlength, id: "greater_than_max_length" };
  if (min !== undefined) yield { ...limitRule("min", min, type, name), id: "less_than_min_value" };
  if (max !== undefined) yield { ...limitRule("max", max, type, name), id: "greater_than_max_value" };
}

const numberOrText = (text: string): number | string => (String(Number(text)) === text ? Number(text) : text);

/** Among numbers and dates, `NA` and spaces are of the wrong type, and are not reported again. */
function presenceRule({ emptyTrimmed, forbidden = [] }: CerberusKeys, isText: boolean): Fields[] {
  const judged = { severity: "warning", id: "missing_values_found", message: "is mandatory, but has no value" };
  if (!isText) return emptyTrimmed === false ? [{ op: "required", ...judged }] : [];
  const ways = forbidden.map(literalPattern);
  if (emptyTrimmed === false) ways.unshift("\\s*");
  return ways.length > 0 ? [{ op: "not_regex_match", value: ways.join("|"), skip_missing: false, ...judged }] : [];
}

function typeRuleOf(type: NonNullable<CerberusKeys["type"]>, name: string): Fields {
  if (type !== "integer") return { op: "field_type", value: type === "float" ? "number" : type };
  // 1.00 and 1e2 are whole too. The first way is the one that the fast path can prove.
  const ways = [
    { op: "field_type", value: "integer" },
    { op: "expression", value: `${sqlName(name)} % 1 = 0` },
  ];
  return { op: "any_of", value: ways, message: "must be a whole number" };
}

function limitRule(side: "min" | "max", value: string, type: CerberusKeys["type"], name: string): Fields {
  const column = sqlName(name);
  if (type === "string")
    return { op: "expression", value: `${column} ${side === "min" ? ">=" : "<="} ${sqlText(value)}` };
  const hasType = {
    integer: `TRY_CAST(${column} AS DOUBLE) % 1 = 0`,
    float: `TRY_CAST(${column} AS DOUBLE) IS NOT NULL`,
    datetime: `TRY_CAST(${column} AS TIMESTAMP) IS NOT NULL`,
  };
  return { op: `${side}_value`, value, when: type && hasType[type] };
}

/** The rules that follow from what the part is, not all of which a Cerberus schema can state. */
function* rulesOfPart(table: string, name: string, column: OdmColumn, schema: OdmSchema): Generator<Fields> {
  const { keys, part, role, dataType } = column;
  const { missingness } = schema;
  const hasValue = missingness.length > 0 ? `${sqlName(name)} NOT IN ${sqlList(missingness)}` : undefined;

  const isEmail = part === "email" || dataType === "email" || (table === "Lab" && name === "contactEmail");
  if (keys.is_email ?? isEmail) yield { op: "format", value: "email", when: hasValue, id: "invalid_email" };

  const parent = role?.toLowerCase() === "fk" ? parentOf(part!, schema) : undefined;
  if (parent) yield { op: "reference", ...parent, when: hasValue, severity: "warning", id: "invalid_foreign_key" };
}

function keyRule(name: string, { keys, role }: OdmColumn, skip: readonly string[]): Fields[] {
  // Published schemas have no `unique` where the dictionary spells the role in capitals.
  if (!(keys.unique ?? role === "PK")) return [];
  // Empty keys repeat each other, unless the whole column may be left out.
  const mustBeThere = keys.required && !skip.includes("missing_mandatory_column");
  const scope = mustBeThere ? { skip_missing: false } : { when: `${sqlName(name)} IS NOT NULL` };
  const others = REVISION_COLUMNS.filter((each) => each !== name);
  return [{ op: "unique", with: others, trim: true, ...scope, id: "duplicate_entries_found" }];
}

/** Nothing for a key into the dictionary's own lists, such as `unit`, or one that several tables own. */
function parentOf(part: string, { tables }: OdmSchema): { table: string; target: string } | undefined {
  const key = Object.entries(RENAMED_KEYS).find(([, names]) => names.includes(part))?.[0] ?? part;
  const owners: { table: string; target: string }[] = [];
  tables.forEach(({ columns }, table) =>
    columns.forEach((column, target) => {
      if (column.part === key && column.role?.toLowerCase() === "pk") owners.push({ table, target });
    }),
  );
  return owners.length === 1 ? owners[0] : undefined;
}
