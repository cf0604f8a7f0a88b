// JavaScript's own engine is quicker than an automaton, but it backtracks. On short texts, and for a pattern that
// leaves it few ways to try, that cannot take long whatever the text.
import type { Pattern, PatternNode } from "./pattern.js";

export const MAX_SHORT_TEXT_LENGTH = 48;
const MAX_WAYS = 2 ** 17;
const ASSERTIONS = { start: "^", end: "$", boundary: "\\b", notBoundary: "\\B" };

/** Matches whole texts. Nothing if the pattern could be slow on a short one. */
export function shortRegexOf({ tree, flags }: Pick<Pattern, "tree" | "flags">): RegExp | undefined {
  // The m flag would let the anchors match at any line.
  if (flags.includes("m") || !(countWays(tree) <= MAX_WAYS)) return undefined;
  return new RegExp(`^${sourceOf(tree)}$`, `${flags}u`);
}

/** No fewer than the ways in which the node can match the start of a short text. */
function countWays(node: PatternNode): number {
  switch (node.type) {
    case "sequence":
      return node.of.reduce((product, part) => product * countWays(part), 1);
    case "choice":
      return node.of.reduce((sum, way) => sum + countWays(way), 0) || 1;
    case "repeat": {
      const most = Math.min(node.max ?? Infinity, node.min + MAX_SHORT_TEXT_LENGTH);
      return (most - node.min + 1) * countWays(node.of) ** most;
    }
    default:
      return 1;
  }
}

function sourceOf(node: PatternNode): string {
  switch (node.type) {
    case "character":
      return `(?:${node.source})`;
    case "assertion":
      return ASSERTIONS[node.at];
    case "sequence":
      return node.of.map(sourceOf).join("");
    case "choice":
      return node.of.length === 0 ? "[]" : `(?:${node.of.map(sourceOf).join("|")})`;
    case "repeat":
      return `(?:${sourceOf(node.of)}){${node.min},${node.max ?? ""}}`;
  }
}
