// --html, --junit and --annotated. None of this is loaded unless one of them is given.
import { RowcheckError } from "../errors.js";
import { MAX_COLUMNS } from "../limits.js";
import { Digester } from "../pipeline/observers/digest/digester.js";
import type { FailingSheet } from "../pipeline/observers/failing-rows.js";
import type { Observer } from "../pipeline/observers/observer.js";
import type { Run } from "../pipeline/run.js";
import type { Note } from "../read/rows.js";
import { toHtml } from "../report/html/run-page.js";
import { toJunit } from "../report/junit.js";
import { inPieces } from "../report/pieces.js";
import { grouped } from "../report/text.js";
import type { Summary } from "../results.js";
import type { OutputFlags } from "./deliver.js";
import type { OutputFiles } from "./output.js";

const DEFAULT_SAMPLES = 100;

/** Opens the reports' files and sets them to follow the run. Returns what writes those that wait for the summary. */
export async function openReports(
  flags: OutputFlags,
  run: Run,
  files: OutputFiles,
  note: Note,
): Promise<(summary: Summary) => Promise<void>> {
  if (flags.annotated !== undefined) run.observers.push(await annotatorOf(flags.annotated, run, files, note));

  const [html, junit] = [flags.html, flags.junit].map((path) => (path === undefined ? undefined : files.create(path)));
  if ((html ?? junit) === undefined) return async () => {};
  const digester = new Digester(run, flags.samples ?? DEFAULT_SAMPLES, html !== undefined);
  run.observers.push(digester);
  const time = flags.now ?? `${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return async (summary) => {
    const digest = digester.digest(summary);
    await html?.write(toHtml(digest, { ruleFile: flags.config!, time }));
    await junit?.write(toJunit(digest));
  };
}

async function annotatorOf(path: string, run: Run, files: OutputFiles, onNote: Note): Promise<Observer> {
  if (!/\.(xlsx|csv)$/i.test(path))
    throw new RowcheckError(`--annotated cannot tell the format of ${path}; end its name in .xlsx or .csv`);
  const output = files.create(path);
  const note: Note = (words) => onNote(`${path}: ${words}`);
  const { FailingRows } = await import("../pipeline/observers/failing-rows.js");
  const { gridOf, MAX_ADDED_COLUMNS, toCsv } = await import("../report/annotated.js");
  const workbook = /xlsx$/i.test(path) ? await import("../report/workbook/workbook.js") : undefined;
  const mostColumns = workbook ? workbook.LIMITS.columns - MAX_ADDED_COLUMNS : MAX_COLUMNS;

  async function write(sheets: FailingSheet[]): Promise<void> {
    if (sheets.some(({ isCut }) => isCut))
      note(`only the first ${grouped(mostColumns)} columns fit; the errors of all are listed`);
    const grids = sheets.map((sheet) => gridOf(sheet, workbook ? "\n" : " | "));
    for await (const piece of workbook ? workbook.toWorkbook(grids, note) : inPieces(toCsv(grids[0]!)))
      await output.write(piece);
  }
  return new FailingRows(run, { isSheetPerTable: workbook !== undefined, mostColumns }, write);
}
