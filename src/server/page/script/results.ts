// A file's findings and summary.
import { printable } from "../../../report/printable.js";
import { grouped } from "../../../report/text.js";
import type { Finding, Outcome, Summary } from "../../../results.js";
import type { FormField } from "../setup.js";
import { type Child, element, isolated, toneOf } from "./dom.js";
import { WORDS } from "./words.js";

/** The name that the column has in the file. */
const titleOf = (column: string, fields: readonly FormField[]): string =>
  printable(fields.find((field) => field.column === column)?.title ?? column);

export function findingsTable(findings: readonly Finding[], fields: readonly FormField[]): HTMLElement {
  // People find a record by its line in an editor or a spreadsheet, where the format has lines.
  const place = findings.some(({ line }) => line !== undefined) ? "line" : "row";
  const headings = [WORDS[place], WORDS.column, WORDS.value, WORDS.problem];
  const rows = findings.map(({ [place]: number, column, severity, value, message }) => {
    const blank = column !== undefined && number !== undefined && element("span", { class: "soft" }, WORDS.empty);
    return element(
      "tr",
      { class: toneOf(severity) },
      number === undefined ? element("td") : element("td", { "data-name": WORDS[place] }, String(number)),
      element("td", {}, column !== undefined && isolated(titleOf(column, fields))),
      element("td", {}, value === null || value === "" ? blank : isolated(printable(String(value)), "value")),
      element(
        "td",
        {},
        severity === "warning" && element("span", { class: "badge" }, WORDS.warning),
        isolated(printable(message)),
      ),
    );
  });
  const head = element("thead", {}, element("tr", {}, ...headings.map((text) => element("th", {}, text))));
  return element(
    "div",
    { class: "scroll", tabindex: "0", role: "region", "aria-label": WORDS.findings },
    element("table", {}, head, element("tbody", {}, ...rows)),
  );
}

export function figures({ rows, invalid_rows, errors, warnings }: Summary): HTMLElement {
  const figure = (name: string, count: number, tone = ""): HTMLElement =>
    element(
      "div",
      { class: `card ${count > 0 ? tone : ""}` },
      element("dt", {}, name),
      element("dd", {}, grouped(count)),
    );
  return element(
    "dl",
    { class: "figures" },
    figure(WORDS.rows, rows),
    figure(WORDS.invalidRows, invalid_rows, "fail"),
    figure(WORDS.errors, errors, "fail"),
    figure(WORDS.warnings, warnings, "warn"),
  );
}

/** For when the list is too long to count by eye. */
export function totals({ checks }: Summary, fields: readonly FormField[]): Child {
  function total({ column, id, op, value, status }: Outcome): HTMLElement {
    const name = [column && titleOf(column, fields), id ?? op.replaceAll("_", " ")].filter(Boolean).join(", ");
    const text = value === null ? name : `${name}: ${value.toLocaleString("en")}`;
    return element("li", { class: `badge ${status}` }, isolated(text));
  }
  const missed = checks.filter(({ status }) => status === "fail" || status === "warn");
  return missed.length > 0 && element("ul", { class: "totals", "aria-label": WORDS.totals }, ...missed.map(total));
}
