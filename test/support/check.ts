import { parseRuleFile } from "../../src/config/toml.js";
import { BUILT_IN_VALIDATORS } from "../../src/engine/built-ins.js";
import { Run } from "../../src/pipeline/run.js";
import { DEFAULT_TUNING } from "../../src/pipeline/tuning.js";
import { isEncoding } from "../../src/read/encoding.js";

export const NOW = "2026-06-15T10:00:00Z";
export const FAST = { fastFromBytes: 0 };
export const PLAIN = { fastFromBytes: Infinity };

export const configOf = (toml) => parseRuleFile(toml, { validators: BUILT_IN_VALIDATORS, isEncoding });
export const lines = (...rows) => `${rows.join("\n")}\n`;
export const csvCell = (text) => `"${text.replaceAll('"', '""')}"`;

export async function* chunksOf(data, size = Infinity) {
  const bytes = Buffer.from(data);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Runs rules over data, or over a list of inputs, in this process. `brief` has "ROW COLUMN OP" for each finding. */
export async function check(rules, data, { tuning = FAST, chunkSize, observe, ...options } = {}) {
  const notes = [];
  const findings = [];
  const config = typeof rules === "string" ? configOf(rules) : rules;
  const onNote = (note) => notes.push(note);
  const run = new Run(config, { now: NOW, threads: 1, onNote, ...options }, { ...DEFAULT_TUNING, ...tuning });
  if (observe) run.observers.push(observe(run));
  // Small data would be done before a thread is ready.
  if (options.threads > 1) await run.threads.start();
  const inputs = Array.isArray(data) ? data : [{ data }];
  const batches = run.check(inputs.map(({ data, ...input }) => ({ chunks: chunksOf(data, chunkSize), ...input })));
  for (let next = await batches.next(); ; next = await batches.next()) {
    if (next.done) return { findings, notes, summary: next.value, brief: findings.map(briefly), run };
    for (const finding of next.value) findings.push(finding);
  }
}

const briefly = ({ row, column, op }) => `${row ?? "-"} ${column ?? "-"} ${op}`;

/** A rule that every cell fails, so that findings show what was read. */
export const ECHO = `[validations]\n"*" = [{ op = "not_regex_match", value = '[^]*' }]\n`;

/** The rows as rowcheck reads them: objects by column, or the op of a finding that is not about a rule. */
export async function read(data, { source = "", ...options } = {}) {
  const { findings } = await check(`[source]\n${source}\n${ECHO}`, data, options);
  const rows = [];
  for (const { row, column, op, value } of findings.filter(({ row }) => row !== undefined)) {
    if (column === undefined) rows[row - 1] = op;
    else (rows[row - 1] ??= Object.create(null))[column] = op === "not_regex_match" ? value : `<${op}>`;
  }
  return rows;
}
