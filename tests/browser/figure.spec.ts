// The read-only figure, as the BTS view shows it, and the gallery.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { button, example, expect, expectAccessible, type Model, test, visit } from "./fixtures";

const node = (page: Page, index: number): Locator => page.locator(`.figure [data-node="${String(index)}"]`);

async function showBts(page: Page): Promise<void> {
  await visit(page, "?example=two-maximal");
  await page.getByRole("tab", { name: "BTS" }).click();
  await expect(page.locator(".figure")).toHaveAttribute("data-state", "ready");
}

async function box(locator: Locator): Promise<{ x: number; y: number; width: number; height: number }> {
  const found = await locator.boundingBox();
  if (!found) throw new Error("not on screen");
  return found;
}

test("a figure pans and zooms, and a drag selects nothing", async ({ page }) => {
  await showBts(page);
  const first = node(page, 0).locator(".node-body");
  const before = await box(first);
  const [x, y] = [before.x + before.width / 2, before.y + before.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 40, y + 30, { steps: 2 });
  await page.mouse.up();
  await expect.poll(async () => (await box(first)).x - before.x).toBeCloseTo(40, -1);
  await expect(page.locator(".figure .selected")).toHaveCount(0);

  await page.mouse.wheel(0, -120);
  await expect.poll(async () => (await box(first)).width / before.width).toBeGreaterThan(1.2);
  await button(page, "Show the whole figure").click();
  for (const each of await page.locator(".figure [data-node]").all()) await expect(each).toBeInViewport({ ratio: 1 });
});

test("a pinch zooms a figure", async ({ page }) => {
  await showBts(page);
  const [before, pane] = [await box(node(page, 0)), await box(page.locator(".figure"))];
  const session = await page.context().newCDPSession(page);
  for (const [type, apart] of [["touchStart", 40], ["touchMove", 60], ["touchMove", 80]] as const) {
    const touchPoints = [-apart, apart].map((by) => ({ x: pane.x + pane.width / 2 + by, y: pane.y + pane.height / 2 }));
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await expect.poll(async () => (await box(node(page, 0))).width / before.width).toBeCloseTo(2, 1);
});

test("nodes are reached and selected by keyboard", async ({ page }) => {
  await showBts(page);
  await node(page, 0).focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(page.locator(".figure .selected")).toBeFocused();
  await expect(node(page, 0)).not.toBeFocused();
  await page.keyboard.press("Escape");
  await expect(page.locator(".figure .selected")).toHaveCount(0);
});

test("a figure is saved in each format", async ({ page }) => {
  await showBts(page);
  for (const [kind, name, mark] of [
    ["SVG", "bts.svg", ">{b, c}</text>"],
    ["PNG", "bts.png", "IDAT"],
    ["DOT", "bts.dot", 'label="{b, c}"'],
    ["TikZ", "bts.tex", String.raw`$\{$b, c$\}$`],
  ]) {
    await button(page, "Save the figure").click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, kind).click()]);
    expect(download.suggestedFilename()).toBe(name);
    expect(readFileSync(await download.path(), "latin1")).toContain(mark);
  }
});

test("the gallery shows every example with its picture", async ({ page }) => {
  const index = JSON.parse(readFileSync("www/examples/index.json", "utf8")) as { name: string; point: string }[];
  await visit(page);
  await button(page, "Examples").click();
  for (const { name, point } of index) {
    const card = page.locator(`[data-example="${name}"]`);
    await expect(card).toContainText(point);
    const model: Model & { automata?: Model[] } = example(name);
    await expect(card.locator(".node-body")).toHaveCount((model.automata ?? [model]).flatMap((it) => it.states).length);
  }
  await expectAccessible(page);
});
