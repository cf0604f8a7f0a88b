import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { loadConfig } from "../../src/pipeline/load/load-config.js";
import { startServer } from "../../src/server/server.js";
import { folderWith } from "./command.js";

export const PEOPLE = `[validations]
name = [{ op = "required", message = { en = "is needed", ar = "مطلوب" } }]
age = [{ op = "min_value", value = 18 }]`;

/** A server in this process, on a free loopback port, closed after the test. */
export async function serving(rules = PEOPLE, { files, limits, run, ...settings } = {}) {
  const folder = folderWith({ "v.toml": rules, ...files });
  const plugins = run?.plugins?.map(folder.path);
  const log = [];
  const server = await startServer(await loadConfig(folder.path("v.toml"), { plugins }), {
    host: "127.0.0.1",
    port: 0,
    concurrency: 4,
    limits: { bytes: 1 << 28, seconds: 300, ...limits },
    run: { threads: 1, ...run, plugins },
    log: (line) => log.push(line),
    logFault: (message) => log.push(message),
    ...settings,
  });
  onTestFinished(() => server.close());
  return { ...server, ...clientOf(server.url), folder, log };
}

/** The built command, on a free loopback port. */
export async function servingCommand(files, args = "", env = {}) {
  const folder = folderWith(files);
  const child = folder.start(`serve -c v.toml --port 0 ${args}`, { env: { ROWCHECK_TOKEN: "", ...env } });
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  await until(() => said).toMatch(/listening on \S+\n|rowcheck:/);
  const url = /listening on (\S+)/.exec(said)?.[1];
  expect(url, said).toBeDefined();
  return { url, ...clientOf(url), child, folder, said: () => said };
}

export const until = (read) => expect.poll(read, { timeout: 120_000, interval: 20 });

function clientOf(url) {
  /** A request whose body the test writes itself. */
  function open(path, headers = {}, method = "POST") {
    const sending = request(url + path, { method, headers, agent: false }).on("error", () => {});
    onTestFinished(() => void sending.destroy());
    const response = new Promise((resolve) => sending.once("response", resolve));
    async function answer() {
      const received = await response;
      const lines = [];
      for await (const line of createInterface({ input: received })) lines.push(JSON.parse(line));
      return { status: received.statusCode, headers: received.headers, lines, last: lines.at(-1) };
    }
    return Object.assign(sending, { response, answer });
  }

  /** Sends every byte before reading any, as a browser does, and gives all that comes until the server hangs up. */
  async function sendThenRead(bytes, { halfClose = false } = {}) {
    const socket = connect(new URL(url).port, "127.0.0.1").pause();
    onTestFinished(() => void socket.destroy());
    await once(socket, "connect");
    await new Promise((resolve, reject) => socket.on("error", reject)[halfClose ? "end" : "write"](bytes, resolve));
    return Buffer.concat(await socket.toArray()).toString();
  }

  return {
    open,
    sendThenRead,
    get: (path, headers) => open(path, headers, "GET").end().answer(),
    post: (path, body, headers) => open(path, headers).end(body).answer(),
  };
}
