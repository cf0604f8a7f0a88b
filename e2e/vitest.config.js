import { defineConfig } from "vitest/config";
import base from "../vitest.config.js";

// Apart from the other tests, so that those need no browser.
export default defineConfig({
  ...base,
  test: { ...base.test, include: ["e2e/**/*.test.ts"], fileParallelism: false, expect: { poll: { timeout: 60_000 } } },
});
