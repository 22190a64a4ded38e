import { defineConfig } from "@playwright/test";
import tests from "../playwright.config";

export default defineConfig({
  ...tests,
  testDir: ".",
  outputDir: "../test-results",
  // Times are only fair one test at a time.
  workers: 1,
  reporter: "list",
  timeout: 300_000,
  expect: { timeout: 120_000 },
  webServer: [tests.webServer ?? []].flat().map((server) => ({ ...server, cwd: ".." })),
});
