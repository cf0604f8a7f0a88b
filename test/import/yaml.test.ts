import parseToml from "@iarna/toml/parse-string.js";
import { expect, test } from "vitest";
import { writeToml } from "../../src/config/toml-writer.js";
import { parseYaml } from "../../src/import/yaml.js";
import { loadImported } from "../support/import.js";
import { rounds, seeded } from "../support/random.js";

test("values keep their digits and their lines, through anchors and merges", () => {
  const { top, lineOf } = parseYaml(
    "base: &b { n: 9007199254740993 }\r\nlist:\r\n  - 2026-01-01\r\n  - <<: *b\r\n    k: 1\r\n",
    "f",
  );
  expect(top.value.list).toEqual(["2026-01-01", { n: 9007199254740993n, k: 1 }]);
  expect([["list"], ["list", 1, "k"], ["list", 0, "absent"]].map(lineOf)).toEqual([2, 5, 3]);
});

const bomb = Array.from({ length: 12 }, (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`);

test.each([
  ["a:\n  - b\n c: [", /rules.yml:3: this is not usable YAML/],
  ["a: 1\nb: 2\na: 3", /rules.yml:3: .*"a" is repeated/],
  ["a: &a [*a]", /alias \*a has no finished anchor/],
  [["a0: &a0 x", ...bomb].join("\n"), /aliases expand/],
  [`{"a": ${"[".repeat(20_000)}${"]".repeat(20_000)}}`, /nests/],
  ["name: a shopping list", /no rule file that rowcheck knows/],
])("the file %# is refused", (text, message) => expect(loadImported(text)).rejects.toThrow(message));

test("whatever is written as TOML reads back the same", () => {
  const random = seeded(11);
  const text = () => random.text(["a", "'", '"', "\\", "\n", "\t", "\x7f", ".", " ", "é😀", "#"], 0, 6);
  for (let round = 0; round < rounds(300); round++) {
    const rule = () => ({ op: text(), value: random.pick([text(), 1.5, -1e300, true, random.list(0, 40, text)]) });
    const document = {
      tables: {
        [text()]: { optional: true, validations: { [text()]: random.list(1, 4, rule) }, checks: [rule()] },
        empty: {},
      },
    };
    expect(JSON.parse(JSON.stringify(parseToml(writeToml(document))))).toEqual(document);
  }
});
