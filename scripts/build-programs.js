// Builds the command and the worker thread. What every run needs goes in one CommonJS file: Node's loader of
// ES modules alone would take longer to start than checking a small file does. What is imported on demand stays apart.
import { chmodSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "rolldown";
import { licencesOf } from "./licences.js";

/** Nearly every run loads these, and finding their files takes longer than running them. */
const BUNDLED = ["commander", "@iarna/toml", "@eslint-community/regexpp"];

/** @type {(id: string) => boolean} */
const isBundled = (id) => BUNDLED.some((name) => id === name || id.startsWith(`${name}/`));

/** @type {import("rolldown").Plugin} */
const BUNDLE_LAZY_ONES = {
  name: "bundle-lazy-ones",
  transform: (code) =>
    code.replace(/onFirstUse\("(.+?)"\)/g, (call, id) => (isBundled(id) ? `() => require("${id}")` : call)),
};

/** @type {{ imports: Record<string, string> }} */
const { imports } = JSON.parse(readFileSync("package.json", "utf8"));

/** Asking Node where the kernels and the worker are takes each thread some milliseconds. @type {import("rolldown").Plugin} */
const RESOLVE_AHEAD = {
  name: "resolve-ahead",
  transform: (code) =>
    code.replace(
      /createRequire\(import\.meta\.url\)\.resolve\("(#kernels|#worker)"\)/g,
      (_, id) => `__dirname + "${imports[id]?.replace("./dist", "")}"`,
    ),
};

/** @type {(name: string, input: string, licences?: string) => Promise<unknown>} */
const buildProgram = (name, input, licences) =>
  build({
    input: { [name]: input },
    external: (id) => /^(node:|@?[a-z][^:]*$)/.test(id) && !isBundled(id),
    platform: "node",
    tsconfig: false,
    resolve: { alias: { "#luxon": resolve("src/lazy/node.ts"), "#parsers": resolve("src/lazy/node.ts") } },
    preserveEntrySignatures: false,
    checks: { eval: false },
    plugins: [RESOLVE_AHEAD, licences !== undefined && BUNDLE_LAZY_ONES],
    output: {
      dir: "dist",
      format: "cjs",
      strict: true,
      comments: false,
      // Plain ASCII needs no decoding, and half the memory.
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
      postFooter: ({ isEntry }) => (isEntry && licences) || "",
      entryFileNames: "[name].cjs",
      chunkFileNames: `${name}/[name].cjs`,
    },
  });

await Promise.all([
  buildProgram("cli", "./src/cli/launch.ts"),
  buildProgram("main", "./src/cli/main.ts", licencesOf(BUNDLED)),
  buildProgram("worker", "./src/pipeline/parallel/worker.ts"),
]);
chmodSync("dist/cli.cjs", 0o755);
