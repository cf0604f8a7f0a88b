import { describe, expect, test } from "vitest";
import { parsePattern } from "../../src/config/pattern.js";
import { ByteAutomata } from "../../src/batch/byte-automata.js";
import { Workspace } from "../../src/kernels/workspace.js";
import { matcherOf } from "../../src/values/pattern.js";
import { check, csvCell, FAST, lines, PLAIN } from "../support/check.js";
import { rounds, seeded } from "../support/random.js";

const HEX = [..."0123456789abcdef"];
const STRAYS = [..."09afgAZ_-/:@. \0\x7fé😀"];

/** Each pattern, and how to make a cell that matches it. */
const KINDS = {
  "red|green|greenish_yellow|greenish_yellows|é|": (random) =>
    random.pick(["red", "green", "greenish_yellow", "red", "é", ""]),
  "[0-9a-f]{8}-[0-9a-f]{6,41}": (random) => `${random.text(HEX, 8, 8)}-${random.text(HEX, 6, 41)}`,
  "[-0-9A-Z_a-z]{15,17}": (random) => random.text([..."-09AZ_az"], 15, 17),
  "[a-zé]+@[a-z]+": (random) => `${random.text([..."abé"], 1, 30)}@${random.text(HEX.slice(10), 1, 30)}`,
};

function spoilt(text, random) {
  const characters = [...text];
  characters.splice(
    random.int(0, characters.length),
    random.int(0, 1),
    ...random.list(0, 1, () => random.pick(STRAYS)),
  );
  return characters.join("");
}

/** Each cell's verdict, and how many cells the kernel had to walk once it had seen them all. */
function runKernel(kernel, pattern, cells) {
  const workspace = Workspace.create();
  const automata = new ByteAutomata(workspace);
  const start = automata.startOf([matcherOf(parsePattern(pattern)).language]);
  const [column, mask, memo] = [8 * cells.length, cells.length + 16, 1 << 14].map((size) => workspace.allocate(size));
  let at = workspace.allocate(Buffer.byteLength(cells.join()) + 1024);
  cells.forEach((cell, row) => {
    workspace.words.set([at, (at += workspace.bytes.write(cell, at))], column / 4 + 2 * row);
    expect(automata.learn(start, column + 8 * row)).toBe(true);
    workspace.bytes.write("a", at++);
  });
  for (let round = 0; round < 20; round++) {
    workspace.bytes.fill(1, mask, mask + cells.length);
    workspace.words[memo / 4] = 0;
    workspace.kernels[kernel](column, 8, cells.length, mask, start, automata.rejected, automata.unknown, memo);
  }
  return { verdicts: [...workspace.bytes.subarray(mask, mask + cells.length)], walked: workspace.words[memo / 4] };
}

describe.each(Object.entries(KINDS))("%s", (pattern, make) => {
  const cellsOf = (random, count, share) =>
    random.list(count, count, () => (random.chance(share) ? spoilt(make(random), random) : make(random)));

  test.each(["keepKnownWords", "keepKnownShapes", "keepAccepted"])("%s agrees with JavaScript", (kernel) => {
    const cells = cellsOf(seeded(21), rounds(3001), 0.4);
    const regex = new RegExp(`^(?:${pattern})$`, "u");
    expect(runKernel(kernel, pattern, cells).verdicts).toEqual(cells.map((cell) => Number(regex.test(cell))));
  });

  test("findings stay the same as the kernel is changed along the way", async () => {
    const random = seeded(22);
    const cells = [0, 0.1, 0.9].flatMap((share) => cellsOf(random, 2500, share));
    const rules = `[validations]\nx = [{ op = "regex_match", value = '${pattern}' }]`;
    const csv = lines("n,x", ...cells.map((cell) => `n,${csvCell(cell)}`));
    const { findings } = await check(rules, csv, { tuning: { ...FAST, blockBytes: 9000 } });
    expect(findings).toEqual((await check(rules, csv, { tuning: PLAIN })).findings);
    expect(findings.length).toBeGreaterThan(500);
  });
});

test("words and shapes that have been seen are not walked again", () => {
  const random = seeded(23);
  const ids = random.list(500, 500, () => random.text(HEX, 30, 36));
  expect(runKernel("keepKnownShapes", "[0-9a-f]{30,36}", ids).walked).toBe(0);
  expect(runKernel("keepKnownWords", "yes|no", ["yes", "no", "maybe", "no"]).walked).toBe(0);
});

test("a pattern that outgrows the table gives the same findings", async () => {
  const random = seeded(24);
  const rules = `[validations]\nx = [{ op = "regex_match", value = '[ab]*a[ab]{14}' }]`;
  const cells = random.list(3000, 3000, () => random.text(["a", "b"], 20, 30));
  const { findings } = await check(rules, lines("x", ...cells));
  expect(findings.map(({ value }) => value)).toEqual(cells.filter((cell) => cell.at(-15) === "b"));
});
