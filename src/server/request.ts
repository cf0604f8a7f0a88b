// Takes in a request's parameters and body, within limits.
import type { IncomingMessage } from "node:http";
import { suggest } from "../config/nearest.js";
import { MIB } from "../limits.js";
import { plural, quote } from "../values/text.js";
import { BROKEN } from "./connections.js";
import { Refusal } from "./refusal.js";
import type { Limits } from "./settings.js";

/** A misspelt parameter is refused, or the wrong sheet or table would be checked without a word. */
export function parametersOf<Name extends string>(
  query: unknown,
  known: readonly Name[],
): Partial<Record<Name, string>> {
  for (const [name, value] of Object.entries(query as object)) {
    if (!known.includes(name as Name))
      throw new Refusal(400, `there is no parameter ${quote(name)}; ${suggest(name, known)}`);
    if (typeof value !== "string") throw new Refusal(400, `the parameter ${quote(name)} is repeated; give it once`);
  }
  return query as Partial<Record<Name, string>>;
}

export const mediaTypeOf = ({ headers }: IncomingMessage): string =>
  (headers["content-type"] ?? "").split(";")[0]!.trim().toLowerCase();

function tooLarge(bytes: number): Refusal {
  const size = bytes % MIB === 0 ? `${bytes / MIB} MB` : plural(Math.floor(bytes), "byte");
  return new Refusal(413, `the body is larger than ${size}; send less at a time`);
}

export function refuseOversize({ headers }: IncomingMessage, { bytes }: Limits): void {
  if (Number(headers["content-length"]) > bytes) throw tooLarge(bytes);
}

/** Sets the body flowing, and calls `refuse` if it breaks off or passes a limit. Returns what ends the watch. */
export function watchBody(
  request: IncomingMessage,
  { bytes, seconds }: Limits,
  refuse: (refusal: Refusal) => void,
): () => void {
  const { socket } = request;
  let size = 0;
  function count(chunk: Buffer): void {
    if ((size += chunk.length) > bytes) refuse(tooLarge(bytes));
  }
  const cutOff = (): void => refuse(new Refusal(400, "the request is cut off or is not valid HTTP; send it again"));
  const timer = setTimeout(
    () => refuse(new Refusal(408, `the request took more than ${plural(seconds, "second")}; send less at a time`)),
    seconds * 1000,
  );
  request.on("data", count);
  socket.on("close", cutOff).on(BROKEN, cutOff);
  if (socket.destroyed) cutOff();
  return () => {
    clearTimeout(timer);
    request.off("data", count);
    socket.off("close", cutOff).off(BROKEN, cutOff);
  };
}

export async function readBody(request: IncomingMessage, limits: Limits): Promise<Buffer<ArrayBuffer>> {
  refuseOversize(request, limits);
  const chunks: Buffer[] = [];
  const keep = (chunk: Buffer): unknown => chunks.push(chunk);
  let stopWatching!: () => void;
  try {
    await new Promise((resolve, reject) => {
      stopWatching = watchBody(request, limits, reject);
      request.on("data", keep).on("end", resolve);
    });
    return Buffer.concat(chunks);
  } finally {
    stopWatching();
    request.off("data", keep);
  }
}
