// Finding one's way in the views beside the plant.
import type { Locator, Page } from "@playwright/test";
import { button, expect } from "./fixtures";

export function view(page: Page): Locator {
  return page.locator("#views-panel");
}

export function verdict(page: Page): Locator {
  return page.locator("#verdict");
}

export function summary(page: Page): Locator {
  return page.locator("#supervisor-summary");
}

/** The verdict's sentence on what the chosen supervisor disables. */
export function rules(page: Page): Locator {
  return page.locator("#verdict-rules");
}

export function explanation(page: Page): Locator {
  return view(page).getByRole("group", { name: "Explanation" });
}

export async function show(page: Page, tab: string, ...buttons: string[]): Promise<void> {
  await page.getByRole("tab", { name: tab, exact: true }).click();
  await press(page, ...buttons);
}

export async function press(page: Page, ...buttons: string[]): Promise<void> {
  for (const name of buttons) await button(view(page), name).first().click();
}

/** The figure's nodes, all of them or those with an attribute such as `data-tone="chosen"`. */
export function nodes(page: Page, attribute = "data-node"): Locator {
  return view(page).locator(`.figure[data-state="ready"] [data-node][${attribute}]`);
}

/** Selects the node whose text starts with a name such as Y0, by keyboard: it may be out of sight. */
export async function selectNode(page: Page, name: string): Promise<void> {
  await nodes(page).filter({ hasText: new RegExp(`^${name}(\\D|$)`) }).press("Enter");
}

export async function expectLit(page: Page, names: string[]): Promise<void> {
  const lit = page.locator(".canvas .lit[data-state-name]");
  await expect.poll(() => lit.evaluateAll((all) => all.map((it) => it.getAttribute("data-state-name")))).toEqual(names);
}

export async function chooseGoal(page: Page, title: string): Promise<void> {
  await page.getByRole("button", { name: /^Goal:/ }).click();
  await page.getByRole("radio", { name: title }).check();
}
