const WORD = String.raw`\p{L}\p{N}_`;

const OUTSIDE_CLASSES: Record<string, string> = {
  "\\A": "^",
  "\\Z": "$",
  "\\w": `[${WORD}]`,
  "\\W": `[^${WORD}]`,
  "{,": "{0,",
};

/** Respells what Python's regular expressions mean differently. Above all, its `\w` covers every script. */
export function fromPython(pattern: string): string {
  return pattern.replaceAll(/\\[^]|\[\^?\]?(?:\\[^]|[^\\\]])*\]?|\{,(?=\d+\})|\(\?P=(\w+)\)/g, (token, group) => {
    if (group !== undefined) return `\\k<${group}>`;
    if (!token.startsWith("[")) return OUTSIDE_CLASSES[token] ?? token;
    // A bracket that comes first in a class stands for itself.
    return token
      .replace(/^(\[\^?)\]/, "$1\\]")
      .replaceAll(/\\w-?|\\[^]/g, (escape) =>
        escape.startsWith("\\w") ? WORD + escape.slice(2).replace("-", "\\-") : escape,
      );
  });
}
