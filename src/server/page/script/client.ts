// Talks to the server.
import { WORDS } from "./words.js";

/** The token lives no longer than the page, and is stored nowhere. */
export class Client {
  constructor(readonly token?: string) {}

  /** Throws an error fit to show, unless the status is 200 or `expected`. Empty parameters are left out. */
  async ask(
    path: string,
    parameters: Record<string, string | undefined>,
    { expected, ...init }: RequestInit & { expected?: number },
  ): Promise<Response> {
    const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value) as string[][]);
    const headers = this.token === undefined ? undefined : { authorization: `Bearer ${this.token}` };
    const response = await fetch(`${path}?${query}`, { ...init, headers }).catch(() => undefined);
    if (response !== undefined && (response.ok || response.status === expected)) return response;
    const refusal = (await response?.json().catch(() => undefined)) as { error?: string } | undefined;
    throw new Error(refusal?.error ?? WORDS.unreachable);
  }
}

/** A response's whole lines, in batches. One that breaks off just ends: its last line tells whether it was whole. */
export async function* linesOf({ body }: Response): AsyncGenerator<string[]> {
  const reader = body!.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ;) {
    const next = await reader.read().catch(() => undefined);
    if (next === undefined || next.done) return;
    const lines = (rest + next.value).split("\n");
    rest = lines.pop()!;
    yield lines;
  }
}
