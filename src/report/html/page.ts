// The shell of every HTML page: one file that loads nothing and runs nothing.
import type { Status } from "../../results.js";
import { Markup, markup, type MarkupContent } from "./markup.js";
import { STYLE } from "./style.js";

/** `style` is CSS beyond the shared sheet. It is not escaped, so it must hold no user's text. */
export function page(title: string, body: MarkupContent, style = ""): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Markup(STYLE + style)}</style>
</head>
<body>
<main>
${body}
</main>
</body>
</html>
`.source;
}

const STATUS_WORDS = { pass: "Passed", warn: "Warning", fail: "Failed", skipped: "Skipped" };

export const badge = (status: Status): Markup => markup`<span class="badge ${status}">${STATUS_WORDS[status]}</span>`;

/** One headline number, for a `<dl class="figures">`. A status colours it. */
export const figure = (name: string, value: MarkupContent, status?: Status): Markup =>
  markup`<div class="card ${status}"><dt>${name}</dt><dd>${value}</dd></div>`;
