// Wheels, trackpads and swipes, on the plant and on a figure, and the page inside another.
import type { FrameLocator, Locator, Page } from "@playwright/test";
import { within, type Point } from "./drawing";
import { button, expect, test, visit } from "./fixtures";
import { Host } from "./host";

const SURFACES = [".canvas", ".figure-surface"];

const host = new Host();
test.beforeAll(() => host.start());
test.afterAll(() => { host.stop(); });

async function camera(surface: Locator): Promise<{ x: number; y: number; scale: number }> {
  const transform = await surface.locator("svg > g").first().getAttribute("transform");
  const [x, y, scale] = (transform?.match(/-?[\d.]+/g) ?? []).map(Number);
  return { x, y, scale };
}

async function showBts(page: Page | FrameLocator): Promise<void> {
  await page.getByRole("tab", { name: "BTS" }).click();
  await expect(page.locator(".figure")).toHaveAttribute("data-state", "ready");
}

const scrolled = (page: Page): Promise<number> => page.evaluate(() => scrollY);

/** Puts the example in a long page of another origin, with the HTML that Share gives, as `change` leaves it. */
async function embed(page: Page, change = (html: string): string => html): Promise<FrameLocator> {
  await visit(page, "?example=two-maximal");
  await button(page, "Share").click();
  const snippet = await page.getByLabel("HTML to embed").inputValue();
  const body = `<textarea>old a lines\nlines b old</textarea>${change(snippet)}<div style="height: 3000px"></div>`;
  host.site = new Map([["index.html", Buffer.from(`<!doctype html><link rel="icon" href="data:,">${body}`)]]);
  await page.goto(host.url);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("#verdict")).toHaveAttribute("data-state", "enforceable");
  return frame;
}

for (const selector of SURFACES) {
  test(`on ${selector}, a swipe pans, and a pinch or a wheel zooms`, async ({ page }) => {
    await visit(page, "?example=two-maximal");
    await showBts(page);
    const surface = page.locator(selector);
    const [start, at] = [await camera(surface), await within(surface)];
    const zoom = async (): Promise<number> => (await camera(surface)).scale / start.scale;
    await page.mouse.move(at.x, at.y);
    for (const [x, y] of [[30, 0], [0, 6], [0, 14]]) await page.mouse.wheel(x, y);
    await expect.poll(() => camera(surface)).toEqual({ x: expect.closeTo(start.x - 30, 1), y: expect.closeTo(start.y - 20, 1), scale: start.scale });

    await page.mouse.wheel(0, -120);
    await expect.poll(zoom).toBeCloseTo(Math.exp(0.24));
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, 24);
    await expect.poll(zoom).toBeCloseTo(1);

    await surface.evaluate((element, { x, y }) => {
      for (const [type, scale] of [["gesturestart", 1], ["gesturechange", 1.2], ["gesturechange", 1.5]] as const) {
        element.dispatchEvent(Object.assign(new Event(type, { cancelable: true }), { scale, clientX: x, clientY: y }));
      }
    }, at);
    await expect.poll(zoom).toBeCloseTo(1.5);
  });

  test(`over ${selector} in a frame, the wheel scrolls the host unless Ctrl is down`, async ({ page }) => {
    const frame = await embed(page);
    await showBts(frame);
    const surface = frame.locator(selector);
    const [start, at] = [await camera(surface), await within(surface)];
    await page.mouse.move(at.x, at.y);
    await page.mouse.wheel(0, 60);
    await expect.poll(() => scrolled(page)).toBe(60);
    expect(await camera(surface)).toEqual(start);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, -20);
    await expect.poll(async () => (await camera(surface)).scale).toBeGreaterThan(start.scale);
  });
}

for (const [kind, change] of [
  ["as Share gives it", (html: string) => (expect(html).toContain('allow="clipboard-write"'), html)],
  ["without leave to use the clipboard", (html: string) => html.replace(/ allow=".*?"/, "")],
] as const) {
  test(`in a frame ${kind}, what was cut comes back`, async ({ page }) => {
    const frame = await embed(page, change);
    const names = (): Promise<string[]> => frame.locator("[data-state-name] .node-text").allTextContents();
    await page.locator("textarea").selectText();
    await page.keyboard.press("Control+c");
    const { x, y } = await within(frame.locator('[data-state-name="5"] .node-body'));
    await page.mouse.click(x, y);
    await page.keyboard.press("Control+x");
    await expect.poll(names).not.toContain("5");
    await page.keyboard.press("Control+v");
    await expect.poll(async () => (await names()).sort().join("")).toBe("012345678");
  });
}

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 375, height: 740 } });

  /** The verdict's last row moves all that is below it. */
  async function visitSettled(page: Page): Promise<void> {
    await visit(page, "?example=two-maximal");
    await expect(page.getByRole("group", { name: "First decision" })).toBeVisible();
  }

  async function swipe(page: Page, from: Point, by: Point): Promise<void> {
    const session = await page.context().newCDPSession(page);
    for (let step = 0; step <= 8; step++) {
      const touchPoints = [{ x: from.x + (by.x * step) / 8, y: from.y + (by.y * step) / 8 }];
      await session.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  for (const selector of SURFACES) {
    test(`swipes on ${selector} scroll the page, and cannot lose the drawing`, async ({ page }) => {
      await visitSettled(page);
      await showBts(page);
      const surface = page.locator(selector);
      await surface.evaluate((element) => { element.scrollIntoView({ block: "center" }); });
      const start = await camera(surface);
      for (let times = 0; times < 3; times++) await swipe(page, await within(surface, 0.95, 0.02), { x: -300, y: 0 });
      const panned = await camera(surface);
      expect(panned.x).toBeLessThan(start.x - 100);
      const rights = await surface.locator(".node-body").evaluateAll((all) => all.map((it) => it.getBoundingClientRect().right));
      expect(Math.max(...rights)).toBeGreaterThan(40);

      const [before, way] = [await scrolled(page), selector === ".canvas" ? -1 : 1];
      await swipe(page, await within(surface, 0.8, 0.5), { x: 0, y: 160 * way });
      await expect.poll(async () => (before - (await scrolled(page))) * way).toBeGreaterThan(80);
      expect(await camera(surface)).toEqual(panned);
    });
  }

  test("a state is dragged upward without scrolling the page", async ({ page }) => {
    await visitSettled(page);
    const body = page.locator('[data-state-name="4"] .node-body');
    const from = await within(body);
    await swipe(page, from, { x: 0, y: -80 });
    await expect.poll(async () => from.y - (await within(body)).y).toBeGreaterThan(60);
    expect(await scrolled(page)).toBe(0);
  });
});
