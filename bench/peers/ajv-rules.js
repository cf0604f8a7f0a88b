// The workloads' rules for Ajv, over a row as an array of strings. What JSON Schema cannot say is plain code.
import { Ajv } from "ajv";

/** @type {(pattern: string, more?: object) => object} */
const text = (pattern, more) => ({ type: "string", pattern: `^(?:${pattern})$`, ...more });
/** @type {(minimum: number, maximum: number, type?: string) => object} */
const number = (minimum, maximum, type = "number") => ({ type, minimum, maximum });

const SHORT = { maxLength: 200 };
const ARABIC = text(String.raw`[\u0600-\u06ff\u0750-\u077f\u0870-\u08ff\ufb50-\ufdff\ufe70-\ufeff()/\s-]*`, SHORT);

/** @type {Record<string, { items: object[], holds: (row: string[]) => boolean }>} */
const WORKLOADS = {
  registrations: {
    items: [
      text("[A-Za-z0-9._/-]+", SHORT),
      ...Array(4).fill(ARABIC),
      number(1901, 2026),
      { enum: ["", "NATIONAL_ID", "PERSONAL_ID", "LOCAL_COUNCIL_CARD"] },
      text("[A-Za-z0-9_-]*", SHORT),
      { const: "ORG1" },
      { const: "CASH" },
      { const: "USD" },
      number(1, 20000),
      text(String.raw`\d{8}`),
      text(String.raw`\d{8}`),
    ],
    holds(row) {
      const start = Number(row[12]);
      const end = Number(row[13]);
      return (
        (row[6] === "") === (row[7] === "") &&
        start >= 20250615 &&
        start <= 20260815 &&
        end >= start &&
        end <= start + 10000
      );
    },
  },
  orders: {
    items: [
      text("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
      text(String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ`),
      text(String.raw`[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}`),
      text(String.raw`\+[1-9]\d{7,14}`),
      { enum: ["DE", "FR", "GB", "IN", "JP", "KE", "US"] },
      { enum: ["placed", "paid", "shipped", "delivered", "returned"] },
      number(1, 99, "integer"),
      number(0.01, 10000),
      { enum: ["EUR", "GBP", "INR", "JPY", "USD"] },
      { type: "string", ...SHORT },
    ],
    holds: ([, placed = ""]) => placed >= "2024-06-15" && placed < "2026-06-16",
  },
};

/** @type {(name: string) => (row: string[]) => boolean} */
export function ajvRules(name) {
  const workload = WORKLOADS[name];
  if (workload === undefined) throw new Error(`no workload "${name}"`);
  const { items, holds } = workload;
  const schema = { type: "array", items, minItems: items.length, additionalItems: false };
  const validate = new Ajv({ coerceTypes: true }).compile(schema);
  return (row) => validate(row) && holds(row);
}
