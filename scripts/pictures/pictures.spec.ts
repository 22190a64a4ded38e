// Takes the manual's screenshots.
import type { Page } from "@playwright/test";
import { button, expect, test, visit } from "../../tests/browser/fixtures";
import { nodes, show } from "../../tests/browser/views";

async function take(page: Page, name: string): Promise<void> {
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  await expect(page.getByText("Laying out…")).toHaveCount(0);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: `docs/pictures/${name}.png`, animations: "disabled" });
}

for (const [name, example, tab] of [
  ["bts", "two-maximal", "BTS"],
  ["supervisor", "two-maximal", "Supervisor"],
  ["system", "two-machines", "Supervisor"],
]) {
  test(name, async ({ page }) => {
    await visit(page, `?example=${example}`);
    await show(page, tab);
    await expect(nodes(page).first()).toBeVisible();
    await take(page, name);
  });
}

test("practice", async ({ page }) => {
  await visit(page, "#practice1.observer.1.7");
  for (const name of ["Hint", "Show the solution"]) await button(page, name).click();
  await expect(page.locator(".feedback")).toContainText("This is a solution.");
  await take(page, "practice");
});

test("writer", async ({ page }) => {
  await visit(page, "?example=midnight-snack");
  for (const name of ["Lessons", "Write a lesson", "Find a leak", "Build the observer"]) await button(page, name).click();
  await page.getByLabel("Title").fill("Week 6");
  await expect(page.locator(".writer-review")).toContainText(["Solution", "Solution"]);
  await take(page, "writer");
});
