// A model's contract: its columns, their types, and its constraints.
import { type Entry, isTable } from "../../config/entry.js";
import type { ExpectationArguments } from "../expectations/arguments.js";
import { typeRule } from "../expectations/types.js";
import { type Fields, unlessEmpty } from "../fields.js";
import { unsupported } from "../unsupported.js";
import { judged } from "./judgement.js";
import { Relation } from "./macros.js";
import { type Project, type Resource, settingOf } from "./project.js";
import { DbtTest, operandOf } from "./test.js";

export function addContract({ entry, table }: Resource, project: Project): void {
  const contract = settingOf([entry], "contract");
  const isEnforced = project.isOn(contract.get("enforced"), false);
  const columns = entry.get("columns").orNone().items();
  const nameOf = (column: Entry): string =>
    operandOf(column.get("name").scalar("text") ?? "", column.get("quote").value === true).name ?? "";

  if (isEnforced) {
    const schema = { metric: "schema", required: columns.map(nameOf), exact: true, must_be: "= 0" };
    project.add(table, contract, { op: "contract" }, () => schema);
  }
  for (const owner of [...columns, entry]) {
    const column = owner === entry ? undefined : nameOf(owner);
    if (isEnforced && owner !== entry) {
      const args = project.argumentsOf({ data_type: owner.get("data_type").value });
      project.add(table, owner.get("data_type"), { op: "data_type", column }, () =>
        typeRules(nameOf(owner), args.text("data_type")),
      );
    }
    for (const constraint of owner.get("constraints").orNone().items("a list", "a constraint")) {
      if (!isTable(constraint.value)) return constraint.mustBe('a table with a "type"');
      if (!isEnforced)
        project.draft.note(constraint, "dbt ignores constraints unless the contract is enforced; this one is checked");
      const args = project.argumentsOf(constraint.value, table);
      const { type, name } = constraint.value;
      const original = {
        op: typeof type === "string" ? type : "constraint",
        id: typeof name === "string" ? name : undefined,
        column,
      };
      project.add(table, constraint, original, () => constraintRules(args, original.column, table.name!, project));
    }
  }
}

function typeRules(column: string, type: string): Fields[] {
  const rule = typeRule([type]);
  const [, size] = rule.value === "string" ? (/\((\d+)\)/.exec(type) ?? []) : [];
  const rules = size === undefined ? [rule] : [rule, { op: "max_field_length", value: Number(size) }];
  return rules.map((each) => ({ column, ...each, skip_missing: true }));
}

function constraintRules(
  args: ExpectationArguments,
  own: string | undefined,
  table: string,
  project: Project,
): Fields[] {
  const type = args.choice("type", ["custom", "not_null", "unique", "primary_key", "foreign_key", "check"]);
  const test = new DbtTest(project.argumentsOf({}), table, undefined);
  if (type === "custom") unsupported("only the database knows what it means");
  if (type === "check") return judged(test.eachRow(args.text("expression")), test.args);

  const key = (own === undefined ? args.texts("columns") : [own]).map((name) => operandOf(name, own !== undefined));
  const [column, ...others] = key.map(({ name }) => name);
  const required = key.map(({ name }) => ({ column: name, op: "required" }));
  // To a database, a key with a null in it equals no other.
  const when = others.length > 0 ? key.map(({ sql }) => `${sql} IS NOT NULL`).join(" AND ") : undefined;
  const keyed = { column, with: unlessEmpty(others), when };
  if (type === "not_null") return required;
  if (type === "foreign_key") return [{ op: "reference", ...parentOf(args, project), ...keyed }];
  return [...(type === "primary_key" ? required : []), { op: "unique", ...keyed }];
}

/** From `to` and `to_columns`, or the older `expression: schema.table (columns)`. */
function parentOf(args: ExpectationArguments, project: Project): Fields {
  const to = args.get("to");
  if (to instanceof Relation) return { table: to.name, target: args.texts("to_columns") };
  const [, name, columns] = /(\w+)"?\s*\(([^()]+)\)\s*$/.exec(args.text("expression", "")) ?? [];
  if (name === undefined) unsupported('it needs "to", a call of ref or source, and "to_columns"');
  return { table: project.mention(name).name, target: columns!.split(",").map((each) => operandOf(each.trim()).name) };
}
