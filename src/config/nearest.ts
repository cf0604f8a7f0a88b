import { listSome, quote } from "../values/text.js";

/** The remedy for an unknown name: the nearest known one, or else the list of them. */
export function suggest(name: string, known: readonly string[]): string {
  const close = nearest(name, known);
  return close === undefined ? `use one of ${listSome(known, 40)}` : `did you mean ${quote(close)}?`;
}

export function nearest(name: string, known: readonly string[]): string | undefined {
  const wanted = name.slice(0, 60).toLowerCase();
  let best: string | undefined;
  let shortest = Math.max(2, wanted.length / 2);
  for (const candidate of known) {
    const distance = editDistance(wanted, candidate.slice(0, 60).toLowerCase());
    if (distance < shortest) [best, shortest] = [candidate, distance];
  }
  return best ?? (wanted.length > 2 ? known.find((candidate) => candidate.includes(wanted)) : undefined);
}

export function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j]! + 1, above[j + 1]! + 1, above[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    above = row;
  }
  return above[b.length]!;
}
