import { removeAll } from "../spill/temporary.js";

/** Removes temporary files, and then dies of the signal, as the shell expects. */
export function cleanUpOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      removeAll();
      process.kill(process.pid, signal);
    });
  }
}
