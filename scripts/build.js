// Builds dist/: the WebAssembly kernels, the bundles and the type declarations; and the rule file's schema.
// The code is bundled because loading a hundred modules would double the command's start-up time.
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { build } from "esbuild";

/** @type {(script: string, ...args: string[]) => Promise<unknown>} */
const run = (script, ...args) =>
  promisify(execFile)(process.execPath, [createRequire(import.meta.url).resolve(script), ...args]);

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  run("./build-kernels.js"),
  run("typescript/bin/tsc", "-p", "scripts/tsconfig.types.json"),
  run("./build-browser-parsers.js"),
  run("./build-schema.js"),
  run("./build-page.js"),
  build({
    entryPoints: {
      index: "src/index.ts",
      engine: "src/engine.ts",
      node: "src/node.ts",
      cli: "src/cli/main.ts",
      worker: "src/pipeline/worker.ts",
      "server/checker": "src/server/upload/checker.ts",
      "lazy/node": "src/lazy/node.ts",
      "lazy/luxon": "src/lazy/luxon.ts",
    },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2023",
    packages: "external",
    external: ["#*"],
    tsconfigRaw: {},
    logLevel: "warning",
  }),
]);
