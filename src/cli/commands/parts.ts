// --part, --cluster and rowcheck merge: one run, split up and put together again.
import { existsSync } from "node:fs";
import { writeToml } from "../../config/toml-writer.js";
import { RowcheckError } from "../../errors.js";
import type { Config } from "../../model/config.js";
import type { SplitRun } from "../../parts/format-2.js";
import { gatherParts } from "../../parts/gather.js";
import { describeRun, inputOf, readingOf, usesClock } from "../../parts/job.js";
import { Replay } from "../../parts/replay.js";
import { runPart } from "../../parts/run-part.js";
import { restoreRules, storeRules } from "../../parts/stored-rules.js";
import type { Input } from "../../pipeline/content.js";
import type { Loaded } from "../../pipeline/load/load-config.js";
import { withPlugins } from "../../pipeline/load/plugins.js";
import { Run } from "../../pipeline/run.js";
import { grouped } from "../../report/text.js";
import type { Finding, Summary } from "../../results.js";
import { deliver } from "../deliver.js";
import { EXIT } from "../exit-codes.js";
import { cleanUpOnSignals } from "../signals.js";
import { StatusLine } from "../status.js";
import { type CheckFlags, readsOf, runOptionsOf } from "./check.js";

export async function runInParts(
  { text, translation }: Loaded,
  config: Config,
  inputs: readonly Input[],
  flags: CheckFlags,
  status: StatusLine,
): Promise<number> {
  const { part, cluster, stateDir } = flags;
  const rules = storeRules(translation ? writeToml(translation.document) : text, config, flags);
  if (stateDir === undefined)
    throw new RowcheckError("parts need a folder that every machine can reach; give it with --state-dir");
  if (part !== undefined) {
    const run = new Run(config, runOptionsOf(flags, status));
    if (flags.now === undefined && (await usesClock(run)))
      throw new RowcheckError("a rule uses the clock, so all parts must agree on it; give each the same --now");
    const rows = await runPart(
      describeRun(rules, inputs, run, { ...flags, parts: part.parts }),
      part.part,
      stateDir,
      run,
    );
    status.say(`part ${part.part}/${part.parts} is done: ${grouped(rows)} rows; rowcheck merge gives the verdict`);
    return EXIT.passed;
  }
  if (cluster === undefined)
    throw new RowcheckError("--state-dir goes with --part or --cluster; add one, or leave it out");

  const { submit } = await import("../../cluster/submit.js");
  const settings = { ...flags, now: flags.now ?? new Date().toISOString() };
  const run = new Run(config, runOptionsOf(settings, status));
  const describe = (parts: number): SplitRun => describeRun(rules, inputs, run, { ...settings, parts });
  async function* start(): AsyncGenerator<Finding[], Summary> {
    await submit(cluster!, stateDir!, describe, (done, parts) => status.showParts(done, parts));
    const parts = gatherParts(stateDir!, await withPlugins(flags.plugin));
    return yield* run.check(inputs, (opener) => new Replay(parts, opener));
  }
  return deliver({ run, start, odm: translation?.odm, reads: readsOf(inputs, flags) }, flags, status);
}

export async function runMerge(folder: string, flags: CheckFlags): Promise<number> {
  const status = new StatusLine(flags.quiet === true);
  const validators = await withPlugins(flags.plugin);
  const parts = gatherParts(folder, validators);
  const { rules, ruleFile, inputs, now, reading } = parts.run;
  const run = new Run(restoreRules(rules, validators), runOptionsOf({ ...flags, ...readingOf(reading), now }, status));
  const start = (): AsyncGenerator<Finding[], Summary> =>
    run.check(inputs.map(inputOf), (opener) => new Replay(parts, opener));
  cleanUpOnSignals();
  return deliver(
    {
      run,
      start,
      reads: [...parts.paths, ...(flags.plugin ?? []), ...inputs.map(({ path }) => path).filter(existsSync)],
    },
    { ...flags, config: ruleFile, now },
    status,
  );
}
