/** Thrown while a check is translated. Its message says why the check cannot be run. */
export class Unsupported extends Error {}

export function unsupported(reason: string): never {
  throw new Unsupported(reason);
}
