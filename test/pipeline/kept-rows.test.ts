import { expect, test } from "vitest";
import { check, FAST, lines, PLAIN } from "../support/check.js";

/** For each finding, its row as "label=text" or "label=text:type". */
async function shownRows(rules, data, options) {
  const shown = [];
  const observe = ({ keptRows }) => {
    const show = (runRow) =>
      shown.push(
        keptRows
          .get(runRow)
          .map(([label, { text, type }]) => `${label}=${text}${type === "text" ? "" : `:${type}`}`)
          .join(" "),
      );
    return {
      showsRows: true,
      absorb: (_, findings, { rowsBefore }) => findings.forEach(({ row }) => show(rowsBefore + row)),
      absorbLate: ({ runRows }) => runRows.forEach(show),
    };
  };
  const { run } = await check(rules, data, { observe, ...options });
  return { shown, run };
}

const SMALL = `[source]\ncolumns = [{ name = "N", alias = "n" }]\n[validations]\nn = [{ op = "max_value", value = 5 }]`;

test.each([FAST, PLAIN])("failing rows come with their labelled cells: %j", async (tuning) => {
  const data = [{ data: lines("N,note", "1,a", '7,"é ""b"""', "8,") }, { data: lines("note,N", "c,9", "d,1,e") }];
  const { shown } = await shownRows(SMALL, data, { tuning });
  expect(shown).toEqual(['n=7 note=é "b"', "n=8 note=", "note=c n=9", "note=d n=1 column 3=e"]);
});

test("records keep their own keys and types", async () => {
  const { shown } = await shownRows(SMALL, lines('{"N":1}', '{"x":null,"N":6}', '{"N":"7"}'));
  expect(shown).toEqual(["x=:null n=6:number", "n=7"]);
});

test("rows that fail only at the end come back from disk", async () => {
  const rows = Array.from({ length: 20_000 }, (_, at) => `${at % 5000 === 4999 ? 0 : at},row ${at}`);
  const rules = `[validations]\nid = [{ op = "unique" }]`;
  const { shown, run } = await shownRows(rules, lines("id,note", ...rows), { memory: 50_000, chunkSize: 30_000 });
  expect(shown).toEqual([4999, 9999, 14_999, 19_999].map((at) => `id=0 note=row ${at}`));
  expect(run.spill.bytesWritten).toBeGreaterThan(500_000);
});
