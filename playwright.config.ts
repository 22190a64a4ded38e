import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const port: string = process.env.PORT ?? "8099";

function chromium(): string | undefined {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, "chromium"));
  return process.env.CHROMIUM ?? onPath.find(existsSync);
}

export default defineConfig({
  testDir: "tests/browser",
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  // On a busy machine a time-out gets one more try. The report then calls the test flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 15_000,
    launchOptions: { executablePath: chromium() },
  },
  webServer: {
    command: `npx sirv dist --dev --quiet --host 127.0.0.1 --port ${port}`,
    url: `http://127.0.0.1:${port}/`,
  },
});
