import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../test/support/command.js";
import { visit } from "./support/browser.js";

test("the mishaps that other tests rule out are noticed", async () => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="style-src 'none'"><style>p{}</style>`;
  const folder = folderWith({ "bad.html": `${policy}<script>alert("hello"); throw new Error("broken")</script>` });
  const { mishaps } = await visit(pathToFileURL(folder.path("bad.html")).href);
  await expect
    .poll(() => mishaps)
    .toEqual(expect.arrayContaining([expect.stringContaining("style-src"), "dialog: hello", "error: broken"]));
});
