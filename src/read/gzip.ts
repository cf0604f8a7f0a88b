import { createGunzip } from "node:zlib";
import { messageOf, RowcheckError } from "../errors.js";

/** Unpacks one or more gzip members. Anything else after them, bar zero padding, is damage. */
export async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const inflater = createGunzip({ chunkSize: 1 << 18 });
  let contentEnd = 0;
  let sourceError: Error | undefined;

  async function feed(): Promise<void> {
    let fed = 0;
    for await (const chunk of chunks) {
      const last = chunk.findLastIndex((byte) => byte !== 0);
      if (last >= 0) contentEnd = fed + last + 1;
      // zlib stops at padding without a word; what follows it is only looked at here.
      if (inflater.bytesWritten === fed) await new Promise((resolve) => inflater.write(chunk, resolve));
      if (inflater.errored) return;
      fed += chunk.length;
    }
    inflater.end();
  }

  const feeding = feed().catch((error: Error) => inflater.destroy((sourceError = error)));
  try {
    yield* inflater.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
    await feeding;
    if (sourceError !== undefined || contentEnd > inflater.bytesWritten) throw new Error("other data follows it");
  } catch (error) {
    throw (
      sourceError ?? new RowcheckError(`the gzip data is cut off or damaged (${messageOf(error)}); get a fresh copy`)
    );
  } finally {
    inflater.destroy();
  }
}
