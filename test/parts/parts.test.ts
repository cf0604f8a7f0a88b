import { copyFileSync, readFileSync, rmSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { BUILT_IN_VALIDATORS } from "../../src/engine/built-ins.js";
import { gatherParts } from "../../src/parts/gather.js";
import { describeRun, inputOf } from "../../src/parts/job.js";
import { Replay } from "../../src/parts/replay.js";
import { runPart } from "../../src/parts/run-part.js";
import { restoreRules, storeRules } from "../../src/parts/stored-rules.js";
import { fileInput } from "../../src/pipeline/files.js";
import { Run } from "../../src/pipeline/run.js";
import { DEFAULT_TUNING } from "../../src/pipeline/tuning.js";
import { configOf, lines, NOW } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { damage, randomCsv } from "../support/csv.js";
import { parquetOf } from "../support/parquet.js";
import { rounds, seeded } from "../support/random.js";

const RULES = `[validations]
"*" = [{ op = "max_field_length", value = 45, fail_when = "> 50%" }]
c0 = [{ op = "same_value_for_all_rows", severity = "warning" }, { op = "unique" }, { op = "reference", target = "c0", forbid = true, when = "c0 like 'a%'" }]
[[checks]]\nmetric = "avg_length"\ncolumn = "c0"\nmust_be = "= 0"
[[checks]]\nmetric = "distinct_count"\ncolumn = "c0"\nmust_be = "= 0"`;

async function outputOf(config, check, options) {
  const notes = [];
  const findings = [];
  const batches = check(new Run(config, { now: NOW, threads: 1, onNote: (note) => notes.push(note), ...options }));
  for (let next = await batches.next(); ; next = await batches.next()) {
    if (next.done) return JSON.stringify({ findings, notes, summary: next.value }, null, 1);
    findings.push(...next.value);
  }
}

/** Holds that so many parts, merged, say what one run does. Returns how many stretches the merge checked again. */
async function expectSameInParts(rules, files, parts, blockBytes = 4096) {
  const { path } = folderWith(files);
  const config = configOf(rules);
  const inputs = () => Object.keys(files).map((name) => fileInput(path(name)));
  for (let part = parts; part >= 1; part--) {
    const run = new Run(config, { now: NOW, threads: 1 }, { ...DEFAULT_TUNING, fastFromBytes: 200, blockBytes });
    await runPart(
      describeRun(storeRules(rules, config, {}), inputs(), run, { now: NOW, parts }),
      part,
      path("state"),
      run,
    );
  }
  const stored = gatherParts(path("state"), BUILT_IN_VALIDATORS);
  let replay;
  const merge = (run) => run.check(stored.run.inputs.map(inputOf), (opener) => (replay = new Replay(stored, opener)));
  expect(await outputOf(restoreRules(stored.run.rules, BUILT_IN_VALIDATORS), merge, { memory: 3000 })).toBe(
    await outputOf(config, (run) => run.check(inputs())),
  );
  return replay.redone;
}

test("merged parts give the findings, notes and summary of one run, for any number of parts", async () => {
  const random = seeded(12);
  const ndjson = () => lines(...random.list(0, 30, () => JSON.stringify({ c0: random.text(["a", "é"], 0, 4) })));
  const kinds = [
    () => randomCsv(random),
    () => damage(randomCsv(random), random),
    () => randomCsv(random, { delimiter: ";" }),
    ndjson,
    () => gzipSync(randomCsv(random)),
    () => "",
  ];
  let redone = 0;
  for (let round = 0; round < rounds(40); round++) {
    const files = Object.fromEntries(random.list(1, 3, (place) => [`f${place}`, random.pick(kinds)()]));
    const rules = `[source]\nencoding = "utf-8"\nheader_line = 1\n${RULES}`;
    redone += await expectSameInParts(rules, files, random.pick([1, 2, 3, 5, 8, 23]), random.int(20, 2000));
  }
  expect(redone).toBeGreaterThan(0);
});

test("a cut inside a quoted cell that looks like rows comes out right", async () => {
  const data = `c0,n\nfirst,1\n"${"looks,like a row\r\n".repeat(2000)}",2\nlast,3\nlast,4\n`;
  expect(await expectSameInParts(RULES, { data }, 4)).toBe(3);
});

test("ordinary multi-line cells need no second look, and order and sums span the cuts", async () => {
  const rules =
    '[validations]\nn = [{ op = "increasing" }]\n[[checks]]\nmetric = "percentile"\ncolumn = "n"\nvalue = 0.3\nmust_be = "= 0"';
  const data = `\ufeffTitle\n\nn,t\n${Array.from({ length: 900 }, (_, row) => `${row % 2 === 0 ? row : row - 1.5},"a\nb"\n`).join("")}`;
  expect(await expectSameInParts(rules, { data }, 7)).toBe(0);
});

test("Parquet is shared out by row groups", async () => {
  const file = await parquetOf("select 'k' || (range % 6000) as c0 from range(6200)", "row_group_size 2048");
  await expectSameInParts(RULES, { file }, 3);
});

describe("the command", () => {
  const FILES = {
    "v.toml": '[validations]\nid = [{ op = "unique" }, { op = "max_value", value = 400 }]',
    "t.csv": lines("id", ...Array.from({ length: 500 }, (_, row) => row % 450)),
  };
  const PART = "-c v.toml t.csv --state-dir state --part";
  const second = "state/part-2-of-2.rowcheck";

  function inTwoParts() {
    const folder = folderWith(FILES);
    for (const part of ["2/2", "1/2"]) expect(folder.run(`${PART} ${part}`)).toMatchObject({ status: 0, stdout: "" });
    return folder;
  }

  test("merge gives a single run's output, with a part run twice, and even without the data", () => {
    const { run, read, path } = inTwoParts();
    const { stdout, stderr } = run("-c v.toml t.csv --summary one.json --rejected one.csv");
    run(`${PART} 2/2`);
    expect(run("merge state --rejected two.csv")).toMatchObject({ status: 1, stdout });
    expect(read("two.csv")).toBe(read("one.csv"));
    rmSync(path("t.csv"));
    expect(run("merge state --summary two.json")).toMatchObject({ status: 1, stdout, stderr });
    expect(read("two.json")).toBe(read("one.json"));
  });

  test("merge gives a single run's reports from the parts alone", () => {
    const { run, read, path } = folderWith({ ...FILES, "v.toml": FILES["v.toml"].replace('{ op = "unique" }, ', "") });
    const reports = (name) => `--html ${name}.html --junit ${name}.xml --annotated ${name}.csv`;
    run(`-c v.toml t.csv --now ${NOW} ${reports("one")}`);
    for (const part of ["1/2", "2/2"]) run(`${PART} ${part} --now ${NOW}`);
    rmSync(path("t.csv"));
    expect(run(`merge state ${reports("two")}`).status).toBe(1);
    for (const kind of ["html", "xml", "csv"]) expect(read(`two.${kind}`)).toBe(read(`one.${kind}`));
  });

  test("merge names a part that is absent, torn or of another run", () => {
    const { run, path } = inTwoParts();
    const sound = readFileSync(path(second));
    const spoilers = [
      [() => rmSync(path(second)), /lacks part 2\/2/],
      [() => truncateSync(path(second), sound.length - 1), /part 2\/2 is torn/],
      [
        () => writeFileSync(path(second), Buffer.from(sound).fill(7, sound.length - 99, sound.length - 98)),
        /part 2\/2 is torn/,
      ],
      [
        () => writeFileSync(path(second), sound.toString("latin1").replace("part 2", "part 9"), "latin1"),
        /part 2\/2 was made by a later/,
      ],
      [() => copyFileSync(path("state/part-1-of-2.rowcheck"), path(second)), /part 2\/2 is a renamed copy/],
      [() => run(`${PART} 2/2 --now 2026-01-01`), /part 2\/2 was made with another "now"/],
      [() => run(`${PART} 2/2 --delimiter ;`), /part 2\/2 was made with other rules/],
      [() => utimesSync(path("t.csv"), 1, 1), /other data: .*t.csv has changed/],
      [() => run(`${PART} 2/2`), /part 2\/2 was made with other data/],
      [() => run(`${PART} 2/3`), /part 2\/3 in state is of another run/],
    ];
    for (const [spoil, message] of spoilers) {
      writeFileSync(path(second), sound);
      spoil();
      expect(run("merge state")).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
    }
  });

  test.each([
    ["-c clock.toml t.csv --state-dir s --part 1/2", /the same --now/],
    ["-c v.toml t.csv --part 1/2", /--state-dir/],
    [`${PART} 0/2`, /counting from 1/],
    [`${PART} 1/2 --summary s.json`, /cannot be used with/],
    ["-c v.toml --state-dir s --part 1/2", /standard input is no regular file/],
    ["-c v.toml t.csv --state-dir s --cluster http://user:secret@localhost", /^(?!.*secret).*like redis:/],
  ])("rowcheck %s is refused", (args, message) => {
    const { run } = folderWith({
      ...FILES,
      "clock.toml": '[validations]\nid = [{ op = "max_value", value = "{{currentYear}}" }]',
    });
    expect(run(args, { input: "id\n" })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});
