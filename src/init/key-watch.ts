// Watches for a repeated value, within a memory budget that a table's columns share.

const MAX_KEYS = 1_000_000;

export class KeyBudget {
  left = MAX_KEYS;
}

/** 53 bits. Two values that share them are taken for a repeat, which costs only a rule. */
function fingerprintOf(text: string): number {
  let low = 0x811c9dc5;
  let high = text.length;
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x2c1b3c6d);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

export class KeyWatch {
  /** `unsure` if the budget ran out before any value was repeated. */
  state: "unique" | "repeated" | "unsure" = "unique";
  readonly #seen = new Set<number>();

  constructor(readonly budget: KeyBudget) {}

  add(text: string): void {
    if (this.state !== "unique") return;
    const fingerprint = fingerprintOf(text.normalize());
    if (this.#seen.has(fingerprint)) return this.#stop("repeated");
    if (this.budget.left === 0) return this.#stop("unsure");
    this.budget.left--;
    this.#seen.add(fingerprint);
  }

  #stop(state: KeyWatch["state"]): void {
    this.state = state;
    this.budget.left += this.#seen.size;
    this.#seen.clear();
  }
}
