import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { expect, test } from "vitest";

/** A layer imports only from those before it, types included. The files directly in src/ are `base`, or else `entry`. */
const LAYERS =
  `base lazy values messages kernels batch sql model validators metrics config spill read import engine verdict
  pipeline report parts monitor init cluster server cli entry`.split(/\s+/);
const ENTRIES = ["src/index.ts", "src/engine.ts", "src/node.ts"];

const layerOf = (path) =>
  ENTRIES.includes(path) ? "entry" : (/^(?:src\/)?(\w+)\//.exec(path.replace(/^src\/[^/]*$/, ""))?.[1] ?? "base");

const sources = ["src", "validators"].flatMap((root) =>
  readdirSync(root, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(root, name.replaceAll("\\", "/"))),
);

function importsOf(path, { withTypes }) {
  const found = readFileSync(path, "utf8").matchAll(
    /^(?:import|export) (type )?[^;=]*?from "(.+)";$|import\("(.+?)"\)/gm,
  );
  return [...found]
    .filter(([, isType]) => withTypes || !isType)
    .map((match) => match[2] ?? match[3])
    .map((name) => (name.startsWith(".") ? join(dirname(path), name).replace(/\.js$/, ".ts") : name));
}

function reachedFrom(entry) {
  const reached = new Set([entry]);
  for (const path of reached)
    if (sources.includes(path)) importsOf(path, { withTypes: false }).forEach((target) => reached.add(target));
  return [...reached];
}

test("no import runs upward", () => {
  expect(new Set(sources.map(layerOf))).toEqual(new Set(LAYERS));
  const rank = (path) => LAYERS.indexOf(layerOf(path));
  const upward = sources.flatMap((path) =>
    importsOf(path, { withTypes: true })
      .filter((target) => sources.includes(target) && rank(target) > rank(path))
      .map((target) => `${path} → ${target}`),
  );
  expect(upward).toEqual([]);
});

test("the main import reaches nothing of Node's, and no kernel", () => {
  const reached = reachedFrom("src/index.ts");
  expect(reached).toContain("validators/required.ts");
  expect(reached.filter((name) => /^node:|^src\/(kernels|batch|engine\/batch)\//.test(name))).toEqual([]);
});

test("the stored formats lean on nothing of the engine's", () => {
  const imported = sources
    .filter((path) => path.startsWith("src/parts/format-"))
    .flatMap((path) => importsOf(path, { withTypes: true }));
  const others = imported.filter((name) => !/^node:|^src\/parts\/format-/.test(name));
  expect(new Set(others)).toEqual(new Set(["src/errors.ts", "src/config/toml-writer.ts"]));
});
