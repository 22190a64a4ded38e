// What a newcomer meets: the welcome, an example's story, and the words.
import type { Locator, Page } from "@playwright/test";
import { clickState } from "./drawing";
import { button, expect, expectAccessible, expectVerdict, test, visit } from "./fixtures";
import { show, view } from "./views";

function welcome(page: Page): Locator {
  return page.getByRole("complementary", { name: "Welcome" });
}

test("a first visit is welcomed until it says no, and a link never is", async ({ page }) => {
  for (const suffix of ["?example=hindsight", "?embed"]) {
    await visit(page, suffix);
    await expectVerdict(page, "enforceable");
    await expect(welcome(page)).toHaveCount(0);
  }
  await visit(page);
  await expect(welcome(page).getByRole("button")).toHaveText(["Learn step by step", "Open an example", "Draw your own", ""]);
  await expect(page.locator(".editor .canvas")).toBeInViewport({ ratio: 1 });
  await button(page, "Hide the welcome").click();
  await expect(welcome(page)).toHaveCount(0);
  await page.reload();
  await expectVerdict(page, "enforceable");
  await expect(welcome(page)).toHaveCount(0);
});

test("an example's story stays through an edit and a reload, and goes with its plant", async ({ page }) => {
  await visit(page);
  await button(page, "Open an example").click();
  await page.locator("[data-example=midnight-snack]").click();
  const story = page.locator(".story");
  await expect(story.locator(".name.event")).toHaveText(["door", "step", "creak"]);
  await clickState(page, "bath");
  await page.keyboard.press("s");
  await expect(story).toContainText("before your changes");
  await page.reload();
  await expect(story).toContainText("could be anyone on the way to the bath");
  await button(page, "New").click();
  await expect(story).toHaveCount(0);
});

test("words and rings are explained where they stand, and in Help", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Leak");
  await expect(page.locator(".ring-legend > span")).toHaveText(["estimate", "run", "where the run is"]);
  await button(view(page), "delayed estimate").click();
  await expect(page.locator(".tip")).toContainText("at an earlier instant");
  await expect(page.locator(".tip")).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(page.locator(".tip")).toHaveCount(0);

  await button(page, "Help").click();
  await expect(page.locator(".glossary dt")).toContainText(["Plant", "Intruder", "Infinite-step", "Supervisor", "BTS"]);
  await expectAccessible(page);
  await button(page, "Skip to keys and gestures").click();
  await expect(page.getByRole("heading", { name: "Mouse and touch" })).toBeInViewport();
});
