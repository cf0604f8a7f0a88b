import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const COMMAND = resolve(JSON.parse(readFileSync("package.json", "utf8")).bin.rowcheck);

/** A folder with these files, removed after the test, in which the built command can be run. */
export function folderWith(files = {}) {
  const root = mkdtempSync(join(tmpdir(), "rowcheck-test-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const argsOf = (args) => (typeof args === "string" ? args.split(" ").filter(Boolean) : args);

  return {
    root,
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    list: (name = ".") => readdirSync(path(name)).sort(),
    run(args, { node = [], env, ...options } = {}) {
      const settings = { cwd: root, encoding: "utf8", maxBuffer: 1 << 28, env: { ...process.env, ...env }, ...options };
      const { status, stdout, stderr } = spawnSync(process.execPath, [...node, COMMAND, ...argsOf(args)], settings);
      return {
        status,
        stdout,
        stderr,
        get findings() {
          return stdout
            .split("\n")
            .filter(Boolean)
            .map((line) => JSON.parse(line));
        },
      };
    },
    start(args, { env } = {}) {
      const child = spawn(process.execPath, [COMMAND, ...argsOf(args)], { cwd: root, env: { ...process.env, ...env } });
      child.stdin.on("error", () => {});
      onTestFinished(() => void child.kill("SIGKILL"));
      return Object.assign(child, { closed: once(child, "close") });
    },
  };
}
