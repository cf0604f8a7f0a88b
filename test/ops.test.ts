// Runs each op's table in ops/. A case has `rule` (its keys besides op), the cells of column x that are `good`,
// those that are `bad` (with their messages, if an object), and perhaps `source` and the cell of column `y`.
// `slow` lists the good cells that are odd enough to be left to the row evaluator, and `isPlainOnly` says that all are.
import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { BUILT_IN_VALIDATORS } from "../src/engine/built-ins.js";
import { RowChecker } from "../src/engine/row/row-checker.js";
import { compile } from "../src/index.js";
import { check, csvCell, FAST, lines, NOW, PLAIN } from "./support/check.js";
import { rounds, seeded } from "./support/random.js";

const tables = import.meta.glob("./ops/*.ts", { eager: true, import: "default" });
const PIECES = [...'0123456789019 -+.,:/TZeaAxé"\n\t', "\u0301", "\u00a0", "\u3000", "😀", "س", "00", "12", "31"];

const rulesOf = (op, { rule, source = "" }) =>
  `[source]\n${source}\n[validations]\nx = [{ ${[`op = "${op}"`, rule].filter(Boolean).join(", ")} }]\n`;
const csvOf = (pairs) => lines("n,x,y", ...pairs.map(([x, y]) => `n,${csvCell(x)},${csvCell(y)}`));
const badOf = ({ bad }) => (Array.isArray(bad) ? bad.map((cell) => [cell, /./]) : Object.entries(bad));

function mutate(text, random) {
  const characters = [...text];
  for (let edits = random.int(0, 2); edits > 0; edits--) {
    const at = random.int(0, characters.length);
    if (/\d/.test(characters[at]) && random.chance(0.7)) characters[at] = String(random.int(0, 9));
    else characters.splice(at, random.int(0, 1), ...random.list(0, 1, () => random.pick(PIECES)));
  }
  return characters.join("");
}

describe.each([...BUILT_IN_VALIDATORS.values()])("$op", ({ op, needsOtherRows }) => {
  const cases = tables[`./ops/${op}.ts`];

  test("has a section in the manual", () => {
    expect(readFileSync("docs/rules.md", "utf8")).toMatch(new RegExp(`^#+ .*\`${op}\``, "m"));
  });

  describe.each(cases)("$rule $source", (each) => {
    const { good, y = "" } = each;
    const bad = badOf(each);
    const cells = [...good, ...bad.map(([cell]) => cell)];
    const rules = rulesOf(op, each);
    const expected = bad.map(([, message], index) => ({
      row: good.length + index + 1,
      op,
      message: typeof message === "string" ? message : expect.stringMatching(message),
    }));

    test("gives the expected findings on every path", async () => {
      const csv = csvOf(cells.map((x) => [x, y]));
      expect((await check(rules, csv, { tuning: PLAIN })).findings).toMatchObject(expected);
      expect((await check(rules, csv, { tuning: FAST })).findings).toMatchObject(expected);
      expect((await check(rules, lines(...cells.map((x) => JSON.stringify({ x, y }))))).findings).toMatchObject(
        expected,
      );
      const { validate } = compile(rules, { now: NOW });
      const single = cells.flatMap((x, index) =>
        validate({ x, y }).findings.map((found) => ({ row: index + 1, ...found })),
      );
      expect(single).toMatchObject(needsOtherRows ? [] : expected);
    });

    test("the fast path never clears a cell that the plain function fails", async () => {
      const random = seeded(rules.length);
      const others = () => (random.chance(0.5) ? y : mutate(y, random));
      const mutants = Array.from({ length: rounds(1500) }, () => [
        mutate(random.pick(cells).slice(0, 700), random),
        others(),
      ]);
      const csv = csvOf([[cells[0], y], ...mutants]);
      const fast = await check(rules, csv, { tuning: FAST });
      expect(fast.findings).toEqual((await check(rules, csv, { tuning: PLAIN })).findings);
    });

    test("nor does a prefilter clear a value of a single record that it fails", () => {
      const random = seeded(rules.length);
      const { validate } = compile(rules, { now: NOW });
      const texts = Array.from({ length: rounds(300) }, () => mutate(random.pick(cells).slice(0, 700), random));
      const values = [...texts, ...texts.map(Number).filter(Number.isFinite), NaN, 1e300, -0, "\ud800", true, null];
      // Prefilters serve a record whose keys repeat those of the one before it.
      const plain = values.map((x, index) => validate(index % 2 ? { x, y } : { y, x }));
      expect(values.map((x) => validate({ x, y }))).toEqual(plain);
    });

    const fastCells = good.filter((cell) => !each.slow?.includes(cell));
    test.skipIf(each.isPlainOnly || fastCells.length === 0)(
      "the fast path clears every good cell that is not listed as slow",
      async () => {
        const plainChecks = vi.spyOn(RowChecker.prototype, "check");
        await check(rules, csvOf(fastCells.map((x) => [x, y])));
        // A batch's first cell in an order has none before it.
        const checked = plainChecks.mock.calls.length - Number(/creasing/.test(op));
        expect(checked).toBe(0);
      },
    );
  });
});
