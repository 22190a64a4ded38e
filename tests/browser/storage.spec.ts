// Storage that the browser may clear.
import { clickState } from "./drawing";
import { button, expect, expectVerdict, test, visit } from "./fixtures";

test("the first edit asks for persistent storage, and Recent advises saving", async ({ page }) => {
  let asked = 0;
  await page.exposeFunction("countRequest", () => ++asked);
  await page.addInitScript("navigator.storage.persist = () => countRequest().then(() => false)");
  await visit(page, "?example=two-maximal");
  await expectVerdict(page, "enforceable");
  expect(asked).toBe(0);
  await clickState(page, "4");
  await page.keyboard.press("s");
  await expect.poll(() => asked).toBe(1);
  await button(page, "Recent").click();
  await expect(page.getByRole("dialog")).toContainText(/Safari.*seven days.*Save/);
  expect(asked).toBe(1);
});

test("a page without navigator.storage, as over plain HTTP, still keeps the work", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(Navigator.prototype, "storage"));
  await visit(page, "?example=two-maximal");
  await clickState(page, "5");
  await page.keyboard.press("s");
  await expectVerdict(page, "incomplete");
  await page.reload();
  await expectVerdict(page, "incomplete");
});

test("the first edit of an example is kept without a pause, so that a quick reload finds it", async ({ page }) => {
  await page.clock.install();
  await visit(page, "?example=two-maximal");
  await expectVerdict(page, "enforceable");
  await clickState(page, "5");
  await page.clock.pauseAt(Date.now() + 600_000);
  await page.keyboard.press("s");
  await expect(page).not.toHaveURL(/example/, { timeout: 5000 });
});
