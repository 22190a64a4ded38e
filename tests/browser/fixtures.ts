// What every browser test starts from.
import { readFileSync } from "node:fs";
import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

/** Fails on any console error or uncaught exception, in any tab. */
export const test = base.extend<{ cleanConsole: undefined }>({
  cleanConsole: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on("console", (message) => {
        if (message.type() === "error") errors.push(message.text());
      });
      context.on("weberror", (error) => errors.push(error.error().stack ?? error.error().message));
      await use(undefined);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

/** A model file. */
export interface Model {
  alibi: 1 | 2;
  name?: string;
  goal?: string;
  require?: string[];
  events: { name: string; observable?: boolean; controllable?: boolean }[];
  states: { name: string; initial?: boolean; secret?: boolean; marked?: boolean; forbidden?: boolean; x?: number; y?: number }[];
  transitions: { from: string; event: string; to: string; bend?: number }[];
}

export function example(name: string): Model {
  return JSON.parse(readFileSync(`www/examples/${name}.json`, "utf8")) as Model;
}

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole("button", { name, exact: true });
}

/** Loads the page, with a query or a fragment if given, and waits until it has started. */
export async function visit(page: Page, suffix = ""): Promise<void> {
  await page.goto(`./${suffix}`);
  await expect(page.locator("#verdict")).toBeAttached();
}

/** Opens a model through the page's file input, and waits, so that no check passes on the plant before it. */
export async function openModel(page: Page, model: Model): Promise<void> {
  const file = { name: "plant.json", mimeType: "application/json", buffer: Buffer.from(JSON.stringify(model)) };
  await page.locator("input[type=file]").first().setInputFiles(file);
  await expect(page.locator(".file-reading")).toHaveCount(0);
}

export async function expectVerdict(page: Page, state: string): Promise<void> {
  await expect(page.locator("#verdict")).toHaveAttribute("data-state", state);
}

/** Checks what is on the page against WCAG 2.2 AA. */
export async function expectAccessible(page: Page): Promise<void> {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await new AxeBuilder({ page }).withTags(tags).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}
