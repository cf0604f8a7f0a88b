import type { RunOptions } from "../pipeline/run.js";

export interface Limits {
  bytes: number;
  seconds: number;
}

export interface ServerSettings {
  host: string;
  port: number;
  /** If set, whatever shows or uses the rules needs it. */
  token?: string;
  /** Those of one upload. */
  limits: Limits;
  /** How many uploads may be checked at once. */
  concurrency: number;
  run: Pick<RunOptions, "threads" | "memory" | "locale" | "plugins"> & { now?: string };
  /** Hears of each request. Neither this nor `logFault` is given anything that a client wrote. */
  log(line: string): void;
  logFault(message: string): void;
}

export const TOKEN_VARIABLE = "ROWCHECK_TOKEN";
