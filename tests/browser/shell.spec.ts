import { chain, clickState } from "./drawing";
import { button, expect, expectAccessible, openModel, test, visit } from "./fixtures";
import { nodes, show } from "./views";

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
  await button(page, "Help").click();
  await expect(page.getByRole("dialog")).toContainText("Ctrl+Shift+Z");
  await page.keyboard.press("Escape");
  await expect(button(page, "Help")).toBeFocused();
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toBeVisible();
});

test("presentation mode enlarges the text, and the theme is remembered", async ({ page }) => {
  await visit(page);
  const height = async (): Promise<number> => (await button(page, "Tidy").boundingBox())?.height ?? 0;
  const before = await height();
  await button(page, "Presentation mode").click();
  await expect.poll(height).toBeGreaterThan(1.2 * before);
  await button(page, "Light or dark").click();
  await page.reload();
  await expect(page.locator(":root")).toHaveCSS("color-scheme", "dark");
});

test("at a first visit, a projector shows the whole of the paper's BTS", async ({ page }) => {
  await visit(page);
  await button(page, "Presentation mode").click();
  await expect(page.getByRole("complementary", { name: "Welcome" })).toBeHidden();
  await show(page, "BTS");
  await expect(nodes(page)).toHaveCount(17);
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`the editor and its dialogs meet WCAG AA in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await visit(page, "?example=missing");
    await button(page, "Text").click();
    await page.keyboard.type("wrong");
    await clickState(page, "5");
    await page.keyboard.press("i");
    await expectAccessible(page);
    for (const name of ["Recent", "Export", "Share", "Help"]) {
      await button(page.getByRole("banner"), name).click();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
    await openModel(page, chain(600, false));
    await expect(page.getByText("Too large to draw")).toBeVisible();
    await expectAccessible(page);
  });
}
