import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { noticeOf } from "../../src/monitor/notice.js";
import { Webhook } from "../../src/monitor/webhook.js";
import { check, lines } from "../support/check.js";
import { folderWith } from "../support/command.js";
import { checkOf } from "./support.js";

/** A server on this machine that gives these answers in turn: a status, "hang", "drip" or "drop". */
async function serverThat(...answers) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const answer = answers[requests.push({ method, url, headers, body: JSON.parse(await text(request)) }) - 1];
    if (answer === "drop") request.socket.destroy();
    else if (answer === "drip") response.write("never finished");
    else if (answer !== "hang") response.writeHead(answer, { location: "/elsewhere" }).end("s3cret");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { requests, url: `http://user:s3cret@127.0.0.1:${server.address().port}/s3cret` };
}

test.each([
  [[204], undefined],
  [["drip"], undefined],
  [[503, 429, 200], undefined],
  [[500, 500, 500], "the server answered 500 (3 tries)"],
  [[404], "the server answered 404"],
  [[307], "the server answered 307, and redirects are not followed; give the final URL"],
  [["drop", "drop", "drop"], "the connection failed with ECONNRESET (3 tries)"],
])("the answers %j", async (answers, failure) => {
  const { url, requests } = await serverThat(...answers);
  expect(await new Webhook(url, { timeoutMs: 20_000, pausesMs: [1, 1] }).post({ text: "é" })).toBe(failure);
  expect(requests).toMatchObject(answers.map(() => ({ method: "POST", url: "/s3cret", body: { text: "é" } })));
});

test("a server that never answers is given up on", async () => {
  const { url } = await serverThat("hang", "hang");
  const webhook = new Webhook(url, { timeoutMs: 50, pausesMs: [1] });
  expect(await webhook.post({})).toBe("there was no answer within 0.05 s (2 tries)");
});

test.each(["", "hooks.invalid/s3cret", "file:///s3cret"])("%j is refused without being shown", (url) => {
  expect(() => new Webhook(url)).toThrow(/^--notify needs a URL that starts with https:\/\/ or http:\/\/$/);
});

const RULES =
  '[validations]\nname = [{ op = "max_field_length", value = 3, id = "<!channel>", severity = "warning" }]\n' +
  checkOf('metric = "max"', 'column = "pay"', 'must_be = "< 100"');
const BAD = lines("name,pay", "Ines,73519", "Bo,1");

test("the notice names what missed, holds no cell, and calls nobody", async () => {
  const notice = noticeOf("v.toml", (await check(RULES, BAD)).summary);
  expect(notice.text.split("\n")).toEqual([
    "rowcheck v.toml failed: 2 rows, 0 invalid; 1 error, 1 warning; score 18.75",
    "• failed: pay max",
    "• warning: &lt;!channel&gt; (1 failing)",
  ]);
  expect(JSON.stringify(notice)).not.toMatch(/Ines|73519/);
});

test.each([
  ["passes", lines("name,pay", "Bo,1"), 0, []],
  ["warns", lines("name,pay", "Ines,1"), 0, [{ passed: true, warnings: 1 }]],
  ["fails", BAD, 1, [{ version: 1, passed: false, text: expect.stringContaining("failed") }]],
])("a run that %s keeps its verdict when the post is refused", async (_, data, code, bodies) => {
  const { url, requests } = await serverThat(403);
  const child = folderWith({ "v.toml": RULES, "d.csv": data }).start(`-c v.toml d.csv --notify ${url}`);
  const [said, printed, [status]] = await Promise.all([text(child.stderr), text(child.stdout), child.closed]);
  expect(status).toBe(code);
  expect(requests).toMatchObject(bodies.map((body) => ({ body, headers: { "content-type": "application/json" } })));
  expect(said.includes("note: could not notify: the server answered 403")).toBe(bodies.length > 0);
  expect(said + printed).not.toMatch(/s3cret|127\.0\.0\.1/);
});
