import { createContext, runInContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { configOf, NOW } from "../support/check.js";

/** Bundles the built package as an application would, through package.json's exports. */
async function bundled(entry) {
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export * from "${entry}"`, resolveDir: "." },
    bundle: true,
    minify: true,
    platform: "browser",
    globalName: "rowcheck",
    tsconfigRaw: {},
    metafile: true,
    write: false,
    logLevel: "error",
  });
  return { code: outputFiles[0].text, inputs: Object.keys(metafile.inputs).join("\n") };
}

/** Runs it with the language's own globals alone, where making code from text throws. */
function opsFound(code, rules) {
  const context = createContext({}, { codeGeneration: { strings: false, wasm: false } });
  const call = `rowcheck.compile(${JSON.stringify(rules)}, { now: "${NOW}" }).validate(${JSON.stringify(ROW)})`;
  return runInContext(`${code}; ${call}.findings.map(({ op }) => op).join()`, context);
}

const RULES = String.raw`[source]
date_format = "dd/MM/yyyy"
timezone = "Asia/Amman"
[validations]
name = [{ op = "regex_match", value = '(?x) \p{Arabic} +' }]
born = [{ op = "date_diff", value = "-18Y:0" }]
id = [{ op = "max_value", value = 9007199254740993 }, { op = "expression", value = "id < 5" }]`;
const ROW = { name: "Lina", born: "31/01/1990", id: "9007199254740993" };

test("the engine has no parser, and is at most 65 KB gzipped", async () => {
  const { code, inputs } = await bundled("rowcheck/engine");
  expect(inputs).not.toMatch(/toml|regexp|parsimmon|parsers/);
  expect(gzipSync(code).length).toBeLessThanOrEqual(65_000);
  expect(opsFound(code, configOf(RULES))).toBe("regex_match,date_diff,expression");
});

test("the main import needs nothing of Node's, and never makes code from text", async () => {
  const { code } = await bundled("rowcheck");
  expect(code.match(/.{0,40}(\beval\b|\bFunction\(|(?<![\w."'])(global|process)\.\w).{0,40}/g)).toBe(null);
  expect(opsFound(code, RULES)).toBe("regex_match,date_diff,expression");
});
