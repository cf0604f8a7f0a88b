import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { csvCell, lines } from "../test/support/check.js";
import { folderWith } from "../test/support/command.js";
import { visit } from "./support/browser.js";

const MARKUP = `"><img src=x onerror=alert(1)><script>alert(2)</script>`;
const RULES = `[validations]
'<i>code' = [{ op = "options", value = ["A"], skip_missing = true }]
note = [{ op = "required", id = "<u>noted" }]`;

function open(options) {
  const codes = ["A", "A", "", MARKUP, "A", "B", "B", "A"];
  const rows = Array.from(
    { length: 400 },
    (_, at) => `${csvCell(codes[at % 8])},${"long".repeat(80)}${",x".repeat(12)}`,
  );
  const header = ["<i>code", "note", ...Array.from({ length: 12 }, (_, at) => `extra column ${at}`)];
  const folder = folderWith({ "v.toml": RULES, "a.csv": lines(header.join(), ...rows) });
  expect(folder.run("-c v.toml a.csv --html r.html").status).toBe(1);
  return visit(pathToFileURL(folder.path("r.html")).href, options);
}

test("the page gives the verdict, the bars, the values and the samples, all as text", async () => {
  const { page, mishaps } = await open();
  expect(await page.locator("h1").innerText()).toBe("Failed a.csv");
  expect(await page.locator(".figures dt").allInnerTexts()).toContain("Score");
  const bar = page.getByRole("img", { name: "200 valid (50%), 50 missing (12.5%), 150 invalid (37.5%)" });
  const [whole, invalid] = [await bar.boundingBox(), await bar.locator(".invalid").boundingBox()];
  expect(invalid.width / whole.width).toBeCloseTo(0.375, 1);
  expect(await page.locator(".values li > *").allInnerTexts()).toEqual(["B", "100", MARKUP, "50"]);
  expect(await page.locator(".spread rect").count()).toBe(100);

  const shown = page.locator("tbody tr:visible");
  expect(await shown.count()).toBe(5);
  await page.getByText("Show the first 100 of 150").click();
  expect(await shown.count()).toBe(100);
  expect(await page.locator("img, script, u").count()).toBe(0);
  expect(mishaps).toEqual([]);
});

test.each([
  ["screen", 360],
  ["print", 688],
])("nothing sticks out in %s at %i pixels", async (media, width) => {
  const { page } = await open({ viewport: { width, height: 800 } });
  await page.emulateMedia({ media });
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
});
