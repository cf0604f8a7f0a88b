import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { checkOf, day, monitored } from "../test/monitor/support.js";
import { lines } from "../test/support/check.js";
import { visit } from "./support/browser.js";

const HOSTILE = `<img src=x onerror=alert(1)>${"long".repeat(20)}`;
const RULES =
  `[validations]\namount = [{ op = "max_value", value = 50, id = "${HOSTILE}" }]\n` +
  checkOf('metric = "row_count"', 'anomaly = "zscore"') +
  checkOf('metric = "freshness"', 'column = "at"', 'must_be = "< 2d"');

/** Twelve days, with a bad amount on the third and fourth, and too few rows on the tenth. */
async function openTrends(options) {
  const { run, folder } = monitored();
  for (let number = 1; number <= 12; number++) {
    const row = `${number === 3 || number === 4 ? 99 : 1},${day(number - 1)}`;
    await run(RULES, lines("amount,at", ...Array(number === 10 ? 2 : 20 + (number % 3)).fill(row)));
  }
  expect(folder.run("report history.ndjson --html trends.html").status).toBe(0);
  return visit(pathToFileURL(folder.path("trends.html")).href, options);
}

test("the page charts the runs, marks the anomaly, and ranks the rules", async () => {
  const { page, mishaps } = await openTrends();
  const titles = ["Score", "Pass rate of rules and checks", "Valid rows", "at freshness", "row_count"];
  expect(await page.locator("figure h3").allTextContents()).toEqual(titles);
  expect(await page.locator(".figures dd").allInnerTexts()).toEqual(["100", "9 of 12", "20 0\u00a0invalid", "1"]);

  const chart = page.getByRole("img", { name: "row_count over time" });
  expect(await chart.locator("g:has(.anomaly) title").allTextContents()).toEqual(["10 Jun 2026, 12:00: 2, an anomaly"]);
  const [frame, ring] = [
    await chart.locator("line").first().boundingBox(),
    await chart.locator(".anomaly").boundingBox(),
  ];
  expect((ring.x + ring.width / 2 - frame.x) / frame.width).toBeCloseTo(9 / 11, 1);

  const ranked = page.getByRole("table", { name: "Most often failing" }).locator("td:first-child");
  expect(await ranked.allTextContents()).toEqual([HOSTILE, "row_count"]);
  expect(await page.locator("img").count()).toBe(0);
  expect(mishaps).toEqual([]);
});

test("nothing overflows a phone's screen", async () => {
  const { page } = await openTrends({ viewport: { width: 360, height: 740 } });
  const overflows = await page
    .locator("html, .scroll, figure")
    .evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
  expect(new Set(overflows)).toEqual(new Set([0]));
});
