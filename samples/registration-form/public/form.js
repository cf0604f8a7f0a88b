import { compile } from "rowcheck/engine";

const rules = compile(await (await fetch("rules.json")).json(), { locale: navigator.language });
const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));
const outcome = /** @type {HTMLOutputElement} */ (form.querySelector("output"));
const controls = /** @type {HTMLInputElement[]} */ ([...form.querySelectorAll("[name]")]);
/** Messages are shown only for the fields that the applicant has reached. */
const touched = new Set();

/** @param {import("rowcheck/engine").Finding[]} findings */
function show(findings) {
  for (const control of controls) {
    const finding = findings.find(({ column }) => column === control.name && touched.has(control));
    control.ariaInvalid = String(finding !== undefined);
    const message = /** @type {HTMLElement} */ (document.getElementById(`${control.name}-message`));
    message.textContent = finding?.message ?? "";
  }
}

async function register() {
  const response = await fetch("registrations", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(Object.fromEntries(new FormData(form))),
  });
  const answer = await response.json();
  if (response.status === 422) {
    for (const control of controls) touched.add(control);
    show(answer.findings);
    controls.find((control) => control.ariaInvalid === "true")?.focus();
    return;
  }
  if (!response.ok) throw new Error(answer.error);
  form.reset();
  touched.clear();
  outcome.textContent = `Thank you. We have registered ${answer.name}`;
}

form.addEventListener("input", ({ target }) => {
  touched.add(target);
  outcome.textContent = "";
  show(rules.validate(new FormData(form)).findings);
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  register().catch(() => (outcome.textContent = "That did not reach us. Please try again."));
});
form.querySelector("button")?.removeAttribute("disabled");
