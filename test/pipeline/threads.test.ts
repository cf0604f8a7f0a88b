import { expect, test } from "vitest";
import { fileInput } from "../../src/pipeline/files.js";
import { check, FAST, lines, PLAIN } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { damage, randomCsv } from "../support/csv.js";
import { rounds, seeded } from "../support/random.js";

const RULES = `[source]\nencoding = "utf-8"\n[validations]
"*" = [{ op = "max_field_length", value = 45 }]
c0 = [{ op = "regex_match", value = '[^é]*' }, { op = "same_value_for_all_rows", severity = "warning" }]`;

const outputOf = ({ findings, summary, notes }) => JSON.stringify({ findings, summary, notes });

test("output is the same for any thread count, block size and chunk size", async () => {
  const random = seeded(7);
  for (let round = 0; round < rounds(8); round++) {
    const record = () =>
      JSON.stringify({ c0: random.text(["a", "é"], 0, 2), [random.pick(["p", "q"])]: "x".repeat(random.int(40, 50)) });
    const data = damage(
      round % 4 === 3 ? lines(...random.list(1500, 1500, record)) : randomCsv(random, { rows: 1500 }),
      random,
      30,
    );
    const expected = outputOf(await check(RULES, data, { tuning: PLAIN }));
    const tuning = { ...FAST, blockBytes: random.int(100, 3000) };
    const threaded = await check(RULES, data, { tuning, threads: random.int(2, 4), chunkSize: random.int(50, 9000) });
    expect(outputOf(threaded)).toBe(expected);
    expect(threaded.run.threads.blocksChecked).toBeGreaterThan(0);
  }
});

test("a file, which is read straight into its blocks, gives what the same bytes give as chunks", async () => {
  const random = seeded(8);
  const data = damage(randomCsv(random, { rows: 50_000 }), random, 30);
  // The first mebibyte is read before there is any block.
  expect(data.length).toBeGreaterThan(1.2 * 2 ** 20);
  const { chunks } = fileInput(folderWith({ data }).path("data"));
  const fromFile = await check(RULES, [{ chunks }], { tuning: { ...FAST, blockBytes: 3001 }, threads: 2 });
  expect(outputOf(fromFile)).toBe(outputOf(await check(RULES, data, { tuning: PLAIN })));
});

test("a block with more findings than one result holds loses none", async () => {
  const rules = '[validations]\n"*" = [{ op = "min_value", value = 1 }]';
  const { findings } = await check(rules, `a,b\n${"0,0\n".repeat(60_000)}`, {
    threads: 2,
    tuning: { blockBytes: 50_000 },
  });
  expect(findings.length).toBe(120_000);
  expect(findings.every(({ row, line }, index) => row === (index >> 1) + 1 && line === row + 1)).toBe(true);
});

test.each([1, 3])("fail-fast on %i threads stops at the first error, not at a warning", async (threads) => {
  const data = lines("c0,n", "a,1", "b,1", ...Array(2000).fill("a,1"), ...Array(2000).fill("é,1"));
  const { brief, summary } = await check(RULES, data, {
    failFast: true,
    threads,
    tuning: { ...FAST, blockBytes: 500 },
  });
  expect(brief).toEqual(["2 c0 same_value_for_all_rows", "2003 c0 regex_match"]);
  expect(summary).toMatchObject({
    passed: false,
    rows: 2003,
    checks: [{ status: "skipped" }, { status: "fail" }, { status: "warn" }],
  });
});
