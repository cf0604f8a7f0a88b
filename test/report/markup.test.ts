import { expect, test } from "vitest";
import { markup } from "../../src/report/html/markup.js";

test("text is escaped once, however deep it lies", () => {
  const items = ["<b>", `"x" & 'y'`].map((text) => markup`<li title="${text}">${text}</li>`);
  expect(markup`<ul>${[items, 0, false, undefined]}</ul>`.source).toBe(
    '<ul><li title="&lt;b&gt;">&lt;b&gt;</li>' +
      '<li title="&quot;x&quot; &amp; &#39;y&#39;">&quot;x&quot; &amp; &#39;y&#39;</li>0</ul>',
  );
});

test.each([..."&<>\"'\x7f"])("a lone %j is escaped", (character) => {
  expect(markup`${`a${character}`}`.source).not.toBe(`a${character}`);
});

test("characters that XML forbids, or that reorder text, are spelt out", () => {
  expect(markup`${"a\0\n\u202e\uffff\ud800"}`.source).toBe("a\\u0000&#10;\\u202e\\uffff\ufffd");
});
