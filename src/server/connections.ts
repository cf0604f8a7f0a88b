// Ends responses and connections without losing anything that the client has yet to read.
import { type Server, type ServerResponse, STATUS_CODES } from "node:http";
import type { Socket } from "node:net";

/** Emitted on a socket whose bytes have stopped making sense, so that the request being read can say so itself. */
export const BROKEN = "rowcheck:broken";

const QUIET_MS = 2000;
/** How long a client that has its answer may go on sending, or fail to read. */
export const LINGER_MS = 30_000;

/**
 * Writes a response's last line, and ends it once the rest of the request has been thrown away. Browsers and many
 * libraries read nothing until they have sent everything; closing on them shows as a reset, not as the answer.
 */
export function endWith(response: ServerResponse, line: string): void {
  const { req: request } = response;
  const { socket } = request;
  if (socket.destroyed) return;
  const giveUp = setTimeout(() => socket.destroy(), LINGER_MS).unref();
  response.once("close", () => clearTimeout(giveUp));
  request.resume();
  response.write(line, () => {
    if (request.complete) return void response.end();
    const quiet = setTimeout(() => response.end(() => socket.destroy()), QUIET_MS).unref();
    request.on("data", () => quiet.refresh());
    request.once("end", () => {
      clearTimeout(quiet);
      response.end();
    });
  });
}

export function answerBrokenRequest({ code }: { code?: string }, socket: Socket): void {
  if (socket.emit(BROKEN)) return;
  const [status, error] =
    code === "ERR_HTTP_REQUEST_TIMEOUT"
      ? [408, "the headers took too long; send the request again"]
      : [code === "HPE_HEADER_OVERFLOW" ? 431 : 400, "the request is not valid HTTP, or its headers are too long"];
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\ncontent-type: application/json\r\nconnection: close`;
  // Whatever has been written before may be half of another response.
  if (socket.writable && socket.bytesWritten === 0) socket.write(`${head}\r\n\r\n${JSON.stringify({ error })}\n`);
  socket.destroy();
}

/** Returns what closes each connection as soon as it has no request in flight. Node would wait for silent ones. */
export function connectionCloser(server: Server): () => void {
  const inFlight = new Map<Socket, number>();
  let isClosing = false;
  function count(socket: Socket, change: number): void {
    if (socket.destroyed) return;
    const requests = (inFlight.get(socket) ?? 0) + change;
    inFlight.set(socket, requests);
    if (isClosing && requests === 0) socket.destroy();
  }

  server.on("connection", (socket: Socket) => {
    socket.once("close", () => inFlight.delete(socket));
    count(socket, 0);
  });
  server.prependListener("request", ({ socket }, response) => {
    count(socket, 1);
    response.once("close", () => count(socket, -1));
  });
  return () => {
    isClosing = true;
    for (const socket of inFlight.keys()) count(socket, 0);
  };
}
