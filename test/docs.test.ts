// Runs the manual. Each page's blocks run in order, in one folder:
// - `sh` lines must reach a verdict, and `console` lines must also print what the page shows. Lines that build or
//   measure the project itself are left to .ci/run. A command that needs other machines goes in a `text` block.
// - `toml` blocks must load, and `js` blocks must run and print what their `console.log` lines say in a comment.
// - A block that opens with a file's name in a comment is saved as that file.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, resolve } from "node:path";
import { dirname, join } from "node:path/posix";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import YAML from "yaml";
import { createProgram } from "../src/cli/grammar/program.js";
import { loadConfig } from "../src/node.js";
import { COMMAND, folderWith } from "./support/command.js";
import { MANUAL_FILES } from "./support/manual-files.js";
import { PAGES } from "./support/manual.js";

const has = (tool) => spawnSync(tool, ["--version"]).status === 0;
const script = (body) => `#!/bin/sh\n${body}\n`;
const TOOLS = {
  rowcheck: script(`exec "${process.execPath}" "${COMMAND}" "$@"`),
  "load-orders": script(""),
  dbt: script(""),
};
const USUAL_ADDRESS = /(localhost|127\.0\.0\.1):8080/g;

/** What the browser example finds on its page. */
const PAGE_GLOBALS = `
import { loadConfig } from "rowcheck/node";
globalThis.fetch = async () => Response.json(await loadConfig("v.toml"));
globalThis.navigator ??= { language: "en" };
globalThis.form = undefined;
`;

async function startWebhook() {
  const server = createServer((request, response) => request.resume().on("end", () => response.end()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** A reader's folder, with rowcheck installed and the samples at hand. */
async function openDesk() {
  const folder = folderWith(MANUAL_FILES);
  for (const name of ["config", "samples"]) cpSync(name, folder.path(name), { recursive: true });
  mkdirSync(folder.path("node_modules/.bin"), { recursive: true });
  symlinkSync(resolve("."), folder.path("node_modules/rowcheck"));
  const bin = folder.path("node_modules/.bin");
  for (const [name, body] of Object.entries(TOOLS)) writeFileSync(join(bin, name), body, { mode: 0o755 });
  const env = {
    ...process.env,
    PATH: bin + delimiter + process.env.PATH,
    WEBHOOK: await startWebhook(),
    no_proxy: "*",
  };
  let address;

  async function run(program, ...args) {
    const child = spawn(program, args, { cwd: folder.root, env, stdio: ["ignore", "pipe", "pipe"] });
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    return { status, stdout, stderr };
  }

  /** The server takes a free port in place of the usual one. */
  async function serve(line) {
    const server = folder.start(`${line.replace("rowcheck ", "")} --port 0`);
    const output = String(await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]));
    [address] = /127\.0\.0\.1:\d+/.exec(output) ?? expect.unreachable(output);
    return output.replace(address, "127.0.0.1:8080");
  }

  async function type(line) {
    if (line.startsWith("rowcheck serve")) return serve(line.replace(/\s+#.*/, ""));
    const command = line.replaceAll(USUAL_ADDRESS, () => address ?? expect.unreachable("no server was started"));
    const { status, stdout } = await run("bash", "-o", "pipefail", "-c", `exec 2>&1; ${command}`);
    expect(status, `${line}\n${stdout}`).toBeOneOf(line.includes("rowcheck ") ? [0, 1] : [0]);
    return stdout;
  }

  return { ...folder, run, type };
}

const isRun = (line) => /^(?!npm |node |git |cd |#)(.* )?(rowcheck|curl|sed) /.test(line);
const commandsIn = (code) => code.replaceAll("\\\n", "").split("\n").filter(isRun);

const RUNNERS = {
  async sh(code, desk) {
    for (const line of commandsIn(code)) await desk.type(line);
  },
  async console(code, desk) {
    for (const [, line, shown] of code.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      if (isRun(line)) expect((await desk.type(line)).trim(), line).toBe(shown.trim());
    }
  },
  async toml(code, desk) {
    writeFileSync(desk.path("block.toml"), code);
    const plugins = [desk.path("ops.mjs")].filter((path) => existsSync(path));
    await loadConfig(desk.path("block.toml"), { plugins });
  },
  async js(code, desk) {
    writeFileSync(desk.path("globals.mjs"), code.includes("new FormData(form)") ? PAGE_GLOBALS : "");
    writeFileSync(desk.path("block.mjs"), code);
    const { status, stdout, stderr } = await desk.run(process.execPath, "--import", "./globals.mjs", "block.mjs");
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    for (const [, shown] of code.matchAll(/console\.log\(.*; \/\/ (.*)/g)) expect(stdout.split("\n")).toContain(shown);
  },
  async yaml(code, desk) {
    YAML.parse(code);
    for (const [, line] of code.matchAll(/(?:run|script): (?:npx )?(rowcheck .*)/g)) await desk.type(line);
  },
  json: (code) => JSON.parse(code),
};

describe.each(PAGES)("$path", ({ path, blocks, links }) => {
  test("its links lead somewhere", () => {
    const broken = links
      .filter((link) => !/^https?:/.test(link))
      .filter((link) => {
        const [file, anchor] = link.split("#");
        const target = file === "" ? path : join(dirname(path), file);
        return anchor ? !PAGES.find((page) => page.path === target)?.anchors.includes(anchor) : !existsSync(target);
      });
    expect(broken).toEqual([]);
  });

  const examples = blocks.filter(({ language }) => language in RUNNERS);
  if (examples.length === 0) return;
  const tools = examples.some(({ code }) => code.includes("curl ")) ? ["bash", "curl"] : ["bash"];
  test.runIf(tools.every(has))("its examples run", async () => {
    const desk = await openDesk();
    for (const { language, code } of examples) {
      const [, name] = /^(?:#|\/\/) ([\w-]+\.\w+)\n/.exec(code) ?? [];
      if (name !== undefined) writeFileSync(desk.path(name), code);
      await RUNNERS[language](code, desk);
    }
  });
});

test.runIf(has("python3"))("the function for Python's schedulers gives a verdict, or raises", async () => {
  const { code } = PAGES.flatMap(({ blocks }) => blocks).find(({ code }) => code.includes("def rowcheck("));
  const desk = await openDesk();
  const call = (file) => desk.run("python3", "-c", `${code}\nprint(rowcheck("-c", "v.toml", "${file}")["passed"])`);
  expect((await call("orders.csv")).stdout).toBe("True\n");
  expect((await call("export.csv")).stdout).toMatch(/False\n$/);
  expect((await call("absent.csv")).stderr).toContain("no verdict (exit 2)");
});

test("commands that are only shown use flags that exist", () => {
  const program = createProgram(() => {});
  const shown = PAGES.flatMap(({ blocks }) => blocks).flatMap(({ language, code }) =>
    language === "text" ? commandsIn(code) : [],
  );
  expect(shown).not.toEqual([]);
  for (const line of shown) {
    const words = line.split(" ");
    const { options } = program.commands.find((command) => command.name() === words[1]) ?? program;
    const known = options.flatMap(({ short, long }) => [short, long]);
    expect(
      words.filter((word) => /^--?[a-z]/.test(word) && !known.includes(word)),
      line,
    ).toEqual([]);
  }
});

test("the README leads to every page", () => {
  const reached = new Set(["README.md"]);
  for (const path of reached) {
    for (const link of PAGES.find((page) => page.path === path)?.links ?? [])
      reached.add(join(dirname(path), link.split("#")[0]));
  }
  expect(PAGES.map(({ path }) => path).filter((path) => !reached.has(path))).toEqual([]);
});
