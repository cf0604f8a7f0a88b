import type { Entry, Path } from "../config/entry.js";
import type { Draft } from "./draft.js";

/** A foreign rule file, parsed. Faults in its own language are recorded with `top.refuse` and the like. */
export interface Parsed {
  top: Entry;
  lineOf(path: Path): number | undefined;
}

export interface ImportContext {
  /** The rule file's path. */
  file: string;
  /** From `--var`. */
  vars: ReadonlyMap<string, string>;
  /** The ids that will be switched off. */
  skip: readonly string[];
  odmVersion?: string;
  odmAdditions?: { file: string; text: string };
  note(message: string): void;
  /** What the inputs are called, where that is known. */
  inputNames?: readonly string[];
  /** The text of a file that the rule file names, relative to it. Rejects with a ConfigError. */
  readBeside(written: string): Promise<string>;
}

export interface Importer {
  /** Whether a document's top level is in this language. */
  recognises(top: Record<string, unknown>): boolean;
  /** Loaded only for a file that it recognises. */
  load(): Promise<{ translate: (top: Entry, draft: Draft, context: ImportContext) => Promise<void> | void }>;
}

export const inEnvironment = (name: string): string | undefined =>
  Object.hasOwn(process.env, name) ? process.env[name] : undefined;
