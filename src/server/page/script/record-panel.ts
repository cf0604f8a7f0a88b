// The form for one record.
import { compileConfig, type Validation } from "../../../engine/row/rules.js";
import { messageOf } from "../../../errors.js";
import type { Finding } from "../../../results.js";
import type { Form, FormField, Setup } from "../setup.js";
import type { Client } from "./client.js";
import { element, isolated, labelled, notice, panel, toneOf } from "./dom.js";
import { WORDS } from "./words.js";

class FieldView {
  /** Nobody is told off for a field that they have not reached. */
  isTouched = false;
  readonly column: string;
  readonly control: HTMLInputElement | HTMLSelectElement;
  readonly root: HTMLElement;
  readonly #messages = element("div", { class: "messages", "aria-live": "polite" });

  constructor({ column, title, isRequired, choices, hint = "" }: FormField) {
    this.column = column;
    this.control = choices
      ? element("select", {}, ...["", ...choices].map((value) => element("option", { value }, value)))
      : element("input", { dir: "auto", placeholder: hint, spellcheck: "false", autocapitalize: "off" });
    const mark = isRequired && element("span", { class: "soft", "aria-hidden": "true" }, WORDS.required);
    this.root = labelled(this.control, isolated(title), mark);
    this.root.append(this.#messages);
    this.#messages.id = `${this.control.id}-messages`;
    this.control.setAttribute("aria-describedby", this.#messages.id);
    this.control.ariaRequired = String(isRequired);
    this.control.addEventListener("input", () => (this.isTouched = true));
  }

  show(findings: readonly Finding[]): void {
    const own = findings.filter(({ column }) => this.isTouched && column === this.column);
    const worst = own.find(({ severity }) => severity === "error") ?? own[0];
    this.root.className = `field ${worst ? toneOf(worst.severity) : ""}`;
    this.control.ariaInvalid = String(worst?.severity === "error");
    // A screen reader repeats whatever is replaced, even by the same words.
    if (this.#messages.textContent === own.map(({ message }) => message).join("")) return;
    this.#messages.replaceChildren(
      ...own.map(({ severity, message }) => element("p", { class: toneOf(severity) }, isolated(message))),
    );
  }
}

export function recordPanel(client: Client, { table, fields, config }: Form, { now, locale }: Setup): HTMLElement {
  const rules = config && compileConfig(config, { now, locale });
  const views = fields.map((field) => new FieldView(field));
  const verdict = element("div", { role: "status" });
  const form = element(
    "form",
    { autocomplete: "off" },
    element("div", { class: "fields" }, ...views.map(({ root }) => root)),
    element(
      "div",
      { class: "actions" },
      element("button", { class: "main" }, WORDS.checkRecord),
      element("button", { type: "reset" }, WORDS.clear),
    ),
  );
  let latest = new AbortController();

  /** An answer about what the form held before must not be shown. */
  function startAfresh(): AbortSignal {
    latest.abort();
    verdict.replaceChildren();
    return (latest = new AbortController()).signal;
  }

  async function check(isFinal: boolean): Promise<void> {
    const signal = startAfresh();
    const body = new URLSearchParams(views.map(({ column, control }) => [column, control.value]));
    const askServer = async (): Promise<Validation> =>
      (await client.ask("validate", { table }, { method: "POST", body, signal, expected: 422 })).json() as never;
    try {
      const { valid, findings } = rules && !isFinal ? rules.validate(body) : await askServer();
      if (signal.aborted) return;
      for (const view of views) view.show(findings);
      if (!isFinal) return;
      const unplaced = findings.filter(({ column }) => !views.some((view) => view.column === column));
      const lines = unplaced.map(({ column, message }) => [column, message].filter(Boolean).join(" "));
      verdict.append(notice(valid ? "pass" : "fail", valid ? WORDS.valid : WORDS.invalid, ...lines));
      views.find(({ control }) => control.ariaInvalid === "true")?.control.focus();
    } catch (error) {
      if (!signal.aborted) verdict.append(notice("warn", WORDS.noVerdict, messageOf(error)));
    }
  }

  form.addEventListener("input", () => void check(false));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    for (const view of views) view.isTouched = true;
    void check(true);
  });
  form.addEventListener("reset", () => {
    startAfresh();
    for (const view of views) {
      view.isTouched = false;
      view.show([]);
    }
  });
  return panel(WORDS.recordHeading, WORDS.recordLead, form, verdict);
}
