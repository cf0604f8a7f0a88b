// Parses YAML, and so JSON too.
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { Entry, type Path } from "../config/entry.js";
import { nestsDeeperThan } from "../config/toml.js";
import { ConfigError, messageOf } from "../errors.js";
import { MAX_NESTING } from "../limits.js";
import type { Parsed } from "./importer.js";

/** Real files reuse an anchor hundreds of times; a bomb expands to millions. */
const MAX_EXPANDED_VALUES = 2_000_000;

/** Dates stay text, and integers past 2^53 are bigints. Throws a ConfigError. */
export function parseYaml(text: string, file: string): Parsed {
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const refuse = (reason: string, line?: number): never => {
    throw new ConfigError([{ file, line, message: `this is not usable YAML or JSON: ${reason}` }]);
  };

  // The parser's own test for repeated keys is quadratic.
  const options = {
    lineCounter,
    merge: true,
    intAsBigInt: true,
    prettyErrors: false,
    uniqueKeys: false,
    logLevel: "error",
  } as const;
  const document = parseDocument(text.replaceAll(/\r\n?/g, "\n"), options);
  const [error] = document.errors;
  if (error !== undefined)
    refuse(error.code === "RESOURCE_EXHAUSTION" ? "it nests too deep" : error.message, lineAt(error.pos[0]));

  const sizes = new Map<unknown, number>();
  const anchors = new Map<string, unknown>();
  function expandedSize(node: unknown): number {
    if (isAlias(node))
      return (
        sizes.get(anchors.get(node.source)) ??
        refuse(`the alias *${node.source} has no finished anchor before it`, lineAt(node.range![0]))
      );
    if (isNode(node) && node.anchor !== undefined) anchors.set(node.anchor, node);
    let size = 1;
    if (isSeq(node)) for (const item of node.items) size += expandedSize(item);
    const keys = new Set<string>();
    for (const { key, value } of isMap(node) ? node.items : []) {
      if (isScalar(key) && keys.size === keys.add(String(key.value)).size && typeof key.value !== "symbol") {
        refuse(
          `the key "${String(key.value)}" is repeated, which would drop what stands under one; merge the two`,
          lineAt(key.range![0]),
        );
      }
      size += expandedSize(key) + expandedSize(value);
    }
    if (size > MAX_EXPANDED_VALUES) refuse(`its aliases expand to more than ${MAX_EXPANDED_VALUES} values`);
    if (isNode(node) && node.anchor !== undefined) sizes.set(node, size);
    return size;
  }

  let value: unknown;
  try {
    expandedSize(document.contents);
    value = document.toJS({
      maxAliasCount: -1,
      reviver: (_, each) => (typeof each === "bigint" && Number.isSafeInteger(Number(each)) ? Number(each) : each),
    });
  } catch (thrown) {
    if (thrown instanceof ConfigError) throw thrown;
    refuse(thrown instanceof RangeError ? "it nests too deep" : messageOf(thrown));
  }
  if (nestsDeeperThan(MAX_NESTING, value)) refuse(`it nests more than ${MAX_NESTING} deep`);
  return { top: new Entry(value), lineOf: (path) => lineAt(offsetOf(document, path)) };
}

/** A path that the file lacks gets the place of its nearest parent. */
function offsetOf(document: Document, path: Path): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    node = isSeq(node) ? node.items[step as number] : pair?.value;
    const marked = pair?.key ?? node;
    if (isNode(marked)) offset = marked.range![0];
  }
  return offset;
}
