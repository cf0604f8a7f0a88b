import { expect, test } from "vitest";
import { NdjsonEncoder, toNdjson } from "../../src/report/ndjson.js";
import { rounds, seeded } from "../support/random.js";

test("the encoder writes what JSON.stringify does, with control characters escaped", () => {
  const random = seeded(14);
  const encoder = new NdjsonEncoder();
  const text = () => random.text(["a", '"', "\\", "é", "😀", "\x1b", "\x9b", "\u2028", ',"value":"', '{"row":0'], 0, 3);
  const perhaps = (value) => (random.chance(0.8) ? value : undefined);
  const count = () => random.pick([1, 9, 10, 99, 100, 2 ** 32 + 5, random.int(1, 1e7)]);
  const [names, messages] = [random.list(2, 2, text), random.list(4, 4, text)];
  for (let round = 0; round < rounds(100); round++) {
    const [file, table, id] = [0, 1, 2].map(() => perhaps(random.pick(names)));
    const findings = random.list(0, 60, () => ({
      file,
      table,
      row: perhaps(count()),
      line: perhaps(count()),
      column: perhaps(random.pick(names)),
      op: "op",
      id,
      severity: random.pick(["error", "warning"]),
      value: random.pick([text(), text(), text(), null, 1.5]),
      message: random.pick(messages),
      first_row: random.chance(0.1) ? count() : undefined,
    }));
    expect(Buffer.from(encoder.encode(findings)).toString()).toBe(findings.map(toNdjson).join(""));
  }
});
