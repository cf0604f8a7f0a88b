// csv-parse-ajv.js WORKLOAD FILE: counts the bad rows on one thread.
import { createReadStream } from "node:fs";
import { parse } from "csv-parse";
import { ajvRules } from "./ajv-rules.js";

const [name = "", file = ""] = process.argv.slice(2);
const isValid = ajvRules(name);
let bad = 0;
createReadStream(file)
  .pipe(parse({ from_line: 2 }))
  .on("data", (row) => void (isValid(row) || bad++))
  .on("end", () => console.log(bad));
