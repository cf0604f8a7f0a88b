// Reads a pipe into the same two buffers over and over: `process.stdin` makes a new one for every 64 KiB, which costs
// more than checking them. Each read lands behind the one before. When a buffer is full, reading pauses until its
// last bytes are asked for, since only then is nobody using the other.
import { type ConnectOpts, Socket, type SocketConstructorOpts } from "node:net";

const BUFFER_BYTES = 1 << 20;
const MIN_ROOM = 1 << 16;
/** Handing on each read by itself would take longer than reading it. */
const GATHERING_MS = 2;

/** Yields whatever has come down a pipe since it was last asked. */
export async function* readPipe(descriptor: number): AsyncGenerator<Uint8Array> {
  let [filling, other] = [Buffer.allocUnsafeSlow(BUFFER_BYTES), Buffer.allocUnsafeSlow(BUFFER_BYTES)];
  let taken = 0;
  let filled = 0;
  let end: { error?: Error } | undefined;
  let wake = (): void => {};
  const timer = setTimeout(() => wake(), GATHERING_MS);
  const isFull = (): boolean => BUFFER_BYTES - filled < MIN_ROOM;

  /** Returns false to pause. */
  function callback(count: number): boolean {
    if (filled === taken) timer.refresh();
    filled += count;
    if (isFull()) wake();
    return !isFull();
  }

  function finish(error?: Error): void {
    end = { error };
    wake();
  }

  const options: SocketConstructorOpts & ConnectOpts = {
    fd: descriptor,
    readable: true,
    writable: false,
    // Node asks for the next read's buffer right after each callback.
    onread: { buffer: () => (isFull() ? other : filling.subarray(filled)), callback },
  };
  const socket = new Socket(options).on("end", finish).on("error", finish);
  try {
    while (filled > taken || end === undefined) {
      if (filled === taken) await new Promise<void>((resolve) => (wake = resolve));
      const chunk = filling.subarray(taken, filled);
      if (isFull()) [filling, other, filled] = [other, filling, 0];
      taken = filled;
      socket.resume();
      if (chunk.length > 0) yield chunk;
    }
    if (end.error !== undefined) throw end.error;
  } finally {
    clearTimeout(timer);
    socket.destroy();
  }
}
