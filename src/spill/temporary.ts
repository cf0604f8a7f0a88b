// Files and folders that must not outlive the process.
import { rmSync } from "node:fs";

const paths = new Set<string>();

export function removeAtExit(path: string): void {
  if (paths.size === 0) process.on("exit", removeAll);
  paths.add(path);
}

/** For a path that has been removed or renamed in the ordinary way. */
export function keep(path: string): void {
  paths.delete(path);
  if (paths.size === 0) process.off("exit", removeAll);
}

export function removeAll(): void {
  for (const path of paths) rmSync(path, { recursive: true, force: true });
}
