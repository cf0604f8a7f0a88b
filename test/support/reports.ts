import { openReports } from "../../src/cli/reports.js";
import { Run } from "../../src/pipeline/run.js";
import { DEFAULT_TUNING } from "../../src/pipeline/tuning.js";
import { chunksOf, configOf, FAST, NOW } from "./check.js";

/** Writes the reports that `flags` ask for, in this process. `written` has each one's bytes by path. */
export async function report(rules, data, flags, { tuning = FAST, ...options } = {}) {
  const written = {};
  const notes = [];
  const files = {
    create: (path) => ({
      write: (piece) => void (written[path] = Buffer.concat([written[path] ?? Buffer.of(), Buffer.from(piece)])),
    }),
  };
  const run = new Run(configOf(rules), { now: NOW, threads: 1, ...options }, { ...DEFAULT_TUNING, ...tuning });
  if (options.threads > 1) await run.threads.start();
  const finish = await openReports({ config: "v.toml", now: NOW, ...flags }, run, files, (note) => notes.push(note));
  const inputs = Array.isArray(data) ? data : [{ data }];
  const batches = run.check(
    inputs.map(({ data, ...input }) => ({ chunks: chunksOf(data, tuning.blockBytes), ...input })),
  );
  let next = await batches.next();
  while (!next.done) next = await batches.next();
  await finish(next.value);
  return { written, notes };
}
