// The process that checks one upload, which comes on standard input. It runs until the server ends it.
import { once } from "node:events";
import { tmpdir } from "node:os";
import { RowcheckError } from "../../errors.js";
import type { Config } from "../../model/config.js";
import { Run, type RunOptions } from "../../pipeline/run.js";
import { toNdjson } from "../../report/ndjson.js";
import type { Summary } from "../../results.js";
import { unforeseen } from "../refusal.js";

export interface UploadJob {
  config: Config;
  options: RunOptions;
  file?: string;
  table?: string;
}

/** Each batch of lines must be answered, by any message, before the next is sent. The other kinds come last. */
export type UploadReport =
  { lines: string } | { summary: Summary & { notes?: string[] } } | { refusal: string } | { fault: string };

const send = (report: UploadReport): unknown => process.send!(report);

/** The command's remedies, as a client would have to spell them. */
const inQueryTerms = (message: string): string =>
  message
    .replace(/--(sheet|encoding|delimiter|input-format)\b/g, 'the parameter "$1"')
    .replace(/write NAME=.*, where NAME/, "add ?table=NAME, where NAME")
    .replace("standard input", "the upload");

async function check({ config, options, file, table }: UploadJob): Promise<UploadReport> {
  // Until the upload is opened, whatever is said is about the server's own files.
  let isOpen = false;
  async function* chunks(): AsyncGenerator<Buffer> {
    isOpen = true;
    yield* process.stdin as AsyncIterable<Buffer>;
  }
  const notes: string[] = [];
  const onNote = (note: string): unknown => isOpen && notes.push(inQueryTerms(note));

  try {
    const run = new Run(config, { ...options, allowMissingTables: true, onNote });
    const batches = run.check([{ chunks: chunks(), file, table }]);
    for (let answered: Promise<unknown> | undefined; ;) {
      const next = await batches.next();
      if (next.done) return { summary: { ...next.value, ...(notes.length > 0 && { notes }) } };
      if (next.value.length === 0) continue;
      await answered;
      answered = once(process, "message");
      send({ lines: next.value.map(toNdjson).join("") });
    }
  } catch (error) {
    if (!(error instanceof RowcheckError)) return { fault: unforeseen(error) };
    if (!isOpen) return { fault: error.message };
    if (error.message.includes(tmpdir())) return { fault: "cannot use a temporary file; free some space in TMPDIR" };
    return { refusal: inQueryTerms(error.message) };
  }
}

// A terminal or a service manager signals the whole group, but an upload in flight is to be finished.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
process.on("disconnect", () => process.exit());
process.once("message", (job: UploadJob) => void check(job).then(send));
