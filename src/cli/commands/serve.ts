// rowcheck serve: the rules over HTTP.
import { RowcheckError } from "../../errors.js";
import { loadConfig } from "../../pipeline/load/load-config.js";
import { printable } from "../../report/printable.js";
import { startServer } from "../../server/server.js";
import { TOKEN_VARIABLE } from "../../server/settings.js";
import { EXIT } from "../exit-codes.js";
import { loadOptionsOf } from "../grammar/rule-file-flags.js";
import type { ServeFlags } from "../grammar/serve-flags.js";
import { cleanUpOnSignals, ENDING_SIGNALS } from "../signals.js";
import { StatusLine } from "../status.js";

export async function runServe(flags: ServeFlags): Promise<number> {
  const { host, port, concurrency, now, threads, memory, locale, plugin: plugins } = flags;
  const token = process.env[TOKEN_VARIABLE]?.trim() || undefined;
  if (token !== undefined && /[^!-~]/.test(token)) {
    throw new RowcheckError(`${TOKEN_VARIABLE} must fit in a header; use ASCII characters and no spaces`);
  }
  const status = new StatusLine(flags.quiet === true);
  const always = new StatusLine(false);
  const server = await startServer(await loadConfig(flags.config, loadOptionsOf(flags, status)), {
    host,
    port,
    token,
    limits: { bytes: flags.maxSize, seconds: flags.timeout },
    concurrency,
    run: { now, threads, memory, locale, plugins },
    log: (line) => status.say(line),
    logFault: (message) => always.say(`error: ${printable(message)}`),
  });

  const stopped = firstSignal();
  always.say(`listening on ${server.url}`);
  await stopped;
  status.say("finishing the requests in flight; signal again to stop at once");
  await server.close();
  return EXIT.passed;
}

function firstSignal(): Promise<void> {
  return new Promise((resolve) => {
    function hear(): void {
      cleanUpOnSignals();
      for (const signal of ENDING_SIGNALS) process.off(signal, hear);
      resolve();
    }
    for (const signal of ENDING_SIGNALS) process.on(signal, hear);
  });
}
