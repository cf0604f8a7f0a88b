import { type ConnectOpts, Socket, type SocketConstructorOpts } from "node:net";

const READ_BYTES = 1 << 17;
const CHUNK_BYTES = 1 << 20;

/**
 * Yields whatever has come down a pipe since it was last asked. It reads into the same few buffers over and over:
 * `process.stdin` makes a new one for every 64 KiB, which costs more than checking them.
 */
export async function* readPipe(descriptor: number): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafeSlow(READ_BYTES);
  let [filling, lent] = [Buffer.allocUnsafeSlow(CHUNK_BYTES), Buffer.allocUnsafeSlow(CHUNK_BYTES)];
  let size = 0;
  let end: { error?: Error } | undefined;
  let wake = (): void => {};

  /** Returns false to pause. */
  function callback(count: number): boolean {
    // Not at once, so that the reads of one turn of the event loop make one chunk.
    if (size === 0) setImmediate(() => wake());
    size += buffer.copy(filling, size, 0, count);
    return size + READ_BYTES <= CHUNK_BYTES;
  }

  function finish(error?: Error): void {
    end = { error };
    wake();
  }

  const options: SocketConstructorOpts & ConnectOpts = {
    fd: descriptor,
    readable: true,
    writable: false,
    onread: { buffer, callback },
  };
  const socket = new Socket(options).on("end", finish).on("error", finish);
  try {
    while (size > 0 || end === undefined) {
      if (size === 0) await new Promise<void>((resolve) => (wake = resolve));
      const chunk = filling.subarray(0, size);
      [filling, lent, size] = [lent, filling, 0];
      socket.resume();
      if (chunk.length > 0) yield chunk;
    }
    if (end.error !== undefined) throw end.error;
  } finally {
    socket.destroy();
  }
}
