import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "**/node_modules"] },
  js.configs.recommended,
  ts.configs.recommended,
  // The type checker knows the globals.
  { rules: { "no-undef": "off", eqeqeq: "error", "no-eval": "error", "no-new-func": "error" } },
  {
    files: ["src/**/*.ts", "validators/**/*.ts"],
    ignores: ["src/kernels/assembly/**"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/unbound-method": "off",
      "@typescript-eslint/no-unused-vars": ["error", { varsIgnorePattern: "^_" }],
    },
  },
  // AssemblyScript's == is its strict comparison, and its integers are as wide as their type says.
  { files: ["src/kernels/assembly/**"], rules: { eqeqeq: "off", "no-loss-of-precision": "off" } },
);
