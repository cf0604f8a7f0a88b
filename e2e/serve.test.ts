import { expect, test } from "vitest";
import { servingCommand, until } from "../test/support/server.js";
import { visit } from "./support/browser.js";

const RULES = `[source]
columns = [{ name = "Full name", alias = "name" }]
[validations]
name = [
  { op = "required", message = { en = "is needed", ar = "الاسم مطلوب" } },
  { op = "not_regex_match", value = "<.*", message = "{value} is no name" },
]
kind = [{ op = "options", value = ["", "adult", "child"] }]
age = [{ op = "optional" }, { op = "min_value", value = 18, when = "kind = 'adult'" }]`;
const SCRIPT = "<script>alert(1)</script>";

async function openPage({ rules = RULES, files, args, env, ...options } = {}) {
  const server = await servingCommand({ "v.toml": rules, ...files }, args, env);
  const { page, mishaps } = await visit(server.url, options);
  const messagesOf = async (label) =>
    page.locator(`#${await page.getByLabel(label).getAttribute("aria-describedby")} p`).allTextContents();
  const upload = (content) =>
    page
      .locator("[type=file]")
      .setInputFiles({ name: "people.csv", mimeType: "text/csv", buffer: Buffer.from(content) });
  return { server, page, mishaps, messagesOf, upload, shown: (text) => page.getByText(text).waitFor() };
}

test("by keyboard alone: messages as one types, the server's verdict, and a file", async () => {
  const { server, page, mishaps, messagesOf, shown } = await openPage({ files: { "d.csv": "name,kind,age\nAda,,\n" } });
  const { keyboard } = page;
  await page.getByLabel("Full name").waitFor();
  await keyboard.press("Tab");
  await keyboard.press("Tab");
  await keyboard.type("a");
  await keyboard.press("Tab");
  await keyboard.type("1");
  expect(await messagesOf("age")).toEqual(["must be at least 18"]);
  expect(await messagesOf("Full name")).toEqual([]);
  await keyboard.type("9");
  expect(await messagesOf("age")).toEqual([]);
  expect(server.said()).not.toContain("/validate");

  await keyboard.press("Enter");
  await shown("This record needs correcting");
  expect(await messagesOf("Full name")).toEqual(["is needed"]);
  await keyboard.type(SCRIPT);
  expect(await messagesOf("Full name")).toEqual([`${SCRIPT} is no name`]);
  await keyboard.press("Home");
  await keyboard.type("Ada \n");
  await shown("This record is valid");

  // Asked for well before the key press, since the browser takes a moment to start intercepting the dialog.
  const opened = page.waitForEvent("filechooser");
  for (let stop = 0; stop < 5; stop++) await keyboard.press("Tab");
  const [chooser] = await Promise.all([opened, keyboard.press("Enter")]);
  await chooser.setFiles(server.folder.path("d.csv"));
  await shown("The file passed");
  expect(mishaps).toEqual([]);
});

test("a dropped file's findings are listed, and its markup stays text", async () => {
  const { page, mishaps, shown } = await openPage();
  const image = "<img src=x onerror=alert(2)>";
  const dataTransfer = await page.evaluateHandle(
    ([content, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], name));
      return transfer;
    },
    [`name,kind,age\n${SCRIPT},,\nBo,adult,9\n`, image],
  );
  await page.getByText("Drop a file here").dispatchEvent("drop", { dataTransfer });
  await shown("The file did not pass");
  await shown(image);
  expect(await page.getByRole("cell").allTextContents()).toEqual([
    ...["2", "Full name", SCRIPT, `${SCRIPT} is no name`],
    ...["3", "age", "9", "must be at least 18"],
  ]);
  expect(await page.locator("section :is(script, img)").count()).toBe(0);
  expect(mishaps).toEqual([]);
});

test("a large file in which every row fails is counted to its end", async () => {
  // More each way than the network's buffers hold, and a browser reads nothing while it sends.
  const files = { "d.csv": `name,kind,age,note\n${`,adult,1,${"x".repeat(300)}\n`.repeat(100_000)}` };
  const { server, page, shown } = await openPage({ files });
  await page.locator("[type=file]").setInputFiles(server.folder.path("d.csv"));
  await shown("counted but not listed: 199,000");
  await shown("age, min value: 100,000");
  expect(await page.locator("tbody tr").count()).toBe(1000);
});

test("a file without a verdict never looks passed, and reading options can mend it", async () => {
  const { server, page, upload, shown } = await openPage({ args: "--max-size 1KB" });
  await upload("%PDF-1.7");
  await shown("this is a PDF");
  await upload("x".repeat(2000));
  await shown("larger than this server accepts");
  await upload("name#kind#age\nAda#adult#20\n");
  await shown("The file did not pass");
  await page.getByText("Reading options").click();
  await page.getByLabel("Delimiter").pressSequentially("#\n");
  await shown("The file passed");

  server.child.kill();
  await server.child.closed;
  await upload("name,kind,age\nAda,,\n");
  await shown("The server does not answer");
  expect(await page.getByText("The file passed").count()).toBe(0);
});

test("Arabic runs from the right, in an English page and in an Arabic one", async () => {
  const directionOf = (locator) => locator.evaluate((element) => getComputedStyle(element).direction);
  const english = await openPage();
  await english.page.getByLabel("Full name").fill("سلمى");
  await english.upload("name,kind,age\nAda,طفل (3),\n");
  expect(await directionOf(english.page.getByLabel("Full name"))).toBe("rtl");
  expect(await directionOf(english.page.getByText("طفل (3)"))).toBe("rtl");

  const { page, messagesOf, upload } = await openPage({ locale: "ar-EG", viewport: { width: 360, height: 700 } });
  await page.getByLabel("Full name").fill(" ");
  expect(await messagesOf("Full name")).toEqual(["الاسم مطلوب"]);
  await upload(`name,kind,age\n<${"w".repeat(150)},adult,1\n`);
  expect(await directionOf(page.getByText("must be at least 18"))).toBe("ltr");
  expect(await directionOf(page.locator("main"))).toBe("rtl");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("a server with a token asks for it", async () => {
  const { page, mishaps, upload, shown } = await openPage({ env: { ROWCHECK_TOKEN: "sesame" } });
  await page.getByLabel("Access token").fill("سمسم");
  await page.keyboard.press("Enter");
  await shown("That is not the token");
  await page.getByLabel("Access token").fill("sesame");
  await page.keyboard.press("Enter");
  await page.getByLabel("Full name").pressSequentially("Ada\n");
  await shown("This record is valid");
  await upload("name,kind,age\nAda,,\n");
  await shown("The file passed");
  expect(mishaps).toEqual([]);
});

test("each table has its form, and a plugin's op is run by the server", async () => {
  const { page, mishaps, messagesOf, upload, shown } = await openPage({
    rules: `[tables.people.validations]
      name = [{ op = "required" }]
      [tables.shoes.validations]
      count = [{ op = "any_of", value = [{ op = "even" }] }]`,
    files: {
      "even.mjs": `const check = ({ text }) => (text % 2 === 0 ? undefined : "must be even");
        export default { op: "even", summary: "It is even", options: {}, compile: () => ({ check }) };`,
    },
    args: "--plugin even.mjs",
  });
  await page.getByLabel("Table").selectOption("shoes");
  await page.getByLabel("count").pressSequentially("3");
  await until(() => messagesOf("count")).toEqual([expect.stringContaining("even")]);
  await page.getByLabel("count").pressSequentially("4");
  await until(() => messagesOf("count")).toEqual([]);
  await upload("count\n2\n");
  await shown("The file passed");
  expect(mishaps).toEqual([]);
});
