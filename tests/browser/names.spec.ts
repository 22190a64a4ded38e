// A hidden event can be told from a seen one wherever it is named.
import type { Locator, Page } from "@playwright/test";
import { button, example, expect, expectVerdict, openModel, test, visit } from "./fixtures";
import { explanation, nodes, press, selectNode, show, verdict, view } from "./views";

/** The texts within `place` that have a dashed line under them, and the events that have none. */
function underlined(place: Locator): Promise<{ dashed: string[]; plain: string[] }> {
  return place.evaluate((root) => {
    const leaves = [...root.querySelectorAll("span")].filter((it) => it.childElementCount === 0);
    const isDashed = (it: Element): boolean => getComputedStyle(it).textDecorationStyle === "dashed";
    const texts = (all: Element[]): string[] => [...new Set(all.map((it) => it.textContent))].sort();
    return { dashed: texts(leaves.filter(isDashed)), plain: texts(leaves.filter((it) => it.matches(".event") && !isDashed(it))) };
  });
}

async function expectNames(place: Locator, dashed: string[], plain: string[]): Promise<void> {
  await expect.poll(() => underlined(place)).toEqual({ dashed, plain });
}

/** The example, in which `o1` can be disabled too, so that decisions hold both kinds. */
async function openMixed(page: Page): Promise<void> {
  const plant = example("two-maximal");
  plant.events[3].controllable = true;
  await openModel(page, plant);
  await expect(page.getByLabel("o1 is controllable")).toBeChecked();
}

test("hidden events are underlined in sentences, tables and tick boxes", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await expectNames(verdict(page), ["a", "b", "c"], ["o1", "o2"]);

  await openMixed(page);

  await show(page, "Play", "Be the supervisor");
  await expectNames(view(page).getByRole("group", { name: "Enable" }), ["a", "b", "c"], ["o1"]);

  await show(page, "Supervisor", "Table");
  await expect.poll(async () => (await underlined(view(page).getByRole("table"))).dashed).toContain("a");
  await press(page, "Edit this one");
  await expectNames(view(page).getByRole("table"), ["a", "b", "c"], ["o1", "o2"]);

  await press(page, "Reset", "Keep a string");
  await page.getByLabel("String to keep").fill("a b o1");
  await press(page, "Keep it");
  await expectNames(page.getByRole("list", { name: "Kept strings" }), ["a", "b"], ["o1"]);

  for (const [name, style] of [["a", "dashed"], ["o1", "solid"]]) {
    await expect(page.getByLabel(`Name of the event ${name}`)).toHaveCSS("text-decoration-style", style);
  }
});

test("hidden events are underlined in figures, and the legend says so", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "BTS");
  const edge = (label: string): Locator => view(page).locator("[data-edge]").filter({ has: page.getByText(label, { exact: true }) });
  await expect(edge("{b, c}").first().locator(".hidden-line")).toHaveCount(2);
  await expect(edge("o1").first().locator(".hidden-line")).toHaveCount(0);
  await expectNames(view(page).getByRole("list", { name: "Legend" }), ["hidden event"], []);
  await selectNode(page, "Y0");
  await expectNames(explanation(page).getByRole("group", { name: "Decisions" }), ["a", "b", "c"], []);

  await show(page, "Supervisor");
  await expect(nodes(page).first()).toContainText("S0: disable b");
  await expect(nodes(page).first().locator(".hidden-line")).toHaveCount(1);
});

test("hidden events are underlined in a lesson's choices and text", async ({ page }) => {
  await visit(page);
  await button(page, "Lessons").click();
  await page.getByRole("button", { name: "Why no best supervisor exists" }).click();
  const lesson = page.getByRole("region", { name: "Lesson" });
  await expectNames(lesson.locator(".exercise"), ["code", "key", "sign"], []);
  await button(lesson, "Check").click();
  await expectNames(lesson.locator("[aria-live]"), ["key"], []);
});

test("names and drawings are not to be translated", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await expectVerdict(page, "enforceable");
  await expect(verdict(page).locator("p").first().locator("[translate=no]")).toHaveText(["o1", "o2", "5"]);
  await show(page, "BTS");
  await expect(page.locator(".canvas[translate=no], .figure-surface[translate=no]")).toHaveCount(2);
});
