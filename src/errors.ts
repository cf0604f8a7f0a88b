/** Something that prevents a verdict. The message names the cause and the remedy, and is fit to show as it is. */
export class RowcheckError extends Error {
  override name = "RowcheckError";
}

/** A file could not be written, which is no fault of the input being read at the time. */
export class WriteError extends RowcheckError {}

export interface ConfigProblem {
  file?: string;
  line?: number;
  message: string;
}

/** A rule file that cannot be used, with everything that is wrong in it. */
export class ConfigError extends RowcheckError {
  override name = "ConfigError";
  readonly problems: readonly ConfigProblem[];

  constructor(problems: readonly ConfigProblem[]) {
    super(problems.map(describeProblem).join("\n"));
    this.problems = problems;
  }
}

function describeProblem({ file, line, message }: ConfigProblem): string {
  if (line === undefined) return file === undefined ? message : `${file}: ${message}`;
  return file === undefined ? `line ${line}: ${message}` : `${file}:${line}: ${message}`;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const REASONS = new Map([
  ["ENOENT", "no such file or folder; check the path"],
  ["ENOTDIR", "a part of the path is not a folder; check the path"],
  ["EISDIR", "it is a folder; name a file"],
  ["EACCES", "permission denied; check who may use it"],
  ["ENOSPC", "the disk is full; free some space"],
  ["EDQUOT", "the disk quota is used up; free some space"],
]);

/** A failed system call in plain words. */
export const reasonOf = (error: unknown): string =>
  REASONS.get((error as { code?: string }).code ?? "") ?? messageOf(error);
