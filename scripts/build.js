// Builds dist/: the WebAssembly kernels, the bundles and the type declarations; and the rule file's schema.
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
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

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  run("./build-kernels.js"),
  run("./build-types.js"),
  run("./build-browser-parsers.js"),
  run("./build-schema.js"),
  run("./build-page.js"),
  buildLibrary(),
  run("./build-programs.js"),
]);
