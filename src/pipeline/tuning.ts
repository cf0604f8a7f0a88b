/** Sizes that change speed and memory but never a finding. Tests shrink them to reach every path with little data. */
export interface Tuning {
  /** Small enough to stay in the processor's cache, large enough to be worth a message to a thread. */
  blockBytes: number;
  /** The smallest block for which the kernels are loaded. */
  fastFromBytes: number;
  /** How much of an input is read before threads start. */
  threadsFromBytes: number;
}

export const DEFAULT_TUNING: Tuning = { blockBytes: 1 << 20, fastFromBytes: 1 << 12, threadsFromBytes: 1 << 22 };
