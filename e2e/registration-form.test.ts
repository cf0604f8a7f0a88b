import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../test/support/command.js";
import { visit } from "./support/browser.js";

const SAMPLE = resolve("samples/registration-form");

async function openSample(options) {
  const env = { ...process.env, PORT: "0" };
  const server = spawn(process.execPath, [`${SAMPLE}/server.js`], { env, stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => void server.kill());
  const [url] = /http:\S+/.exec(await once(server.stdout, "data"));
  const { page, mishaps } = await visit(url, options);
  await page.locator("button:enabled").waitFor();
  return { url, page, mishaps };
}

test("one rule file checks the form, the backend and the export", async () => {
  const { url, page, mishaps } = await openSample();
  const name = "<script>alert(1)</script>";
  await page.getByLabel("Email address").fill("ada");
  expect(await page.locator("#email-message").textContent()).toBe("Write it like name@example.org");
  await page.getByLabel("Contact me by").selectOption("phone");
  await page.getByRole("button").click();
  await page.getByText("Enter a number that we can call").waitFor();
  expect(await (await fetch(`${url}/registrations`)).json()).toEqual([]);

  for (let times = 0; times < 2; times++) {
    await page.getByLabel("Full name").fill(name);
    await page.getByLabel("Email address").fill("ada@example.org");
    await page.getByLabel("People in the household").fill("3");
    await page.getByLabel("Contact me by").selectOption("email");
    await page.getByRole("button").click();
    await page.getByText(`We have registered ${name}`).waitFor();
  }
  expect(mishaps).toEqual([]);

  const input = await (await fetch(`${url}/registrations`)).text();
  const { findings } = folderWith().run(["--config", `${SAMPLE}/rules.toml`], { input });
  expect(findings).toMatchObject([{ row: 2, op: "unique", first_row: 1 }]);
});

test("the page and the backend both speak the applicant's language", async () => {
  const { page } = await openSample({ locale: "ar" });
  await page.getByLabel("People in the household").fill("0");
  expect(await page.locator("#household_size-message").textContent()).toBe("أدخل عددًا صحيحًا من 1 إلى 30");
  await page.getByRole("button").click();
  await page.getByText("أدخل اسمك").waitFor();
});
