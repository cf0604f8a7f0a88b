// Finds a run's parts in a folder, and makes sure that they are all there, whole, and of one run.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { reasonOf, RowcheckError } from "../errors.js";
import type { Validator } from "../model/validator.js";
import { listSome } from "../values/text.js";
import type { Frame, PartHeading, SplitRun } from "./format-2.js";
import { changedFile, differenceOf } from "./job.js";
import { framesOf, PART_NAME, partName, verifiedHeading } from "./part-file.js";

export interface Parts {
  run: SplitRun;
  paths: string[];
  /** By part, then by table: the names of its results' measures. */
  measures: string[][][];
  /** Those of all parts, in order, each with its part's place. */
  frames(): Generator<[frame: Frame, part: number], undefined>;
}

export function gatherParts(folder: string, validators: ReadonlyMap<string, Validator>): Parts {
  const found = namesIn(folder).flatMap((name) => {
    const [, part, parts] = PART_NAME.exec(name) ?? [];
    return part === undefined ? [] : { part: Number(part), parts: Number(parts) };
  });
  const [{ parts } = { parts: 0 }] = found;
  if (parts === 0)
    throw new RowcheckError(`there are no parts in ${folder}; make them with --part I/N --state-dir ${folder}`);
  const stray = found.find((each) => each.parts !== parts);
  if (stray !== undefined) {
    throw new RowcheckError(
      `part ${stray.part}/${stray.parts} in ${folder} is of another run than part ${found[0]!.part}/${parts}; remove the older run's parts`,
    );
  }

  const all = Array.from({ length: parts }, (_, place) => ({
    part: place + 1,
    name: `part ${place + 1}/${parts}`,
    path: join(folder, partName(place + 1, parts)),
  }));
  const present = new Set(found.map(({ part }) => part));
  const absent = all.filter(({ part }) => !present.has(part)).map(({ name }) => name);
  if (absent.length > 0) throw new RowcheckError(`${folder} lacks ${listSome(absent)}; run what is missing`);

  const headings: PartHeading[] = [];
  for (const { part, name, path } of all) {
    const heading = verifiedHeading(path, name);
    if (heading.part !== part || heading.run.parts !== parts)
      throw new RowcheckError(`${name} is a renamed copy of another; run it again`);
    headings.push(heading);
    const difference = differenceOf(headings[0]!.run, heading.run, validators);
    if (difference)
      throw new RowcheckError(`${name} was made with ${difference} than part 1/${parts}; run the outdated parts again`);
  }
  const { run } = headings[0]!;
  const changed = changedFile([...run.inputs, ...run.references]);
  if (changed !== undefined)
    throw new RowcheckError(
      `part 1/${parts} and the rest were made from other data: ${changed} has changed since; run them again`,
    );

  function* frames(): ReturnType<Parts["frames"]> {
    let table = 0;
    for (const [place, { name, path }] of all.entries()) {
      for (const frame of framesOf(path, name, () => table)) {
        if (frame.kind === "table") table = frame.table;
        yield [frame, place];
      }
    }
  }
  return { run, measures: headings.map(({ measures }) => measures), paths: all.map(({ path }) => path), frames };
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    throw new RowcheckError(`cannot read ${folder}: ${reasonOf(error)}`);
  }
}
