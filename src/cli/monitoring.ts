// --history and --notify.
import { basename, dirname, relative, sep } from "node:path";
import { instantOf } from "../engine/clock.js";
import { RowcheckError } from "../errors.js";
import { History } from "../monitor/history.js";
import { noticeOf } from "../monitor/notice.js";
import { recall } from "../monitor/recall.js";
import { recordOf } from "../monitor/record.js";
import { Webhook } from "../monitor/webhook.js";
import type { Run } from "../pipeline/run.js";
import type { Summary } from "../results.js";
import type { OutputFiles } from "./output.js";

export interface MonitoringFlags {
  config?: string;
  now?: string;
  history?: string;
  historyName?: string;
  notify?: string;
}

export class Monitoring {
  readonly #history: History | undefined;
  readonly #webhook: Webhook | undefined;
  readonly #name: string;
  readonly #now: number;

  /** Refuses what could not work before any data is read, and gives the checks their past. */
  constructor(
    { config = "", now, history, historyName, notify }: MonitoringFlags,
    readonly run: Pick<Run, "tableStates" | "runState">,
    files: OutputFiles,
    readonly note: (note: string) => void,
  ) {
    const { tables } = run.tableStates;
    this.#now = instantOf(now ?? Date.now(), tables[0]!.table.source.timezone);
    this.#webhook = notify === undefined ? undefined : new Webhook(notify);
    // Unlike a bare file name, this differs between folders; unlike a full path, it survives moving the project.
    const place = history === undefined ? basename(config) : relative(dirname(history), config).replaceAll(sep, "/");
    this.#name = historyName ?? place;
    if (history === undefined) return;
    if (history === "" || history === "-") throw new RowcheckError("--history needs a file, since it is read too");
    this.#history = new History(history);
    files.reserve(history);
    const exists = this.#history.vet();
    recall(tables, exists ? this.#history : undefined, { name: this.#name, now: this.#now }, note);
  }

  record(summary: Summary): void {
    const { tableStates, runState } = this.run;
    const run = {
      time: new Date(this.#now).toISOString(),
      name: this.#name,
      stopped: runState.hasStopped || undefined,
    };
    this.#history?.append(recordOf(run, summary, tableStates.tables));
  }

  /** A post that fails leaves the verdict alone. */
  async notify(summary: Summary): Promise<void> {
    const notice = noticeOf(this.#name.replace(/^(\.\.\/)+/, ""), summary);
    const failure = notice && (await this.#webhook?.post(notice));
    if (failure !== undefined) this.note(`could not notify: ${failure}`);
  }
}
