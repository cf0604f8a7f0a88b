// A clean table of measures against a small invented PHES-ODM dictionary, with its key checked.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compare, countLines, here, NODE, quoted } from "../measure.js";
import { CACHE, cached, writeLines } from "../tables.js";

const PARTS = `partID,partType,dataType,minValue,maxLength,mmaSet,measures,measuresRequired,samples
NA,missingness,,,,,,,
nr,missingness,,,,,,,
measures,tables,,,,,,,
samples,tables,,,,,,,
measureRepID,attributes,varchar,,30,,pK,mandatory,
sampleID,attributes,varchar,,30,,fK,mandatory,pK
aDateEnd,attributes,datetime,,,,header,mandatory,
fraction,attributes,categorical,,30,fractionSet,header,optional,
measure,attributes,varchar,,12,,header,mandatory,
value,attributes,float,0,,,header,mandatory,
index,attributes,integer,1,,,header,optional,
reportable,attributes,boolean,,,,header,optional,
lastEdited,attributes,datetime,,,,header,optional,
notes,attributes,varchar,,200,,header,optional,
`;
const SETS = "setID,partID\nfractionSet,liq\nfractionSet,sol\nfractionSet,mix\n";

/** @param {number} rows */
function* measures(rows) {
  yield "measureRepID,sampleID,aDateEnd,fraction,measure,value,index,reportable,lastEdited,notes";
  for (let n = 1; n <= rows; n++) {
    const day = `2025-0${1 + (n % 9)}-${10 + (n % 19)}`;
    const [fraction, edited, note] = n % 5 === 0 ? ["sol", `${day}T08:30:00`, "diluted twice"] : ["liq", "", ""];
    yield `rep-${n},sample-${n >> 3},${day},${fraction},covN${1 + (n % 2)},${(n % 9973) / 8},${1 + (n % 3)},TRUE,${edited},${note}`;
  }
}

/** @param {import("../measure.js").Settings} settings */
export default function dictionary(settings) {
  const { rows } = settings;
  const table = cached(`odm-${rows}.csv`, rows, (file) => (writeLines(file, measures(rows)), 0));
  const parts = join(CACHE, "odm-parts.csv");
  writeFileSync(parts, PARTS);
  writeFileSync(join(CACHE, "odm-sets.csv"), SETS);
  const command = `${NODE} ${quoted(here("../dist/cli.cjs"))} --config ${quoted(parts)} --threads 2 --quiet ${quoted(`measures=${table.file}`)}`;
  // The report's frame takes three lines, and each entry one more.
  const report = {
    command: `${command} --output odm`,
    count: (/** @type {string} */ output) => countLines(output) - 3,
  };
  compare(
    "A PHES-ODM table",
    [
      { name: "findings", table, command, count: countLines },
      { name: "--output odm", table, ...report },
    ],
    settings,
  );
}
