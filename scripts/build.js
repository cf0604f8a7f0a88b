// Builds dist/: the WebAssembly kernels, the bundles and the type declarations; and the rule file's schema.
import { execFile } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { build } from "rolldown";

/** @type {(script: string) => Promise<unknown>} */
const run = (script) => promisify(execFile)(process.execPath, [createRequire(import.meta.url).resolve(script)]);

const PACKAGES = /^(node:|@?[a-z][^:]*$)/;

const buildLibrary = () =>
  build({
    input: {
      index: "./src/index.ts",
      engine: "./src/engine.ts",
      node: "./src/node.ts",
      "server/checker": "./src/server/upload/checker.ts",
      "lazy/node": "./src/lazy/node.ts",
      "lazy/luxon": "./src/lazy/luxon.ts",
    },
    external: [PACKAGES, /^#/],
    platform: "neutral",
    tsconfig: false,
    output: { dir: "dist", chunkFileNames: "chunks/[name]-[hash].js", comments: false },
  });

/**
 * What every run needs goes in one CommonJS file: Node's loader of ES modules alone would take longer to start than
 * checking a small file does. What is imported on demand stays apart.
 * @type {(name: string, input: string) => Promise<unknown>}
 */
const buildProgram = (name, input) =>
  build({
    input: { [name]: input },
    external: PACKAGES,
    platform: "node",
    tsconfig: false,
    resolve: { alias: { "#luxon": resolve("src/lazy/node.ts"), "#parsers": resolve("src/lazy/node.ts") } },
    preserveEntrySignatures: false,
    output: {
      dir: "dist",
      format: "cjs",
      strict: true,
      comments: false,
      entryFileNames: "[name].cjs",
      chunkFileNames: `${name}/[name].cjs`,
    },
  });

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  run("./build-kernels.js"),
  run("./build-types.js"),
  run("./build-browser-parsers.js"),
  run("./build-schema.js"),
  run("./build-page.js"),
  buildLibrary(),
  buildProgram("cli", "./src/cli/main.ts"),
  buildProgram("worker", "./src/pipeline/worker.ts"),
]);
chmodSync("dist/cli.cjs", 0o755);
