// udsv-ajv.js WORKLOAD FILE: counts the bad rows on one thread.
import { createReadStream } from "node:fs";
import { inferSchema, initParser } from "udsv";
import { ajvRules } from "./ajv-rules.js";

const [name = "", file = ""] = process.argv.slice(2);
const isValid = ajvRules(name);
let bad = 0;
let parser;
for await (const chunk of createReadStream(file, "utf8")) {
  parser ??= initParser(inferSchema(chunk, { col: ",", encl: '"' }));
  parser.chunk(chunk, parser.stringArrs, (row) => void (isValid(row) || bad++));
}
parser?.end();
console.log(bad);
