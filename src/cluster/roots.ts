import { realpathSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";
import { reasonOf, RowcheckError } from "../errors.js";

/** The folders under which a worker may read and write. */
export class Roots {
  readonly #folders: string[];

  constructor(folders: readonly string[]) {
    this.#folders = folders.map((folder) => {
      try {
        return realpathSync(folder);
      } catch (error) {
        throw new RowcheckError(`cannot use --root ${folder}: ${reasonOf(error)}`);
      }
    });
  }

  /** Throws unless the path, with its links followed, lies under one. The answer is the same for one that is not there. */
  admit(path: string): string {
    let real: string | undefined;
    try {
      real = realpathSync(path);
    } catch {
      // Refused below.
    }
    const isUnder = (folder: string): boolean => {
      const way = relative(folder, real!);
      return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
    };
    if (real !== undefined && this.#folders.some(isUnder)) return path;
    throw new RowcheckError(
      `${path} is not to be found under this worker's --root folders; move it, or add its folder`,
    );
  }
}
