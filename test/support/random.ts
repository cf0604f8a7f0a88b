/** FUZZ=50 runs each property test fifty times as long; SEED picks other cases. */
export const rounds = (quick) => quick * Number(process.env.FUZZ ?? 1);

export function seeded(seed) {
  let state = (seed * 2654435761 + Number(process.env.SEED ?? 1)) >>> 0 || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  const pick = (list) => list[int(0, list.length - 1)];
  const list = (low, high, make) => Array.from({ length: int(low, high) }, (_, index) => make(index));
  const text = (pieces, low, high) => list(low, high, () => pick(pieces)).join("");
  return { int, pick, list, text, chance: (share) => next() < share };
}
