import { button, expect, test, visit } from "./fixtures";

test("a pane can be resized, and can fill the screen", async ({ page }) => {
  await visit(page);
  const plant = page.getByRole("region", { name: "Plant", exact: true });
  const width = async (): Promise<number> => (await plant.boundingBox())?.width ?? 0;
  await page.getByRole("separator").first().hover();
  await page.mouse.down();
  await page.mouse.move(800, 400);
  await page.mouse.up();
  await expect.poll(width).toBeCloseTo(800, -1);
  await button(page, "Fill the screen with the plant").click();
  await expect.poll(width).toBe(1280);
  await page.keyboard.press("Alt+2");
  await expect(plant).toBeHidden();
});

test("the sheet lists the keys, and gives the focus back", async ({ page }) => {
  await visit(page);
  await button(page, "Keys and gestures").click();
  await expect(page.getByRole("dialog")).toContainText("Ctrl+Shift+Z");
  await page.keyboard.press("Escape");
  await expect(button(page, "Keys and gestures")).toBeFocused();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toBeVisible();
});
