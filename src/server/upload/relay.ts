// Passes an upload to a process of its own, and that process's findings to the client.
//
// So no file, however slow or large, can hold up other requests or take the server down; a limit can stop the work at
// any point; and all of its memory goes back to the system afterwards.
import { type ChildProcess, fork } from "node:child_process";
import { mkdirSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { reasonOf } from "../../errors.js";
import { Scratch } from "../../spill/scratch.js";
import { Fault, Refusal } from "../refusal.js";
import { watchBody } from "../request.js";
import type { Limits } from "../settings.js";
import type { UploadJob, UploadReport } from "./checker.js";
import { Feed } from "./feed.js";

/** How long findings may lie unread before the client is taken to be busy sending. */
const STUCK_MS = 100;

/** Its temporary files go in `scratch`, since it may be killed before it can remove them. */
function startChecker(scratch: Scratch): ChildProcess {
  try {
    const folder = scratch.newPath();
    mkdirSync(folder);
    const checker = fork(createRequire(import.meta.url).resolve("#upload-checker"), {
      execArgv: [],
      env: { ...process.env, TMPDIR: folder, TEMP: folder },
      serialization: "advanced",
      // Whatever a crash or a plugin prints may quote a cell.
      stdio: ["pipe", "ignore", "ignore", "ipc"],
    });
    // Its exit tells more than a broken pipe does.
    checker.on("error", () => {});
    if (checker.pid === undefined) throw new Error("the system is short of memory, processes or descriptors");
    checker.stdin!.on("error", () => {});
    return checker;
  } catch (error) {
    scratch.remove();
    throw new Fault(`cannot start to check an upload: ${reasonOf(error)}`);
  }
}

/** Writes the findings and returns the summary. By the time it settles, the process and its files are gone. */
export async function relayUpload(response: ServerResponse, job: UploadJob, limits: Limits): Promise<object> {
  const { req: request } = response;
  const scratch = new Scratch();
  const checker = startChecker(scratch);
  const exited = new Promise((resolve) => checker.once("exit", (code, signal) => resolve(signal ?? code)));
  const feed = new Feed(checker.stdin!, scratch);
  let stopWatching!: () => void;

  function forward(lines: string): void {
    const stuck = setTimeout(() => feed.setStuck(true), STUCK_MS);
    response.write(lines, () => {
      clearTimeout(stuck);
      feed.setStuck(false);
      checker.send("more");
    });
  }

  try {
    return await new Promise<object>((resolve, reject) => {
      checker.on("message", (report: UploadReport) => {
        if ("lines" in report) forward(report.lines);
        else if ("summary" in report) resolve(report.summary);
        else reject("refusal" in report ? new Refusal(400, report.refusal) : new Fault(report.fault));
      });
      void exited.then((cause) => reject(new Fault(`the process checking an upload ended with ${String(cause)}`)));
      checker.send(job);
      stopWatching = watchBody(request, limits, reject);
      request.pipe(feed.on("error", reject));
    });
  } finally {
    stopWatching();
    request.unpipe(feed);
    feed.destroy();
    checker.removeAllListeners("message").kill("SIGKILL");
    await exited;
    scratch.remove();
  }
}
