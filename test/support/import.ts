import { writeFileSync } from "node:fs";
import { expect } from "vitest";
import { writeToml } from "../../src/config/toml-writer.js";
import { loadConfig, loadRuleFile } from "../../src/pipeline/load/load-config.js";
import { check } from "./check.js";
import { folderWith } from "./command.js";

/** Loads another tool's rule file, with `files` beside it. `ruleNotes` are the notes about it. */
export async function loadImported(text, { files, ...options } = {}) {
  const { path } = folderWith({ "rules.yml": text, ...files });
  const ruleNotes = [];
  const { config, translation } = await loadRuleFile(path("rules.yml"), {
    ...options,
    onNote: (note) => ruleNotes.push(note),
  });
  return { config, ruleNotes, path, toml: writeToml(translation.document) };
}

/** Runs it over data as `check` does, and holds that its conversion to TOML gives the very same. */
export async function checkImported(text, data, { files, vars, inputNames, allowUnsupported, ...options } = {}) {
  const { config, ruleNotes, path, toml } = await loadImported(text, { files, vars, inputNames, allowUnsupported });
  writeFileSync(path("converted.toml"), toml);
  expect(await loadConfig(path("converted.toml"))).toEqual(config);
  const checked = await check(config, data, options);
  return { ...checked, ruleNotes, toml, statuses: checked.summary.checks.map(({ status }) => status) };
}
