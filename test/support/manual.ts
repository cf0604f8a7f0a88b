// The README and docs/, taken apart.
import { readdirSync, readFileSync } from "node:fs";

const FENCED = /^```(\w*)\n([^]*?)^```$/gm;

/** As GitHub makes them. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

function pageAt(path) {
  const text = readFileSync(path, "utf8");
  const prose = text.replaceAll(FENCED, "");
  return {
    path,
    text,
    blocks: [...text.matchAll(FENCED)].map(([, language, code]) => ({ language, code })),
    anchors: [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading)),
    links: [...prose.replaceAll(/`[^`\n]*`/g, "").matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target),
  };
}

export const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`),
].map(pageAt);
