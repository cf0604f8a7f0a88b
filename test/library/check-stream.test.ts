import { once } from "node:events";
import { Readable, Transform, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { checkStream, ConfigError, loadConfig, RowcheckError } from "../../src/node.js";
import { configOf } from "../support/check.js";
import { folderWith } from "../support/command.js";

const AGE = '[validations]\nage = [{ op = "min_value", value = 18 }]';

async function through(check, chunks) {
  const findings = [];
  await pipeline(Readable.from(chunks), check, async (found) => {
    for await (const finding of found) findings.push(finding);
  });
  return findings;
}

test("bytes go in, findings come out, and the summary follows", async () => {
  const check = checkStream(await loadConfig(folderWith({ "v.toml": AGE }).path("v.toml")), { file: "upload" });
  expect(check).toBeInstanceOf(Transform);
  expect(await through(check, ["age\n2", "0\n1", "7\n"])).toMatchObject([{ file: "upload", row: 2, value: "17" }]);
  expect(check.summary).toMatchObject({ passed: false, rows: 2, errors: 1 });
});

test("no bytes are a finding, and unreadable bytes an error", async () => {
  expect(await through(checkStream(configOf(AGE)), [])).toMatchObject([{ op: "empty_input" }]);
  await expect(through(checkStream(configOf(AGE)), ['[{"age"'])).rejects.toThrow(RowcheckError);
});

test.each(["age\n3\n", '{"age":3}\n', '[{"age":3},'])(
  "a finding leaves while the input %j is still open",
  async (start) => {
    const check = checkStream(configOf(AGE));
    check.write(start);
    expect((await once(check, "data"))[0]).toMatchObject({ row: 1, value: "3" });
    check.destroy();
  },
);

test("a consumer that stalls stalls the source", async () => {
  let sent = 0;
  const source = Readable.from(
    (function* () {
      for (yield "age\n"; ; sent++) yield "3\n".repeat(32_768);
    })(),
  );
  const check = checkStream(configOf(AGE), { threads: 1 });
  const stalled = new Promise((resolve) =>
    pipeline(source, check, new Writable({ objectMode: true, write: resolve })).catch(() => {}),
  );
  await stalled;
  await setTimeout(300);
  expect(sent).toBeLessThan(100);
  check.destroy();
});

test("after a fail-fast stop the pipeline still ends well", async () => {
  const check = checkStream(configOf(AGE), { failFast: true });
  expect(await through(check, ["age\n", ...Array(40).fill("3\n".repeat(32_768))])).toHaveLength(1);
  expect(check.summary).toMatchObject({ passed: false, rows: 1 });
});

test("a rule file that cannot be read is a ConfigError", async () => {
  await expect(loadConfig("nowhere.toml")).rejects.toThrow(ConfigError);
});
