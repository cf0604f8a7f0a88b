// The file that holds one part's result. docs/parts.md describes the format, which later releases must keep reading.
import { createHash, randomUUID } from "node:crypto";
import { closeSync, fstatSync, fsyncSync, openSync, readSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { reasonOf, RowcheckError, WriteError } from "../errors.js";
import { keep, removeAtExit } from "../spill/temporary.js";
import type { HeadingV1 } from "./format-1/types.js";
import { upgradeFrame, upgradeHeading } from "./format-1/upgrade.js";
import { decodeFrame, encodeFrame, type Frame, type PartHeading } from "./format-2.js";

const VERSION = 2;
const SIGNATURE = /^rowcheck part (\d+)\n/;
const TRAILER = Buffer.from("end of part\n");
const CHECKSUM_BYTES = 8;
const FRAME_HEAD_BYTES = 4 + CHECKSUM_BYTES;

export const partName = (part: number, parts: number): string => `part-${part}-of-${parts}.rowcheck`;
export const PART_NAME = /^part-(\d+)-of-(\d+)\.rowcheck$/;
export const DRAFT_NAME = /^\.part-.*\.draft$/;

const checksumOf = (bytes: Uint8Array): Buffer => createHash("sha1").update(bytes).digest().subarray(0, CHECKSUM_BYTES);

/** Writes under another name and renames at the end, so a part is whole or absent, and twins cannot mix. */
export class PartWriter {
  readonly #path: string;
  readonly #draft: string;
  #descriptor: number | undefined;

  constructor(folder: string, heading: PartHeading) {
    this.#path = join(folder, partName(heading.part, heading.run.parts));
    this.#draft = join(folder, `.part-${randomUUID()}.draft`);
    removeAtExit(this.#draft);
    this.#attempt(() => {
      this.#descriptor = openSync(this.#draft, "wx");
      writeFileSync(this.#descriptor, `rowcheck part ${VERSION}\n`);
    });
    this.#writeFrame(Buffer.from(JSON.stringify(heading)));
  }

  write(frame: Frame): void {
    this.#writeFrame(encodeFrame(frame));
  }

  commit(): void {
    this.#attempt(() => {
      writeFileSync(this.#descriptor!, TRAILER);
      fsyncSync(this.#descriptor!);
      renameSync(this.#draft, this.#path);
    });
  }

  /** Drops the draft, unless it has been committed. */
  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    rmSync(this.#draft, { force: true });
    keep(this.#draft);
  }

  #writeFrame(payload: Buffer): void {
    const head = Buffer.alloc(FRAME_HEAD_BYTES);
    head.writeUInt32LE(payload.length);
    checksumOf(payload).copy(head, 4);
    this.#attempt(() => writeFileSync(this.#descriptor!, Buffer.concat([head, payload])));
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw new WriteError(`cannot write ${this.#path}: ${reasonOf(error)}`);
    }
  }
}

interface Payload {
  version: number;
  bytes: Buffer;
}

/** The payloads of a part file: its heading, then its frames. `name` is what messages call it. */
function* payloadsOf(path: string, name: string): Generator<Payload, undefined> {
  let descriptor: number;
  try {
    descriptor = openSync(path, "r");
  } catch (error) {
    throw new RowcheckError(`cannot read ${name}: ${reasonOf(error)}`);
  }
  try {
    const end = fstatSync(descriptor).size - TRAILER.length;
    const torn = (): RowcheckError => new RowcheckError(`${name} is torn or damaged; run it again`);
    const bytesAt = (position: number, length: number): Buffer => {
      if (position < 0 || position + length > end + TRAILER.length) throw torn();
      const bytes = Buffer.allocUnsafeSlow(length);
      if (readSync(descriptor, bytes, 0, length, position) < length) throw torn();
      return bytes;
    };
    const [signature, version] = SIGNATURE.exec(bytesAt(0, 24).toString("latin1")) ?? [];
    if (Number(version) > VERSION)
      throw new RowcheckError(`${name} was made by a later rowcheck (format ${version}); upgrade this one`);
    if (signature === undefined || !bytesAt(end, TRAILER.length).equals(TRAILER)) throw torn();

    for (let at = signature.length; at !== end;) {
      const head = bytesAt(at, FRAME_HEAD_BYTES);
      const payload = bytesAt(at + FRAME_HEAD_BYTES, head.readUInt32LE());
      if (!checksumOf(payload).equals(head.subarray(4))) throw torn();
      at += FRAME_HEAD_BYTES + payload.length;
      yield { version: Number(version), bytes: payload };
    }
  } finally {
    closeSync(descriptor);
  }
}

function headingIn({ version, bytes }: Payload): PartHeading {
  const heading: unknown = JSON.parse(bytes.toString());
  return version === 1 ? upgradeHeading(heading as HeadingV1) : (heading as PartHeading);
}

/** Reads the whole file, so that damage anywhere in it is found before a single finding is printed. */
export function verifiedHeading(path: string, name: string): PartHeading {
  let heading: PartHeading | undefined;
  for (const payload of payloadsOf(path, name)) heading ??= headingIn(payload);
  if (heading === undefined) throw new RowcheckError(`${name} is torn or damaged; run it again`);
  return heading;
}

/** `openTable` tells the place of the table that the latest frames, of this part or an earlier one, have opened. */
export function* framesOf(path: string, name: string, openTable: () => number): Generator<Frame, undefined> {
  const payloads = payloadsOf(path, name);
  const { version, bytes } = payloads.next().value!;
  const old = version === 1 ? (JSON.parse(bytes.toString()) as HeadingV1) : undefined;
  for (const { bytes } of payloads) yield old ? upgradeFrame(bytes, old, openTable()) : decodeFrame(bytes);
}
