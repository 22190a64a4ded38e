// Other keyboard layouts, and input methods.
import type { Locator, Page } from "@playwright/test";
import { canvas, clickState, state } from "./drawing";
import { button, expect, expectVerdict, test, visit } from "./fixtures";
import { nodes, show, view } from "./views";

/** Sends a key as a layout reports it: its letter, its place, and more if need be. */
async function strike(page: Page, key: string, code: string, more: KeyboardEventInit = {}): Promise<void> {
  await page.locator(":focus").dispatchEvent("keydown", { key, code, ...more });
}

/** Ends a composition with a key, in Safari's order. Returns whether the key may take its default action. */
function endComposition(field: Locator, key: string): Promise<boolean> {
  return field.evaluate((input, key) => {
    for (const type of ["compositionstart", "compositionend"]) input.dispatchEvent(new CompositionEvent(type, { bubbles: true }));
    return input.dispatchEvent(new KeyboardEvent("keydown", { key, code: key, keyCode: 229, bubbles: true, cancelable: true }));
  }, key);
}

test.beforeEach(async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await expectVerdict(page, "enforceable");
});

test("on a layout of another script, shortcuts go by their place", async ({ page }) => {
  await clickState(page, "5");
  await strike(page, "ы", "KeyS");
  await expectVerdict(page, "incomplete");
  await strike(page, "я", "KeyZ", { ctrlKey: true });
  await expectVerdict(page, "enforceable");
  await strike(page, "~", "KeyZ", { ctrlKey: true, shiftKey: true, keyCode: 90 });
  await expectVerdict(page, "incomplete");
  await strike(page, "ζ", "KeyZ", { metaKey: true });
  await strike(page, "ж", "Semicolon");
  await expect(page.getByLabel("Select by name", { exact: true }).and(page.locator("input"))).toBeFocused();

  await show(page, "BTS");
  for (let times = 0; times < 4; times++) await button(page, "Zoom the figure in").click();
  await nodes(page).first().focus();
  await expect(nodes(page).last()).not.toBeInViewport();
  await strike(page, "а", "KeyF");
  await expect(nodes(page).last()).toBeInViewport();
});

test("on AZERTY and Dvorak, shortcuts go by their letters", async ({ page }) => {
  await clickState(page, "5");
  await strike(page, "s", "Semicolon");
  await expectVerdict(page, "incomplete");
  for (const [key, code] of [["w", "KeyZ"], [";", "KeyZ"]]) await strike(page, key, code, { ctrlKey: true });
  await strike(page, "ö", "Semicolon");
  await strike(page, "€", "KeyE", { ctrlKey: true, altKey: true });
  await expect(button(page, "Redo")).toBeDisabled();
  await expect(page.locator(".prompt, .text-pane")).toHaveCount(0);
  await strike(page, "z", "KeyW", { ctrlKey: true });
  await expectVerdict(page, "enforceable");
  await strike(page, "&", "Digit1", { altKey: true });
  await expect(view(page)).toBeHidden();
});

test("a key that ends a composition does nothing else", async ({ page }) => {
  const expectUndisturbed = async (field: Locator, text: string): Promise<void> => {
    await field.fill(text);
    for (const key of ["Enter", "Escape"]) await endComposition(field, key);
    await expect(field).toBeFocused();
    await expect(field).toHaveValue(text);
    await expect(button(page, "Undo")).toBeDisabled();
  };
  await clickState(page, "5");
  await canvas(page).press("F2");
  await expectUndisturbed(page.locator(".prompt input"), "状态");
  await page.keyboard.press("Enter");
  await expect(state(page, "状态")).toBeVisible();
  await button(page, "Undo").click();

  await expectUndisturbed(page.getByLabel("Name of the event a"), "开");
  await page.keyboard.press("Escape");

  await show(page, "Supervisor", "Keep a string");
  await expectUndisturbed(page.getByLabel("String to keep"), "a");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("list", { name: "Kept strings" })).toHaveText("a");

  await page.getByRole("button", { name: /^Goal:/ }).click();
  await endComposition(page.locator(".goal-panel input").last(), "Escape");
  await expect(page.locator(".goal-panel")).toBeVisible();

  await button(page, "Share").click();
  expect(await endComposition(page.getByLabel("Link", { exact: true }), "Escape")).toBe(false);
});
