import { History } from "../../src/monitor/history.js";
import { Monitoring } from "../../src/cli/monitoring.js";
import { OutputFiles } from "../../src/cli/output.js";
import { check } from "../support/check.js";
import { folderWith } from "../support/command.js";

/** Noon on this day of June 2026, which may overflow. */
export const day = (number) => new Date(Date.UTC(2026, 5, number, 12)).toISOString();
export const checkOf = (...keys) => `[[checks]]\n${keys.join("\n")}\n`;
export const sumCheck = (...keys) => checkOf('metric = "sum"', 'column = "n"', ...keys);

/** A history, and runs in this process that use it: each a day after the last, unless `now` is given. */
export function monitored() {
  const folder = folderWith();
  const path = folder.path("history.ndjson");
  let days = 0;

  async function run(rules, data, { config = "v.toml", now = day(++days), historyName, ...options } = {}) {
    const notes = [];
    const flags = { config: folder.path(config), history: path, historyName, now };
    let monitoring;
    function observe(run) {
      monitoring = new Monitoring(flags, run, new OutputFiles([]), (note) => notes.push(note));
      return {};
    }
    const result = await check(rules, typeof data === "number" ? `n\n${data}\n` : data, { now, observe, ...options });
    monitoring.record(result.summary);
    const { status } = result.summary.checks.at(-1);
    return { ...result, status, message: result.findings.at(-1)?.message, notes: [...notes, ...result.notes] };
  }

  return {
    folder,
    path,
    run,
    /** Gives the last run's result. */
    async series(rules, values, options) {
      let last;
      for (const value of values) last = await run(rules, value, options);
      return last;
    },
    records() {
      const records = [];
      new History(path).read(
        (record) => records.push(record),
        () => {},
      );
      return records;
    },
  };
}
