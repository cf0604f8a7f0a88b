// rowcheck report: draws a history as a page.
import { RowcheckError } from "../../errors.js";
import { History } from "../../monitor/history.js";
import { trendPage } from "../../monitor/page/trends.js";
import { readTimelines } from "../../monitor/timeline.js";
import { fileInput } from "../../pipeline/files.js";
import { quote } from "../../values/text.js";
import { EXIT } from "../exit-codes.js";
import { OutputFiles } from "../output.js";
import { cleanUpOnSignals } from "../signals.js";
import { StatusLine } from "../status.js";

export interface ReportFlags {
  html: string;
  historyName?: string;
  quiet?: boolean;
}

export async function runReport(path: string, { html, historyName, quiet = false }: ReportFlags): Promise<number> {
  if (fileInput(path).size === undefined) throw new RowcheckError(`${path} is not a plain file; save it as one first`);
  cleanUpOnSignals();
  const files = new OutputFiles([path]);
  const output = files.create(html);
  const status = new StatusLine(quiet);
  const timelines = readTimelines(new History(path), historyName, (note) => status.note(note));
  if (timelines.length === 0) {
    const of = historyName === undefined ? "" : ` of ${quote(historyName)}`;
    throw new RowcheckError(`${path} has no runs${of}; record some with --history`);
  }
  await output.write(trendPage(timelines));
  files.commit();
  return EXIT.passed;
}
