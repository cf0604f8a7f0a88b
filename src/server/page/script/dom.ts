// Builds elements. Text only ever becomes text nodes, and the page's policy forbids any other way.
export type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

/** Text that runs in its own direction, and cannot reorder what is around it. */
export const isolated = (text: string, className = ""): HTMLElement => element("bdi", { class: className }, text);

export const toneOf = (severity: string): string => (severity === "error" ? "fail" : "warn");

export const notice = (tone: string, heading: string, ...lines: string[]): HTMLElement =>
  element(
    "div",
    { class: `notice ${tone}` },
    element("strong", {}, heading),
    ...lines.map((line) => element("p", {}, isolated(line))),
  );

let controls = 0;

export function labelled(control: HTMLElement, ...label: Child[]): HTMLElement {
  control.id = `control-${controls++}`;
  return element("div", { class: "field" }, element("label", { for: control.id }, ...label), control);
}

export const panel = (heading: string, lead: string, ...children: Child[]): HTMLElement =>
  element(
    "section",
    { class: "card", "aria-label": heading },
    element("h2", {}, heading),
    element("p", { class: "soft" }, lead),
    ...children,
  );
