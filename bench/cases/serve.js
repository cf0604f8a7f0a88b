// `rowcheck serve` under a bounded load on loopback: records and uploads at once, with every answer checked.
// SERVE_SECONDS changes its length.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { here, median } from "../measure.js";
import { NOW, table } from "../tables.js";

const CONNECTIONS = 16;
const PERIODS = 6;
const UPLOAD_ROWS = 100_000;

const ORDER = {
  order_id: "3f2b8c1e-9d4a-4c7b-a1e5-6b0d2f8a9c34",
  placed_at: "2026-06-01T09:30:00Z",
  email: "mira.stone@shop.example",
  phone: "+441632960123",
  country: "GB",
  status: "paid",
  quantity: 3,
  amount: 41.5,
  currency: "GBP",
  note: "",
};

async function start() {
  const args = ["serve", "--config", here("rules/orders.toml"), "--now", NOW, "--port", "0", "--quiet"];
  const server = spawn(process.execPath, [here("../dist/cli.cjs"), ...args], {
    env: { ...process.env, ROWCHECK_TOKEN: "" },
  });
  const said = String(await once(server.stderr, "data"));
  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(said) ?? [];
  if (url === undefined) throw new Error(said);
  return { server, url };
}

/** @type {(url: string, agent: Agent, body: string | Buffer) => Promise<{ status?: number, answer: string }>} */
async function post(url, agent, body) {
  const sent = request(url, { method: "POST", agent, headers: { "content-type": "application/json" } });
  const [response] = await once(sent.end(body), "response");
  return { status: response.statusCode, answer: await text(response) };
}

/** @type {(pid: number | undefined) => number} */
const residentMegabytes = (pid) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1000;

export default async function serve() {
  const seconds = Number(process.env.SERVE_SECONDS ?? 30);
  const orders = table("orders", UPLOAD_ROWS);
  const upload = readFileSync(orders.file);
  const { server, url } = await start();
  const agent = new Agent({ keepAlive: true });
  const newPeriod = () => ({ waits: /** @type {number[]} */ ([]), uploads: 0 });
  let period = newPeriod();
  let sent = 0;
  let isOver = false;

  async function sendRecord() {
    const isBad = ++sent % 10 === 0;
    const began = performance.now();
    const body = JSON.stringify({ ...ORDER, note: `order ${sent}`, quantity: isBad ? 0 : 3 });
    const { status, answer } = await post(`${url}/validate`, agent, body);
    period.waits.push(performance.now() - began);
    return status === (isBad ? 422 : 200) && JSON.parse(answer).findings.length === Number(isBad);
  }
  async function sendFile() {
    const lines = (await post(`${url}/check`, agent, upload)).answer.trimEnd().split("\n");
    period.uploads++;
    return JSON.parse(lines.pop() ?? "").rows === orders.rows && lines.length === orders.bad;
  }
  let errors = 0;
  const clients = [sendFile, ...Array(CONNECTIONS).fill(sendRecord)].map(async (send) => {
    while (!isOver) if (!(await send().catch(() => false))) errors++;
  });

  console.log(`\n### The server: ${CONNECTIONS} connections posting records, and one uploading ${UPLOAD_ROWS} rows\n`);
  console.log("| Until second | Records/s | Median ms | 99th percentile ms | Uploads | Errors | Server MB |");
  console.log("|--:|--:|--:|--:|--:|--:|--:|");
  try {
    for (let count = 1, began = performance.now(); count <= PERIODS; count++) {
      await setTimeout((1000 * seconds) / PERIODS);
      const { waits, uploads } = period;
      const rate = (1000 * waits.length) / (performance.now() - began);
      [period, began] = [newPeriod(), performance.now()];
      const slow = waits.sort((a, b) => a - b)[Math.floor(0.99 * waits.length)] ?? NaN;
      const times = [median(waits), slow].map((ms) => ms.toFixed(1));
      const cells = [(count * seconds) / PERIODS, rate].map(Math.round);
      console.log(
        `| ${[...cells, ...times, uploads, errors, Math.round(residentMegabytes(server.pid))].join(" | ")} |`,
      );
    }
  } finally {
    isOver = true;
    await Promise.all(clients);
    agent.destroy();
    server.kill();
  }
  if (errors > 0) throw new Error(`${errors} requests failed or got a wrong answer`);
}
