// The drop zone, and what became of the latest file.
import { messageOf } from "../../../errors.js";
import { grouped } from "../../../report/text.js";
import type { Finding, Summary } from "../../../results.js";
import type { Form, Setup } from "../setup.js";
import { type Client, linesOf } from "./client.js";
import { element, labelled, notice, panel } from "./dom.js";
import { figures, findingsTable, totals } from "./results.js";
import { WORDS } from "./words.js";

/** Enough to work through, and few enough for a phone to lay out. */
const MAX_LISTED = 1000;
const COUNTABLE = 20;

type Ending = (Summary & { notes?: string[] }) | { error: string };

async function readAnswer(response: Response): Promise<{ findings: Finding[]; ending: Ending }> {
  const kept: string[] = [];
  let last = "{}";
  for await (const lines of linesOf(response)) {
    kept.push(...lines.slice(0, MAX_LISTED - kept.length));
    last = lines.at(-1) ?? last;
  }
  const findings = kept.map((line) => JSON.parse(line) as Finding).filter((line) => "op" in line);
  const ending = JSON.parse(last) as Ending;
  return { findings, ending: "passed" in ending || "error" in ending ? ending : { error: WORDS.cutOff } };
}

function verdictOf(file: File, ending: Ending, table: string | undefined): HTMLElement {
  if ("error" in ending) return notice("warn", WORDS.noVerdict, file.name, ending.error);
  const { passed, checks, notes = [] } = ending;
  const skipped = checks.filter((check) => check.status === "skipped" && check.table === table).length;
  const lines = [file.name, ...notes, ...(skipped > 0 ? [`${WORDS.skipped} ${skipped}`] : [])];
  return notice(passed ? "pass" : "fail", passed ? WORDS.passed : WORDS.failed, ...lines);
}

function detailsOf(findings: Finding[], ending: Ending, { fields }: Form): HTMLElement {
  const list = findings.length > 0 && findingsTable(findings, fields);
  if ("error" in ending) return element("div", {}, list);
  const unlisted = ending.errors + ending.warnings - findings.length;
  return element(
    "div",
    {},
    figures(ending),
    findings.length > COUNTABLE && totals(ending, fields),
    list,
    unlisted > 0 && element("p", { class: "soft" }, `${WORDS.unlisted} ${grouped(unlisted)}`),
  );
}

export function filePanel(client: Client, form: Form, { maxBytes }: Setup): HTMLElement {
  const verdict = element("div", { role: "status" });
  const details = element("div");
  const options = (["sheet", "encoding", "delimiter"] as const).map((name) => ({
    name,
    input: element("input", { dir: "auto", placeholder: WORDS.automatic }),
  }));
  let latest: { file: File; upload: AbortController } | undefined;

  async function send(file: File, signal: AbortSignal): ReturnType<typeof readAnswer> {
    try {
      if (file.size > maxBytes) throw new Error(WORDS.tooLarge);
      const chosen = Object.fromEntries(options.map(({ name, input }) => [name, input.value]));
      const parameters = { ...chosen, table: form.table };
      return await readAnswer(await client.ask("check", parameters, { method: "POST", body: file, signal }));
    } catch (error) {
      return { findings: [], ending: { error: messageOf(error) } };
    }
  }

  async function check(file: File): Promise<void> {
    latest?.upload.abort();
    latest = { file, upload: new AbortController() };
    const { signal } = latest.upload;
    verdict.replaceChildren(notice("skipped", WORDS.checking, file.name));
    details.replaceChildren(element("progress", { "aria-label": WORDS.checking }));
    const { findings, ending } = await send(file, signal);
    if (signal.aborted) return;
    verdict.replaceChildren(verdictOf(file, ending, form.table));
    details.replaceChildren(detailsOf(findings, ending, form));
  }

  const reading = element(
    "details",
    {},
    element("summary", {}, WORDS.reading),
    element("div", { class: "fields" }, ...options.map(({ name, input }) => labelled(input, WORDS[name]))),
  );
  reading.addEventListener("change", () => latest && void check(latest.file));
  const zone = dropZone((file) => void check(file));
  return panel(WORDS.fileHeading, WORDS.fileLead, zone, reading, verdict, details);
}

function dropZone(take: (file: File) => void): HTMLElement {
  const picker = element("input", { type: "file", hidden: "" });
  const zone = element(
    "div",
    { class: "drop" },
    element("strong", {}, WORDS.drop),
    element("button", { type: "button" }, WORDS.choose),
    element("p", { class: "soft" }, WORDS.formats),
  );
  zone.addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    const [file] = picker.files!;
    // Otherwise choosing the same file again, once mended, would be no change.
    picker.value = "";
    if (file) take(file);
  });

  // The whole page takes the drop, since a near miss would make the browser open the file instead.
  const { body } = document;
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    body.classList.add("dragging");
  };
  document.ondragleave = () => body.classList.remove("dragging");
  document.ondrop = (event) => {
    body.classList.remove("dragging");
    const file = event.dataTransfer?.files[0];
    if (file === undefined) return;
    event.preventDefault();
    take(file);
  };
  return element("div", {}, zone, picker);
}
