/** Something that prevents a verdict. The message names the cause and the remedy, and is fit to show as it is. */
export class RowcheckError extends Error {
  override name = "RowcheckError";
}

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
