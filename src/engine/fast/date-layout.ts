const FIELDS = new Map([
  ["yyyy", 1],
  ["MM", 2],
  ["dd", 3],
  ["HH", 4],
  ["mm", 5],
  ["ss", 6],
]);

/** The date kernel's description of a format, if it is all fixed-width numbers and punctuation. */
export function layoutOf(format: string): number[] | undefined {
  const layout: number[] = [];
  const seen = new Set<number>();
  for (const [token] of format.matchAll(/'T'|([A-Za-z])\1*|[^]/g)) {
    const field = FIELDS.get(token);
    if (field !== undefined && !seen.has(field)) {
      seen.add(field);
      layout.push(...Array.from(token, () => field));
    } else if (/^([-./:, _]|'T')$/.test(token)) layout.push(token.replaceAll("'", "").charCodeAt(0));
    else return undefined;
  }
  // Luxon reads a time's smaller units differently when the larger are left out, and cells are trimmed before it.
  const isWhole = [...seen].every((field) => field <= seen.size) && seen.size >= 3 && format === format.trim();
  return isWhole && layout.length < 64 ? [layout.length, ...layout] : undefined;
}
