// The page's script: gets the rules, with a token if the server wants one, and lays out the two panels.
import { messageOf } from "../../../errors.js";
import type { Form, Setup } from "../setup.js";
import { Client } from "./client.js";
import { type Child, element, labelled, notice, panel } from "./dom.js";
import { filePanel } from "./file-panel.js";
import { recordPanel } from "./record-panel.js";
import { LANGUAGE, WORDS } from "./words.js";

function layOut(content: HTMLElement, chooser?: Child): void {
  const header = element(
    "header",
    {},
    element("img", { src: "page/icon.svg", alt: "", width: "44", height: "44" }),
    element("div", {}, element("h1", {}, "rowcheck"), element("p", { class: "soft" }, WORDS.tagline)),
    chooser && element("nav", {}, chooser),
  );
  document.querySelector("main")!.replaceChildren(header, content);
}

function showPanels(client: Client, setup: Setup): void {
  const { forms } = setup;
  const panels = element("div");
  function show(form: Form): void {
    const record = form.fields.length > 0 && recordPanel(client, form, setup);
    panels.replaceChildren(element("div", { class: record ? "panels" : "" }, record, filePanel(client, form, setup)));
  }
  const tables = element("select", {}, ...forms.map(({ table }) => element("option", {}, table)));
  tables.addEventListener("change", () => show(forms[tables.selectedIndex]!));
  show(forms[0]!);
  layOut(panels, forms.length > 1 && labelled(tables, WORDS.table));
}

/** False if the server wants a token, or another one. */
async function enter(client: Client): Promise<boolean> {
  const response = await client.ask("page/setup.json", {}, { expected: 401 });
  if (response.ok) showPanels(client, (await response.json()) as Setup);
  return response.ok;
}

function askForToken(): void {
  const input = element("input", { type: "password", autocomplete: "current-password", required: "" });
  const verdict = element("div", { role: "alert" });
  const proceed = element("div", { class: "actions" }, element("button", { class: "main" }, WORDS.proceed));
  const form = element("form", {}, labelled(input, WORDS.token), proceed);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    // A header cannot hold other characters, and neither does any token.
    const token = input.value.trim().replace(/[^!-~]/g, " ");
    enter(new Client(token)).then(
      (isIn) => isIn || verdict.replaceChildren(notice("fail", WORDS.wrongToken)),
      (error) => verdict.replaceChildren(notice("warn", messageOf(error))),
    );
  });
  layOut(element("div", { class: "narrow" }, panel(WORDS.tokenHeading, WORDS.tokenLead, form, verdict)));
  input.focus();
}

Object.assign(document.documentElement, LANGUAGE);
enter(new Client()).then(
  (isIn) => isIn || askForToken(),
  (error) => layOut(notice("warn", messageOf(error))),
);
