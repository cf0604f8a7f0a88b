import { RowcheckError } from "../errors.js";

/** A request that gets no verdict. The message is for the client, and may quote it, so it is never logged. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message);
  }
}

/** A failure of the server's own. The message is for the log, and may name paths, so it is never sent. */
export class Fault extends Error {}

/** Runs something whose RowcheckError would be the client's doing. */
export function blamingClient<Result>(attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    throw error instanceof RowcheckError ? new Refusal(400, error.message) : error;
  }
}

/** What to log of an error that nobody foresaw. Its message is left out, since that may quote a cell. */
export const unforeseen = (error: unknown): string =>
  `internal error (${error instanceof Error ? error.name : typeof error}); run the command on the same data to see it`;
