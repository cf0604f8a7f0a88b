/**
 * A state of a deterministic automaton over code points; its start state stands for a whole language.
 * States are made on demand, so only the part that real cells reach is ever built.
 */
export interface State {
  /** Equal for two states only if they accept the same continuations. */
  readonly id: number;
  readonly accepts: boolean;
  next(codePoint: number): State;
}

let lastId = 0;
export const newStateId = (): number => ++lastId;

export const REJECT_ALL: State = { id: newStateId(), accepts: false, next: () => REJECT_ALL };
export const ACCEPT_ALL: State = { id: newStateId(), accepts: true, next: () => ACCEPT_ALL };

export function accepts(start: State, text: string, from = 0): boolean {
  let state = start;
  for (let at = from; at < text.length && state !== REJECT_ALL; at++) {
    const codePoint = text.codePointAt(at)!;
    if (codePoint > 0xffff) at++;
    state = state.next(codePoint);
  }
  return state.accepts;
}

/** Every text that `state` does not accept. */
export function complement(state: State): State {
  if (state === REJECT_ALL) return ACCEPT_ALL;
  if (state === ACCEPT_ALL) return REJECT_ALL;
  return { id: -state.id, accepts: !state.accepts, next: (codePoint) => complement(state.next(codePoint)) };
}

/** Texts with no character past `last`. */
function upTo(last: number): State {
  const state: State = {
    id: newStateId(),
    accepts: true,
    next: (codePoint) => (codePoint <= last ? state : REJECT_ALL),
  };
  return state;
}

/** Texts in which each character is one UTF-16 code unit. */
export const WITHOUT_SURROGATES = upTo(0xffff);

/** Texts that Unicode normalisation cannot change, since combining marks begin at U+0300. */
export const SURELY_NORMALIZED = upTo(0x2ff);
