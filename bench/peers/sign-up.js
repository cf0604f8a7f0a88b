// node sign-up.js LIBRARY COUNT: checks so many sign-ups, one in ten invalid, and prints the CPU seconds it took.
// Each library has the rules of rules/sign-up.toml, and lists every fault of a record.
import { readFileSync } from "node:fs";
import { here } from "../measure.js";

const EMAIL = /^[^@\s]+@[^@\s]+\.[a-z]{2,}$/u;
const PHONE = /^\+[1-9]\d{6,14}$/u;
const COUNTRIES = ["JO", "LB", "KE", "SD", "UA", "CO"];

/** Each gives a function that counts a record's faults. @type {Record<string, () => Promise<(record: unknown) => number>>} */
const LIBRARIES = {
  async rowcheck() {
    /** @type {typeof import("../../src/index.js")} */
    const { compile } = await import(new URL("../../dist/index.js", import.meta.url).href);
    const rules = compile(readFileSync(here("rules/sign-up.toml"), "utf8"));
    return (record) => rules.validate(record).findings.length;
  },
  async Zod() {
    const { z } = await import("zod");
    const schema = z.object({
      name: z.string().regex(/\S/).max(60),
      email: z.string().regex(EMAIL),
      phone: z.string().regex(PHONE),
      age: z.int().min(18).max(120),
      country: z.enum(COUNTRIES),
      arrived: z.iso.date(),
    });
    return (record) => schema.safeParse(record).error?.issues.length ?? 0;
  },
  async Ajv() {
    const { Ajv } = await import("ajv");
    const { fullFormats } = await import("ajv-formats/dist/formats.js");
    const properties = {
      name: { type: "string", pattern: "\\S", maxLength: 60 },
      email: { type: "string", pattern: EMAIL.source },
      phone: { type: "string", pattern: PHONE.source },
      age: { type: "integer", minimum: 18, maximum: 120 },
      country: { enum: COUNTRIES },
      arrived: { type: "string", format: "date" },
    };
    const ajv = new Ajv({ allErrors: true, formats: { date: fullFormats.date } });
    const validate = ajv.compile({ type: "object", properties, required: Object.keys(properties) });
    return (record) => (validate(record) ? 0 : (validate.errors?.length ?? 0));
  },
};

const NAMES = ["Lina Haddad", "Wanjiru Kamau", "Oleh Bondar", "سارة خليل", "Inés Rojas", "Amal Idris", "Tom Reed"];
const FAULTS = [
  { name: "" },
  { email: "nobody.example.org" },
  { phone: "0791234567" },
  { age: 17 },
  { country: "XX" },
  { arrived: "2025-02-30" },
];

/** Parsed from JSON, as a request's body is. @type {(index: number) => unknown} */
function signUp(index) {
  const record = {
    name: NAMES[index % NAMES.length],
    email: `applicant${index}@example.org`,
    phone: `+96279${1_000_000 + index * 37}`,
    age: 18 + (index % 70),
    country: COUNTRIES[index % COUNTRIES.length],
    arrived: new Date(Date.UTC(2020, 0, 1 + (index % 2000))).toISOString().slice(0, 10),
    ...(index % 10 === 0 && FAULTS[(index / 10) % FAULTS.length]),
  };
  return JSON.parse(JSON.stringify(record));
}

const [library = "", count = ""] = process.argv.slice(2);
const faultsOf = await LIBRARIES[library]?.();
if (faultsOf === undefined) throw new Error(`choose from ${Object.keys(LIBRARIES).join(", ")}`);
const records = Array.from({ length: 10_000 }, (_, index) => signUp(index));

/** @type {(total: number) => void} */
const check = (total) => {
  for (let index = 0; index < total; index++) {
    const faults = faultsOf(records[index % records.length]);
    if (faults !== (index % 10 === 0 ? 1 : 0)) throw new Error(`${library} found ${faults} faults in record ${index}`);
  }
};

check(20 * records.length);
const before = process.cpuUsage();
check(Number(count));
const { user, system } = process.cpuUsage(before);
console.log((user + system) / 1e6);
