import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
  if (found === undefined) throw new Error("Chromium is not on PATH; on Debian, run apt-get install chromium");
  return found;
}

let launching;
afterAll(async () => (await launching)?.close());

/**
 * Opens the address in a fresh profile, closed after the test. `options` are those of Playwright's `newContext`.
 * `mishaps` gathers what no page should cause: uncaught errors, dialogs, breaches of its Content-Security-Policy,
 * and requests to another origin, which are also stopped.
 */
export async function visit(url, options = {}) {
  launching ??= chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", ...OFFLINE],
    // Chromium cannot start its sandbox as root.
    chromiumSandbox: process.getuid?.() !== 0,
  });
  const context = await (await launching).newContext({ locale: "en-GB", ...options });
  onTestFinished(() => context.close());
  context.setDefaultTimeout(60_000);

  const mishaps = [];
  await context.route(
    ({ origin }) => origin !== new URL(url).origin,
    (route) => (mishaps.push(`request to ${route.request().url()}`), route.abort()),
  );
  const page = await context.newPage();
  page.on("pageerror", (error) => mishaps.push(`error: ${error.message}`));
  page.on("dialog", (dialog) => (mishaps.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
  page.on("console", (line) => /Content.Security.Policy/.test(line.text()) && mishaps.push(line.text()));
  await page.goto(url);
  return { page, mishaps };
}
