// Builds HTML and XML so that users' text stays text: whatever goes into a template is escaped, unless it is markup.
import { printable } from "../printable.js";

export class Markup {
  constructor(readonly source: string) {}
}

/** `false`, `null` and `undefined` leave nothing, so that a part can hang on a condition. */
export type MarkupContent = Markup | string | number | false | null | undefined | readonly MarkupContent[];

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
  "\ufffe": "\\ufffe",
  "\uffff": "\\uffff",
};

const NEEDS_CARE = /[^ !#-%(-;=?-~]/;

/** Fit for an element or a quoted attribute. What XML cannot hold, or a reader could not see, is spelt out. */
const escaped = (text: string): string =>
  printable(text.toWellFormed().replace(/[&<>"'\t\n\r\ufffe\uffff]/g, (character) => ENTITIES[character]!));

function sourceOf(content: MarkupContent): string {
  if (typeof content === "string") return NEEDS_CARE.test(content) ? escaped(content) : content;
  if (typeof content === "number") return String(content);
  if (content instanceof Markup) return content.source;
  return content ? content.map(sourceOf).join("") : "";
}

export function markup(pieces: TemplateStringsArray, ...contents: MarkupContent[]): Markup {
  let source = pieces[0]!;
  for (let place = 0; place < contents.length; place++) source += sourceOf(contents[place]) + pieces[place + 1]!;
  return new Markup(source);
}
