// rowcheck test: runs a rule file's own [[examples]].
import { refusalOf } from "../../config/document.js";
import { Entry } from "../../config/entry.js";
import { type Example, readExamples } from "../../config/examples.js";
import { parseWithLines } from "../../config/toml.js";
import { instantOf } from "../../engine/clock.js";
import { withCustomOps } from "../../engine/custom-ops.js";
import { Plan } from "../../engine/plan.js";
import { MalformedRecord } from "../../engine/row/object-record.js";
import { type TracedRule, traceRecord } from "../../engine/row/trace.js";
import { RowcheckError } from "../../errors.js";
import { wordsFor } from "../../messages/wording.js";
import { loadRuleFile } from "../../pipeline/load/load-config.js";
import { withPlugins } from "../../pipeline/load/plugins.js";
import { printable } from "../../report/printable.js";
import { plural, quote } from "../../values/text.js";
import { EXIT } from "../exit-codes.js";
import { type Output, standardOutput } from "../output.js";

export interface TestFlags {
  config: string;
  now?: string;
  plugin?: string[];
}

export async function runTest(flags: TestFlags, output: Output = standardOutput()): Promise<number> {
  const { config: file, plugin: plugins, now = Date.now() } = flags;
  const { text, config, translation } = await loadRuleFile(file, { plugins });
  if (translation)
    throw new RowcheckError(`${file} is not TOML, so it has no examples; run rowcheck convert, and add some`);
  const validators = await withPlugins(plugins, withCustomOps(undefined));
  const { document, lineOf } = parseWithLines(text, file);
  const top = new Entry(document);
  const examples = readExamples(top, config, validators);
  if (top.problems.length > 0) throw refusalOf(top.problems, { file, lineOf });
  if (examples.length === 0)
    throw new RowcheckError(`${file} has no examples; add [[examples]], each with a row and the fails expected of it`);

  const misses = examples.flatMap((example, index) => {
    const { table, path, name, row } = example;
    const title = `${file}:${lineOf(path)}: example ${name === undefined ? index + 1 : quote(name)}`;
    const instant = instantOf(example.now ?? now, table.source.timezone);
    try {
      const lines = explainMiss(example, traceRecord(new Plan(table, { validators, clock: () => instant }), row));
      return lines.length > 0 ? [[`${title} does not hold`, ...lines, ""]] : [];
    } catch (error) {
      throw error instanceof MalformedRecord
        ? new RowcheckError(`${title}: the row ${wordsFor(error.failure)}`)
        : error;
    }
  });
  const closing = `${examples.length - misses.length} of ${plural(examples.length, "example")} held`;
  await output.write([...misses.flat(), closing].map((line) => `${printable(line)}\n`).join(""));
  return misses.length > 0 ? EXIT.failed : EXIT.passed;
}

const nameOf = ({ column, op }: TracedRule): string => `${column}.${op}`;

/** No lines if the example holds. */
function explainMiss({ fails }: Example, outcomes: readonly TracedRule[]): string[] {
  const failed = [...new Set(outcomes.filter(({ status }) => status === "failed").map(nameOf))];
  const surprises = [
    ...fails.filter((name) => !failed.includes(name)).map((name) => `  ${name} should fail, but did not`),
    ...failed.filter((name) => !fails.includes(name)).map((name) => `  ${name} failed, but is not in "fails"`),
  ];
  if (surprises.length === 0) return [];
  const rules = outcomes.map((outcome) => {
    const { status, value, words } = outcome;
    return `    ${status.padEnd(7)} ${nameOf(outcome)} on ${value === null ? "nothing" : quote(value)}${words ? `: ${words}` : ""}`;
  });
  return [...surprises, "  The rules said:", ...rules];
}
