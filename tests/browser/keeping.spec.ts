// Work is never lost: storage, links and files.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { answer, saved, state } from "./drawing";
import { button, expect, test, visit } from "./fixtures";

function fixture(name: string): string {
  return readFileSync(`tests/fixtures/v1/${name}`, "utf8").trim();
}

async function addState(page: Page, name: string): Promise<void> {
  await button(page, "Add a state").click();
  await answer(page, name);
  await expect(state(page, name)).toBeVisible();
}

async function expectVersion1(page: Page): Promise<void> {
  await expect(state(page, "q_0")).toHaveText("q₀");
  expect(await saved(page)).toMatchObject(JSON.parse(fixture("model.json")) as Record<string, unknown>);
}

test("a reload restores the work, even if it began as an example", async ({ page }) => {
  await visit(page, "?example=reveal-late");
  await addState(page, "mine");
  const before = await saved(page);
  await page.reload();
  await expect(state(page, "mine")).toBeVisible();
  expect(await saved(page)).toEqual(before);
});

test("an example is undone, and leaves the work under Recent", async ({ page }) => {
  await visit(page);
  await addState(page, "mine");
  await button(page, "Examples").click();
  await page.locator("[data-example=reveal-late]").click();
  await expect(state(page, "mine")).toBeHidden();
  await button(page, "Undo").click();
  await expect(state(page, "mine")).toBeVisible();
  await visit(page, `?#${fixture("link.txt")}`);
  await addState(page, "other");
  await button(page, "Recent").click();
  await page.getByRole("button", { name: /^Two maximal/ }).click();
  await expect(state(page, "mine")).toBeVisible();
});

test("two tabs keep their own versions", async ({ page, context }) => {
  await visit(page);
  await addState(page, "both");
  const second = await context.newPage();
  await visit(second);
  await addState(second, "second");
  await expect.poll(() => page.evaluate(() => localStorage.length)).toBe(2);
  for (const tab of [page, second]) {
    await tab.reload();
    await expect(state(tab, "both")).toBeVisible();
  }
  await expect(state(page, "second")).toBeHidden();
  await expect(state(second, "second")).toBeVisible();
});

const TROUBLES: Record<string, [() => void, string]> = {
  blocked: [
    () => {
      const get = (): never => {
        throw new DOMException("denied", "SecurityError");
      };
      for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
    },
    "does not let Alibi store",
  ],
  full: [
    () => {
      for (let size = 1 << 22, count = 0; size > 8; count++) {
        try {
          localStorage.setItem(`other${count}`, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    },
    "storage is full",
  ],
  damaged: [() => localStorage.setItem("alibi.plant.1", '{"version":1,"sav'), "cannot be read"],
};

for (const [trouble, [cause, words]] of Object.entries(TROUBLES)) {
  test(`${trouble} storage gives a notice, and the page works`, async ({ page }) => {
    await page.addInitScript(cause);
    await visit(page);
    await addState(page, "mine");
    await expect(page.getByRole("log")).toContainText(words);
  });
}

test("version 1 of a file, a link and storage all open", async ({ page }) => {
  await visit(page, `#${fixture("link.txt")}`);
  await expectVersion1(page);
  const values = JSON.parse(fixture("storage.json")) as Record<string, string>;
  await page.evaluate((values) => Object.assign(localStorage, values), values);
  await visit(page);
  await expectVersion1(page);
  await button(page, "New").click();
  await page.locator("input[type=file]").first().setInputFiles("tests/fixtures/v1/model.json");
  await expectVersion1(page);
});

test("a shared link opens elsewhere, and says so if it is cut off", async ({ page, browser }) => {
  await visit(page);
  await addState(page, "mine");
  const before = await saved(page);
  await button(page, "Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  const elsewhere = await browser.newPage();
  await elsewhere.goto(link);
  await expect(state(elsewhere, "mine")).toBeVisible();
  expect(await saved(elsewhere)).toEqual(before);
  await elsewhere.close();
  await page.goto(link.slice(0, -9));
  await expect(page.getByRole("log")).toContainText("cut off");
  await expect(state(page, "mine")).toBeVisible();
});

test("an embedded page has no header, stores nothing, and leads to the whole page", async ({ page }) => {
  await visit(page, "?embed&example=reveal-late");
  await addState(page, "mine");
  await expect(page.getByRole("banner")).toHaveCount(0);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  const [whole] = await Promise.all([page.context().waitForEvent("page"), page.getByText("Open in Alibi").click()]);
  await expect(state(whole, "mine")).toBeVisible();
});

test("the plant is exported as each kind of picture", async ({ page }) => {
  await visit(page);
  await button(page, "Export").click();
  for (const [kind, mark] of [["SVG", "<svg"], ["PNG", "PNG"], ["DOT", "digraph"], ["TikZ", "tikzpicture"]]) {
    const click = button(page.getByRole("dialog"), kind).click();
    const [download] = await Promise.all([page.waitForEvent("download"), click]);
    expect(readFileSync(await download.path(), "latin1")).toContain(mark);
  }
});
