// The built page in Firefox. Playwright drives only a build of its own, so Puppeteer drives this one.
import { expect, test } from "@playwright/test";
import { launch } from "puppeteer-core";
import { executable } from "../../playwright.config";
import { inspect, TWO_MAXIMAL } from "./painted";

test("Firefox gives a verdict, and draws states and arrows in both themes", async ({ baseURL }) => {
  const browser = await launch({ browser: "firefox", executablePath: executable("FIREFOX", "firefox-esr", "firefox") });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(`${baseURL}?example=two-maximal`);
    const verdict = await page.waitForSelector("#verdict[data-state=enforceable]");
    expect(await verdict?.evaluate((it) => it.textContent)).toContain("the plant was in 5 one step ago");
    await page.click("[role=tab]::-p-text(BTS)");
    await page.waitForSelector(".figure[data-state=ready] [data-node]");
    for (const theme of ["light", "dark"]) {
      await page.evaluate((theme) => document.documentElement.setAttribute("data-theme", theme), theme);
      expect(await page.evaluate(inspect, ".canvas")).toEqual(TWO_MAXIMAL);
      expect(await page.evaluate(inspect, ".figure-surface")).toMatchObject({ states: 17, faults: [] });
    }
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
