// The signs by which Soda's three languages are told from others, and from each other.
import { isTable } from "../../config/entry.js";

type Top = Record<string, unknown>;

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
const checksOf = (top: Top): Top[] =>
  [top, ...listOf(top.columns)].flatMap((owner) => (isTable(owner) ? listOf(owner.checks) : [])).filter(isTable);

export const isSodaCl = (top: Top): boolean =>
  Object.keys(top).some((key) =>
    /^(checks for|for each (dataset|table|column)|filter|configurations for) /.test(key),
  ) ||
  (!("dataset" in top) && checksOf(top).some((check) => "failed rows" in check));

export const isContract = (top: Top): boolean =>
  typeof top.dataset === "string" && ("columns" in top || "checks" in top);

export function isContractV3(top: Top): boolean {
  if (!isContract(top)) return false;
  const checks = checksOf(top);
  return checks.length > 0 ? checks.some((check) => "type" in check) : !(top.dataset as string).includes("/");
}
