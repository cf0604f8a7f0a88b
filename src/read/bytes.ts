/**
 * Copies as much of `source` as fits, and returns how much that was. `set` and `copy` move shared memory
 * a word at a time, several times slower than `fill` does.
 */
export function copyInto(target: Buffer, at: number, source: Uint8Array): number {
  const size = Math.min(source.length, target.length - at);
  if (size > 0) target.fill(source, at, at + size);
  return size;
}
