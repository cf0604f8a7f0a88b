import { parse } from "csv-parse/sync";
import { expect, test, vi } from "vitest";
import { BatchPrefilter } from "../../src/engine/batch/prefilter.js";
import { check, ECHO, FAST, PLAIN, read } from "../support/check.js";
import { damage, randomCsv } from "../support/csv.js";
import { rounds, seeded } from "../support/random.js";

const BREAKS = ["\r\n", "\n", "\r"];

test.each([
  ["fast", FAST],
  ["plain", PLAIN],
])("the %s reader agrees with csv-parse", async (name, tuning) => {
  const random = seeded(4);
  const batches = vi.spyOn(BatchPrefilter.prototype, "run");
  for (let round = 0; round < rounds(300); round++) {
    const delimiter = random.pick([",", ";", "\t"]);
    const csv = randomCsv(random, { delimiter, rows: round % 50 === 0 ? 1200 : undefined });
    const source = `delimiter = ${JSON.stringify(delimiter)}\ntrim = false`;
    expect(await read(csv, { source, tuning }), JSON.stringify(csv)).toEqual(
      parse(csv, { delimiter, columns: true, record_delimiter: BREAKS }),
    );
  }
  expect(batches.mock.calls.length > 250).toBe(name === "fast");
});

test("long delimiters and backslash escapes agree with csv-parse", async () => {
  const random = seeded(5);
  for (let round = 0; round < rounds(60); round++) {
    const spell = () => `"${random.text(["a", '\\"', "\\\\", "||", "\n", "é"], 0, 4)}k"`;
    const csv = ["a||b", ...random.list(1, 10, () => `${spell()}||${random.pick(["x|y", "", spell()])}`)].join("\n");
    const rows = await read(csv, { source: `delimiter = "||"\nescape = '\\'` });
    expect(rows).toEqual(parse(csv, { delimiter: "||", escape: "\\", columns: true }));
  }
});

test("damaged files give the same output on both readers, for any chunk and block size", async () => {
  const random = seeded(6);
  const settings = [
    "",
    "trim = true",
    'short_rows = "pad"',
    'blank_rows = "keep"',
    'quote = ""',
    `escape = '\\'`,
    'delimiter = ", "',
  ];
  for (let round = 0; round < rounds(400); round++) {
    const bytes = damage(randomCsv(random, { rows: round % 40 === 0 ? 2500 : undefined }), random);
    const rules = `[source]\nencoding = "utf-8"\n${random.pick(settings)}\n${ECHO}`;
    const outcome = (options) =>
      check(rules, bytes, options).then(
        ({ findings, summary, notes }) => ({ findings, summary, notes }),
        (error) => error.name,
      );
    const expected = await outcome({ tuning: PLAIN });
    if (typeof expected === "string") expect(expected).toBe("RowcheckError");
    expect(await outcome({ tuning: FAST }), JSON.stringify(bytes.toString("latin1"))).toEqual(expected);
    const tuning = { ...FAST, blockBytes: random.int(8, bytes.length > 9000 ? 9000 : 200) };
    expect(await outcome({ tuning, chunkSize: random.int(1, 99) }), JSON.stringify(bytes.toString("latin1"))).toEqual(
      expected,
    );
  }
});

test("with a declared escape, the kernels read what the plain reader does, damaged or not", async () => {
  const random = seeded(9);
  const pieces = ["a", "é", ",", "\n", '\\"', "\\\\", "\\a", "x".repeat(30)];
  const cell = () =>
    random.chance(0.6) ? `"${random.text(pieces, 0, 5)}"` : random.text(["a", "\\", '\\"', "b"], 0, 3);
  const source = `escape = '\\'\nencoding = "utf-8"\ndelimiter = ","\ntrim = false`;
  for (let round = 0; round < rounds(200); round++) {
    const rows = random.list(1, 40, () => `${cell()},${cell()},${random.chance(0.03) ? '"a""b"' : cell()}\n`);
    const csv = Buffer.concat([Buffer.from("a,b,c\n"), damage(rows.join(""), random, random.int(0, 2))]);
    expect(await read(csv, { source, tuning: FAST }), csv.toString()).toEqual(
      await read(csv, { source, tuning: PLAIN }),
    );
  }
});
