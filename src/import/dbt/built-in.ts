// The four tests that come with dbt.
import { sqlAnd } from "../../values/sql-text.js";
import { isPresent } from "../expectations/cell-tests.js";
import type { Meaning } from "./judgement.js";
import type { DbtTest, TestTranslators } from "./test.js";

/** The conditions pick the rows of either table. */
export function relationship(test: DbtTest, childCondition?: string, parentCondition?: string): Meaning {
  const [{ sql, name: column }, field, parent] = [test.column, test.operand("field"), test.relation("to")];
  const keys = `SELECT ${field.sql} FROM ${parent.toString()} WHERE ${sqlAnd(`${field.sql} IS NOT NULL`, parentCondition)}`;
  const rule = {
    column,
    op: "reference",
    table: parent.name,
    target: field.name,
    target_when: parentCondition,
    when: test.when(childCondition),
  };
  return {
    rows: `SELECT * FROM ${test.from(sqlAnd(childCondition, `${sql} IS NOT NULL AND ${sql} NOT IN (${keys})`))}`,
    counted: column !== undefined && field.name !== undefined ? rule : undefined,
  };
}

export const BUILT_IN_TESTS = {
  not_null: (test) => test.eachCell(isPresent(test.cell), true),
  unique: (test) => test.repeated([test.column], "all"),
  accepted_values: (test) => test.eachValue(test.among("values", "quote")),
  relationships: (test) => relationship(test),
} satisfies TestTranslators;
