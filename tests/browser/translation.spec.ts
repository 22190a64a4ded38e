// A page that the browser translates says the same as one that it does not.
import type { Page } from "@playwright/test";
import { clickState, state } from "./drawing";
import { expect, expectVerdict, test, visit } from "./fixtures";
import { METHODS, translate } from "./translator";
import { nodes, verdict } from "./views";

/** The letters of the verdict and the view, whatever their case and order. */
async function letters(page: Page): Promise<string> {
  const texts = await page.locator("#verdict, #views-panel").allTextContents();
  return [...texts.join("").toUpperCase()].sort().join("").trim();
}

async function toggleSecret(page: Page, name: string, expected: string): Promise<void> {
  await clickState(page, name);
  await page.keyboard.press("s");
  await page.keyboard.press("Escape");
  await expectVerdict(page, expected);
}

async function openTab(page: Page, name: string): Promise<void> {
  await page.getByRole("tab", { name: new RegExp(`^${name}$`, "i") }).click();
}

for (const method of METHODS) {
  test(`under a translator (${method}), the verdict and the views are never stale`, async ({ page, context }) => {
    const plain = await context.newPage();
    const both = async (act: (page: Page) => Promise<unknown>): Promise<void> => {
      await Promise.all([act(plain), act(page)]);
      await expect(async () => {
        // What is new gets translated too.
        await expect(verdict(page).locator("p").first()).not.toContainText(/\b(the|secret)\b/, { timeout: 1000 });
        expect(await letters(page)).toBe(await letters(plain));
      }).toPass({ timeout: 15_000 });
    };
    const start = async (each: Page, example: string): Promise<void> => {
      await visit(each, `?embed&example=${example}`);
      if (each === page) await page.evaluate(translate, method);
      await expectVerdict(each, "enforceable");
    };

    await both((each) => start(each, "two-maximal"));
    await both((each) => toggleSecret(each, "5", "incomplete"));
    await both((each) => toggleSecret(each, "4", "opaque"));
    await both((each) => toggleSecret(each, "5", "enforceable"));
    for (const tab of ["Supervisor", "Play"]) await both((each) => openTab(each, tab));

    await both((each) => start(each, "reveal-late"));
    await both(async (each) => {
      await openTab(each, "BTS");
      await expect(nodes(each).first()).toBeAttached();
    });
    for (const key of ["PageUp", "PageUp", "PageUp", "PageUp", "PageDown"]) await both((each) => each.keyboard.press(key));
    await expect(page.getByRole("alertdialog")).toBeHidden();
  });
}

test("a translated link still leads to the work", async ({ page, context }) => {
  await visit(page, "?embed&example=museum");
  const name = (await page.locator("[data-state-name]").first().getAttribute("data-state-name")) ?? "";
  await page.evaluate(translate, "font" as const);
  const [whole] = await Promise.all([context.waitForEvent("page"), page.getByRole("link", { name: "OPEN IN ALIBI" }).click()]);
  await expect(state(whole, name)).toBeVisible();
});
