// Runs a pattern in time linear in the text.
//
// The tree becomes a graph of steps (Thompson's construction). A state of the deterministic automaton is the set
// of steps that the text so far can have reached, plus the kind of its last character, which assertions need.
// States are cached as they are met; a full cache is dropped, which costs time but never changes an answer.
// JavaScript's own engine is asked only whether one character belongs to a class, so it cannot backtrack.
import { newStateId, REJECT_ALL, type State } from "./automaton.js";
import type { Assertion, PatternNode } from "./pattern.js";

type NfaStep = { id: number } & (
  | { type: "character"; regex: RegExp; then: NfaStep }
  | { type: "assertion"; at: Assertion; then: NfaStep }
  | { type: "fork"; ways: NfaStep[] }
  | { type: "match" }
);

/** What stands on one side of a position in the text. */
type Side = "edge" | "word" | "newline" | "other";

/** In steps held and links made, a few bytes each. */
const CACHE_BUDGET = 200_000;

export const automatonOf = (tree: PatternNode, flags: string): State => new Automaton(tree, flags).start;

class Automaton {
  readonly start: CachedState;
  readonly #flags: string;
  readonly #regexes = new Map<string, RegExp>();
  readonly #states = new Map<string, CachedState>();
  #cached = 0;
  #stepCount = 0;
  #hasAssertions = false;

  constructor(tree: PatternNode, flags: string) {
    this.#flags = flags;
    const first = this.#stepsOf(tree, { id: this.#stepCount++, type: "match" });
    this.start = new CachedState(this, [first], "edge");
  }

  #regex(source: string): RegExp {
    let regex = this.#regexes.get(source);
    if (regex === undefined) this.#regexes.set(source, (regex = new RegExp(source, `${this.#flags}u`)));
    return regex;
  }

  /** The first step of a graph that matches `node` and goes on to `then`. */
  #stepsOf(node: PatternNode, then: NfaStep): NfaStep {
    const id = this.#stepCount++;
    switch (node.type) {
      case "character":
        return { id, type: "character", regex: this.#regex(node.source), then };
      case "assertion":
        this.#hasAssertions = true;
        return { id, type: "assertion", at: node.at, then };
      case "sequence":
        return node.of.reduceRight((next, part) => this.#stepsOf(part, next), then);
      case "choice":
        return { id, type: "fork", ways: node.of.map((way) => this.#stepsOf(way, then)) };
      case "repeat": {
        let first = then;
        if (node.max === null) {
          first = { id, type: "fork", ways: [then] };
          first.ways.push(this.#stepsOf(node.of, first));
        }
        for (let count = node.min; count < (node.max ?? 0); count++) {
          first = { id: this.#stepCount++, type: "fork", ways: [then, this.#stepsOf(node.of, first)] };
        }
        for (let count = 0; count < node.min; count++) first = this.#stepsOf(node.of, first);
        return first;
      }
    }
  }

  /** Every step that `steps` lead to without reading a character. */
  reachable(steps: readonly NfaStep[], before: Side, after: Side): Set<NfaStep> {
    const reached = new Set(steps);
    for (const step of reached) {
      if (step.type === "fork") for (const way of step.ways) reached.add(way);
      else if (step.type === "assertion" && this.#holds(step.at, before, after)) reached.add(step.then);
    }
    return reached;
  }

  #holds(assertion: Assertion, before: Side, after: Side): boolean {
    if (assertion === "start" || assertion === "end") {
      const side = assertion === "start" ? before : after;
      return side === "edge" || (side === "newline" && this.#flags.includes("m"));
    }
    return ((before === "word") !== (after === "word")) === (assertion === "boundary");
  }

  #sideOf(character: string): Side {
    if (!this.#hasAssertions) return "other";
    return this.#regex("\\w").test(character) ? "word" : "\n\r\u2028\u2029".includes(character) ? "newline" : "other";
  }

  advance(from: CachedState, codePoint: number): State {
    if (this.#cached++ > CACHE_BUDGET) this.#dropCache();
    const character = String.fromCodePoint(codePoint);
    const side = this.#sideOf(character);
    const moved = new Set<NfaStep>();
    for (const step of this.reachable(from.steps, from.before, side)) {
      if (step.type === "character" && step.regex.test(character)) moved.add(step.then);
    }
    if (moved.size === 0) return REJECT_ALL;

    const steps = [...moved].sort((a, b) => a.id - b.id);
    const key = side + steps.map(({ id }) => id).join();
    let state = this.#states.get(key);
    if (state === undefined) {
      this.#states.set(key, (state = new CachedState(this, steps, side)));
      this.#cached += steps.length + 128;
    }
    return state;
  }

  #dropCache(): void {
    for (const state of [this.start, ...this.#states.values()]) state.forgetLinks();
    this.#states.clear();
    this.#cached = 0;
  }
}

class CachedState implements State {
  readonly id = newStateId();
  readonly accepts: boolean;
  #ascii: (State | undefined)[] = [];
  #others: Map<number, State> | undefined;

  constructor(
    readonly automaton: Automaton,
    readonly steps: readonly NfaStep[],
    readonly before: Side,
  ) {
    this.accepts = [...automaton.reachable(steps, before, "edge")].some(({ type }) => type === "match");
  }

  next(codePoint: number): State {
    return (codePoint < 128 ? this.#ascii[codePoint] : this.#others?.get(codePoint)) ?? this.#link(codePoint);
  }

  #link(codePoint: number): State {
    const state = this.automaton.advance(this, codePoint);
    if (codePoint < 128) this.#ascii[codePoint] = state;
    else (this.#others ??= new Map()).set(codePoint, state);
    return state;
  }

  forgetLinks(): void {
    this.#ascii = [];
    this.#others = undefined;
  }
}
