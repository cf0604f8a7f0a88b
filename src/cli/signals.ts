import { removeAll } from "../spill/temporary.js";

export const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Removes temporary files, and then dies of the signal, as the shell expects. */
export function cleanUpOnSignals(): void {
  for (const signal of ENDING_SIGNALS) {
    process.once(signal, () => {
      removeAll();
      process.kill(process.pid, signal);
    });
  }
}
