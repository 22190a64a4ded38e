import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import compat from "eslint-plugin-compat";
import ts from "typescript-eslint";

export default defineConfig(
  globalIgnores(["dist", "target", "test-results", "fuzz"]),
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // These run as they are, so their types are in JSDoc, and tsc knows the browser's globals.
    files: ["www/**/*.js", "scripts/*.js", "*.js"],
    rules: { "@typescript-eslint/explicit-function-return-type": "off", "no-undef": "off" },
  },
  {
    // Holds them to .browserslistrc. tests/browser/oldest.spec.ts does so for their syntax, and for the Rust code.
    files: ["www/**/*.js"],
    extends: [compat.configs["flat/recommended"]],
    settings: { lintAllEsApis: true },
  },
);
