import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { expect, test } from "vitest";

/** Each layer, and those whose code it may run. Types may come from anywhere, and the files directly in src/ are shared. */
const LAYERS = {
  lazy: [],
  values: [],
  sql: ["values"],
  validators: ["values", "sql"],
  metrics: ["values"],
  config: ["values", "sql", "metrics"],
  import: ["values", "sql", "config", "read"],
  kernels: [],
  spill: [],
  engine: ["values", "sql", "metrics", "validators", "config", "kernels", "spill"],
  read: ["values", "kernels", "lazy"],
  verdict: ["values", "metrics", "config", "engine", "spill"],
  pipeline: ["values", "config", "import", "engine", "read", "spill", "verdict"],
  report: ["values", "read", "spill"],
  server: ["values", "config", "engine", "read", "spill", "pipeline", "report"],
  monitor: ["values", "metrics", "config", "verdict", "report"],
  init: ["values", "config", "import", "engine", "read", "spill", "pipeline"],
  cli: [
    "init",
    "monitor",
    "server",
    "parts",
    "cluster",
    "values",
    "config",
    "import",
    "engine",
    "read",
    "spill",
    "pipeline",
    "report",
    "lazy",
  ],
  parts: ["values", "config", "engine", "spill", "pipeline"],
  cluster: ["parts"],
};

// Parsing SQL is part of reading a rule file, so nothing that runs a predicate can reach the parser.
const layerOf = (path) =>
  path.startsWith("src/sql/parse") ? "config" : /^(?:src\/)?(\w+)\//.exec(path.replace(/^src\/[^/]*$/, ""))?.[1];
const sources = ["src", "validators"].flatMap((root) =>
  readdirSync(root, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(root, name.replaceAll("\\", "/"))),
);

function importsOf(path) {
  const found = readFileSync(path, "utf8").matchAll(
    /^(?:import|export) (?!type )[^;=]*?from "(.+)";$|import\("(.+?)"\)/gm,
  );
  return [...found]
    .map((match) => match[1] ?? match[2])
    .map((name) => (name.startsWith(".") ? join(dirname(path), name).replace(/\.js$/, ".ts") : name));
}

test("imports run one way", () => {
  const strays = sources.filter(layerOf).flatMap((path) => {
    const allowed = [undefined, layerOf(path), ...LAYERS[layerOf(path)]];
    return importsOf(path)
      .filter((target) => sources.includes(target) && !allowed.includes(layerOf(target)))
      .map((target) => `${path} → ${target}`);
  });
  expect(strays).toEqual([]);
});

test("the main import reaches nothing of Node's", () => {
  const reached = new Set(["src/index.ts"]);
  for (const path of reached) if (sources.includes(path)) importsOf(path).forEach((target) => reached.add(target));
  expect(reached).toContain("validators/required.ts");
  expect([...reached].filter((name) => name.startsWith("node:"))).toEqual([]);
});
