import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const lazy = fileURLToPath(new URL("src/lazy/node.ts", import.meta.url));

export default defineConfig({
  resolve: { alias: { "#luxon": lazy, "#parsers": lazy } },
  // No test measures time; the limit only ends a hang, even on a busy machine.
  test: { include: ["test/**/*.test.ts"], restoreMocks: true, testTimeout: 300_000, hookTimeout: 300_000 },
});
