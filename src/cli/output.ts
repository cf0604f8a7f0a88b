// Where results go. A file appears only when it is complete, and never in place of an input.
import {
  closeSync,
  fchmodSync,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { reasonOf, RowcheckError, WriteError } from "../errors.js";
import { keep, removeAtExit } from "../spill/temporary.js";

export interface Output {
  readonly isTTY?: boolean;
  /** Settles when the bytes have been taken, so that a slow reader slows the run. */
  write(data: string | Uint8Array): Promise<void> | void;
}

/** Whoever was reading the output has gone. */
export class ClosedPipe extends Error {}

const failure = (name: string, error: unknown): Error =>
  (error as NodeJS.ErrnoException).code === "EPIPE"
    ? new ClosedPipe()
    : new WriteError(`cannot write ${name}: ${reasonOf(error)}`);

export function standardOutput(stream: NodeJS.WriteStream = process.stdout): Output {
  // The callback below hears of it.
  stream.on("error", () => {});
  return {
    isTTY: stream.isTTY,
    write: (data) =>
      new Promise((resolve, reject) =>
        stream.write(data, (error) => (error ? reject(failure("the output", error)) : resolve())),
      ),
  };
}

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof RowcheckError ? error : failure(path, error);
  }
}

const identityOf = ({ dev, ino }: Stats): string => `${dev}:${ino}`;

/** Whether the path is standard output by any name. Devices such as /dev/null may be shared, so they do not count. */
export function isStandardOutput(path: string): boolean {
  if (path === "-" || path === "/dev/stdout") return true;
  const stats = path === "/dev/stderr" ? undefined : attempt(path, () => statSync(path, { throwIfNoEntry: false }));
  return stats !== undefined && !stats.isCharacterDevice() && identityOf(stats) === identityOf(fstatSync(1));
}

/** The real path of a file that is not there yet, though a link to it may be. */
function placeOf(path: string): string {
  if (path === "" || path.endsWith("/") || path.endsWith(sep))
    throw new RowcheckError(`cannot write "${path}": it is not a file's name; name a file`);
  const folder = realpathSync(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? placeOf(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
}

export class OutputFiles {
  readonly #inputs: Set<string>;
  readonly #targets = new Set<string>();
  readonly #drafts = new Map<string, { path: string; draft: string; descriptor: number }>();

  /** `inputs` are the paths that the run reads; `undefined` is standard input. */
  constructor(inputs: readonly (string | undefined)[]) {
    // An input that is missing cannot be overwritten, and whatever reads it will say that it is missing.
    const found = inputs.flatMap((path) =>
      path === undefined ? fstatSync(0) : (statSync(path, { throwIfNoEntry: false }) ?? []),
    );
    this.#inputs = new Set(found.map(identityOf));
  }

  /** Throws at once if the path cannot be written. `-` is standard output. */
  create(path: string): Output {
    if (isStandardOutput(path)) {
      // What is appended to an input would be read again, perhaps without end.
      const stats = fstatSync(1);
      if (stats.isFile() && this.#inputs.has(identityOf(stats)))
        throw new RowcheckError("standard output goes to a file that is an input; send it to another file");
      return standardOutput();
    }
    if (path === "/dev/stderr") return standardOutput(process.stderr);
    const descriptor = attempt(path, () => this.#open(path));
    return { write: (data) => attempt(path, () => writeFileSync(descriptor, data)) };
  }

  /** Keeps inputs and other outputs apart from a file that is written some other way. */
  reserve(path: string): void {
    attempt(path, () => this.#claim(path, statSync(path, { throwIfNoEntry: false })));
  }

  /** Returns the real path. */
  #claim(path: string, existing: Stats | undefined): string {
    if (existing !== undefined && this.#inputs.has(identityOf(existing))) {
      throw new RowcheckError(`${path} is an input, and would be overwritten; choose another name for the output`);
    }
    const target = existing ? realpathSync(path) : placeOf(path);
    if (this.#targets.has(target)) throw new RowcheckError(`${path} is named for two outputs; give each its own file`);
    this.#targets.add(target);
    return target;
  }

  #open(path: string): number {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (existing !== undefined && !existing.isFile()) return openSync(path, "w");
    const target = this.#claim(path, existing);
    const draft = join(dirname(target), `.rowcheck-${process.pid}-${Math.random().toString(36).slice(2)}.part`);
    removeAtExit(draft);
    const descriptor = openSync(draft, "wx");
    if (existing !== undefined) fchmodSync(descriptor, existing.mode);
    this.#drafts.set(target, { path, draft, descriptor });
    return descriptor;
  }

  /** Puts every file in its place. Those never committed are removed when the process ends. */
  commit(): void {
    for (const { path, descriptor } of this.#drafts.values()) attempt(path, () => closeSync(descriptor));
    for (const [target, { path, draft }] of this.#drafts) {
      attempt(path, () => renameSync(draft, target));
      keep(draft);
    }
  }
}
