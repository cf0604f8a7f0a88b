// Turns a rule file's regular expression into a Pattern.
import { regexpp, xregexp } from "#parsers";
import type { AST } from "@eslint-community/regexpp";
import { messageOf } from "../errors.js";
import { MAX_NESTING, MAX_PATTERN_STEPS } from "../limits.js";
import { scriptNamed } from "../values/languages.js";
import type { Pattern, PatternNode } from "../values/pattern.js";

const MATCHES_NOTHING: PatternNode = { type: "choice", of: [] };

/** Throws an error that says what is wrong with the pattern. */
export function parsePattern(written: string): Pattern {
  const { source, flags } = toJavaScript(written);
  let needsBacktracking = false;

  function alternatives({ alternatives }: { alternatives: AST.Alternative[] }, depth: number): PatternNode {
    if (depth > MAX_NESTING) throw new Error(`its groups nest more than ${MAX_NESTING} deep; simplify it`);
    const ways = alternatives.map(({ elements }): PatternNode => {
      const parts = elements.map((part) => element(part, depth));
      return parts.length === 1 ? parts[0]! : { type: "sequence", of: parts };
    });
    return ways.length === 1 ? ways[0]! : { type: "choice", of: ways };
  }

  function element(node: AST.Element, depth: number): PatternNode {
    switch (node.type) {
      case "Group":
      case "CapturingGroup":
        return alternatives(node, depth + 1);
      case "Quantifier": {
        const max = node.max === Infinity ? null : node.max;
        return { type: "repeat", of: element(node.element, depth), min: node.min, max };
      }
      case "Assertion":
        if (node.kind === "word") return { type: "assertion", at: node.negate ? "notBoundary" : "boundary" };
        if (node.kind === "start" || node.kind === "end") return { type: "assertion", at: node.kind };
        break;
      case "Backreference":
        break;
      default:
        return { type: "character", source: node.raw };
    }
    needsBacktracking = true;
    return MATCHES_NOTHING;
  }

  const parser = new (regexpp().RegExpParser)({ ecmaVersion: 2023 });
  const tree = alternatives(parser.parsePattern(source, 0, source.length, { unicode: true }), 0);
  if (countSteps(tree) > MAX_PATTERN_STEPS) {
    throw new Error(`its repeats come to over ${MAX_PATTERN_STEPS} steps; use * or + and a max_field_length rule`);
  }
  return { written, flags, tree, backtracking: needsBacktracking ? source : undefined };
}

function countSteps(node: PatternNode): number {
  if (node.type === "character" || node.type === "assertion") return 1;
  if (node.type === "repeat") return countSteps(node.of) * Math.max(1, node.max ?? node.min + 1);
  return Math.max(
    1,
    node.of.reduce((sum, part) => sum + countSteps(part), 0),
  );
}

/** The pattern in JavaScript's Unicode syntax. XRegExp is slow to load, so it is the last resort. */
function toJavaScript(written: string): { source: string; flags: string } {
  const [prefix = "", mode = ""] = /^\(\?([ims]+)\)/.exec(written) ?? [];
  const flags = [...new Set(mode)].join("");
  for (const source of [written.slice(prefix.length), loosen(written.slice(prefix.length))]) {
    if (compiles(source)) return { source, flags };
  }
  try {
    const regex = xregexp()(loosen(written), "u");
    return { source: regex.source, flags: regex.flags.replaceAll(/[^ims]/g, "") };
  } catch (error) {
    throw new Error(
      messageOf(error)
        .replace(/^Invalid regular expression: .*: /s, "")
        .toLowerCase(),
      { cause: error },
    );
  }
}

function compiles(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

const ESCAPE = String.raw`\\[pP]\{[^}]*\}|\\u\{[^}]*\}|\\[^]`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|\[(?:\\[^]|[^\\\]])*\]|\{\d+(?:,\d*)?\}|[{}\]]`, "gu");
const CLASS_TOKEN = new RegExp(String.raw`${ESCAPE}|(?<=\\[dDsSwW])-|-(?=\\[dDsSwWpP])`, "gu");

/** Respells what most engines take but the Unicode syntax refuses: `\_`, a lone brace, `[\w-.]`, `\p{Greek}`. */
function loosen(source: string): string {
  return source.replace(TOKEN, (token) => {
    if (token.startsWith("[")) return token.replace(CLASS_TOKEN, (part) => (part === "-" ? "\\-" : loosenEscape(part)));
    return token.length === 1 ? `\\${token}` : token.startsWith("\\") ? loosenEscape(token) : token;
  });
}

function loosenEscape(escape: string): string {
  const [, letter, name] = /^\\([pP])\{(.*)\}$/.exec(escape) ?? [];
  const script = name === undefined || compiles(escape) ? undefined : scriptNamed(name);
  if (script !== undefined) return `\\${letter}{Script=${script}}`;
  return /^\\[A-Za-z0-9]/.test(escape) ? escape : `\\u{${escape.codePointAt(1)!.toString(16)}}`;
}
