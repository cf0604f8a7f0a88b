// Files and folders that must not outlive the process.
import { rmSync } from "node:fs";

const paths = new Set<string>();
let signals: readonly NodeJS.Signals[] = [];

function removeAll(): void {
  for (const path of paths) rmSync(path, { recursive: true, force: true });
}

/** Dies of the signal after all, as the shell expects. */
function removeAndDie(signal: NodeJS.Signals): void {
  removeAll();
  listen("off");
  process.kill(process.pid, signal);
}

/** Only while there is something to remove: a signal that is listened for cannot interrupt a long computation. */
function listen(turn: "on" | "off"): void {
  process[turn]("exit", removeAll);
  for (const signal of signals) process[turn](signal, removeAndDie);
}

export function removeAtExit(path: string): void {
  if (paths.size === 0) listen("on");
  paths.add(path);
}

/** For a path that has been removed or renamed in the ordinary way. */
export function keep(path: string): void {
  paths.delete(path);
  if (paths.size === 0) listen("off");
}

/** For the command. A library must leave signals to its host. */
export function removeOnSignals(ending: readonly NodeJS.Signals[]): void {
  listen("off");
  signals = ending;
  if (paths.size > 0) listen("on");
}
