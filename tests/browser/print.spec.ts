// The page on paper.
import type { Page } from "@playwright/test";
import { expect, expectVerdict, openModel, test, visit } from "./fixtures";
import { inspect, TWO_MAXIMAL } from "./painted";
import { nodes, show } from "./views";

/** What A4 leaves within the margins, in CSS pixels. */
const SHEET = { width: 688, height: 1016 };

/** The elements that stick out of the sheet, or out of a box that clips them. */
function cutOff(page: Page): Promise<string[]> {
  return page.locator(":is(#verdict, .events, #views-panel) :is(p, td), .node-body, .edge-line").evaluateAll((all) =>
    all.flatMap((element) => {
      const box = element.getBoundingClientRect();
      for (let outer = element.parentElement; outer && box.width > 1; outer = outer.parentElement) {
        const { left, top, right, bottom } = outer.getBoundingClientRect();
        const clips = !outer.parentElement || outer.matches("svg") || getComputedStyle(outer).overflow !== "visible";
        if (clips && Math.max(left - box.left, top - box.top, box.right - right, box.bottom - bottom) > 1) return [element.outerHTML];
      }
      return [];
    }),
  );
}

for (const [example, tab] of [["museum", "BTS"], ["museum", "Leak"], ["museum", "Observer"], ["reveal-late", "BTS"], ["two-maximal", "Supervisor"]]) {
  test(`${example}'s ${tab} view prints uncut on one sheet, however it was zoomed`, async ({ page }) => {
    await visit(page, `?example=${example}`);
    await expectVerdict(page, "enforceable");
    await show(page, tab);
    if (tab !== "Leak") await expect(nodes(page).first()).toBeAttached();
    await expect(page.locator("#views-panel [aria-busy=true]")).toHaveCount(0);
    for (let times = 0; times < 3; times++) await page.locator(".canvas").press("+");
    const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
    expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);
    await expect(page.locator(".canvas > svg")).not.toHaveAttribute("viewBox");

    await page.emulateMedia({ media: "print" });
    await page.setViewportSize(SHEET);
    await expect.poll(() => cutOff(page)).toEqual([]);
    for (const part of ["#verdict", ".canvas", "#views-panel"]) await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
  });
}

test("a figure that changes while the page is laid out for paper is fitted again", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Observer", "Grow");
  await expect(nodes(page)).toHaveCount(1);
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize(SHEET);
  await expect(page.locator(".figure-surface > svg")).toHaveAttribute("viewBox");
  await page.locator(".segments button", { hasText: "Result" }).dispatchEvent("click");
  await expect(nodes(page).nth(2)).toBeAttached();
  await expect.poll(() => cutOff(page)).toEqual([]);
});

test("a long leak and many events shrink to the sheet's width", async ({ page }) => {
  const numbers = [...Array(16).keys()];
  await visit(page);
  await openModel(page, {
    alibi: 1,
    events: numbers.map((index) => ({ name: `event ${index}` })),
    states: [...numbers, 16].map((index) => ({ name: `${index}`, initial: index === 0, secret: index === 16 })),
    transitions: numbers.map((index) => ({ from: `${index}`, event: `event ${index}`, to: `${index + 1}` })),
  });
  await expect(page.locator(".timeline")).toContainText("event 15");
  await page.setViewportSize({ ...SHEET, height: 3000 });
  await page.emulateMedia({ media: "print" });
  await expect.poll(() => cutOff(page)).toEqual([]);
});

test("the sheet is light, whichever theme the system or the user chose", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await visit(page, "?example=two-maximal");
  await page.evaluate(() => document.documentElement.setAttribute("data-theme", "dark"));
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  expect(await page.evaluate(inspect, ".canvas")).toEqual(TWO_MAXIMAL);
});
