// What an edit leaves as it was, and a plant that has no secret.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { clickState, saved, state, textPane } from "./drawing";
import { button, example, expect, expectVerdict, openModel, test, visit } from "./fixtures";
import { show, verdict, view } from "./views";

/** Takes the only secret away, which leaves the views empty, and gives it back. */
async function toggleSecretTwice(page: Page): Promise<void> {
  await clickState(page, "5");
  for (const expected of ["incomplete", "enforceable"]) {
    await page.keyboard.press("s");
    await expectVerdict(page, expected);
  }
}

async function expectPressed(page: Page, name: string | RegExp): Promise<void> {
  await expect(view(page).getByRole("button", { name })).toHaveAttribute("aria-pressed", "true");
}

test("choices in a view outlast an edit, but not the opening of other work", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Play");
  await page.getByLabel("Supervisor on").check();
  await toggleSecretTwice(page);
  await expect(page.getByLabel("Supervisor on")).toBeChecked();
  await button(page, "Be the supervisor").click();
  await toggleSecretTwice(page);
  await expectPressed(page, "Be the supervisor");

  await show(page, "Supervisor", "Keep a string");
  await page.getByLabel("String to keep").fill("a b");
  await toggleSecretTwice(page);
  await expect(page.getByLabel("String to keep")).toHaveValue("a b");

  await show(page, "BTS");
  await page.getByLabel("pairs").check();
  await button(view(page), "Prune").click();
  await toggleSecretTwice(page);
  await expect(page.getByLabel("pairs")).toBeChecked();
  await expectPressed(page, /^Prune$/);

  await openModel(page, example("hindsight"));
  await expect(state(page, "5")).toHaveCount(0);
  await show(page, "BTS");
  await expectPressed(page, "Result");
});

test("a state keeps its place while its name is overtyped past another's", async ({ page }) => {
  await visit(page);
  await openModel(page, {
    alibi: 1,
    events: [{ name: "a" }],
    states: [{ name: "Read", initial: true, x: 0, y: 0 }, { name: "B", x: 170, y: 230 }],
    transitions: [{ from: "Read", event: "a", to: "B" }],
  });
  await button(page, "Text").click();
  await expect(textPane(page)).toHaveValue(/Read a B\n$/);
  await textPane(page).evaluate((area: HTMLTextAreaElement) => { area.setSelectionRange(area.value.length - 2, area.value.length - 1); });
  await page.keyboard.type("Ready");
  await expect(state(page, "Ready")).toBeVisible();
  expect((await saved(page)).states).toContainEqual({ name: "Ready", x: 170, y: 230 });
});

test("a closed loop without a secret state cannot leak, in any format", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor", "Export…");
  const files = [];
  for (const format of [".json", ".fsm", ".gen", ".wmod"]) {
    const save = page.getByRole("region", { name: "Closed loop" }).getByRole("button", { name: format }).first();
    const [download] = await Promise.all([page.waitForEvent("download"), save.click()]);
    files.push({ name: download.suggestedFilename(), mimeType: "text/plain", buffer: readFileSync(await download.path()) });
  }
  for (const file of files) {
    await visit(page, "?example=two-maximal");
    await expectVerdict(page, "enforceable");
    await page.locator("input[type=file]").first().setInputFiles(file);
    await expectVerdict(page, "opaque");
    await expect(verdict(page)).toContainText("Nothing can leak.");
  }
  await page.reload();
  await expectVerdict(page, "opaque");
});

for (const [name, part] of [["Leak", ".notions"], ["Observer", ".figure-canvas"], ["BTS", ".figure-canvas"], ["Supervisor", ".figure-canvas"], ["Play", ".moves"]] as const) {
  test(`the ${name} view stays mounted through an edit, and then speaks of the new plant`, async ({ page }) => {
    await visit(page, "?example=two-maximal");
    await show(page, name);
    await clickState(page, "0");
    await expect(view(page).locator("[aria-busy=true], .figure[data-state=working]")).toHaveCount(0);
    const element = await view(page).locator(part).elementHandle();
    const before = await view(page).innerHTML();
    // However slow this machine is, the answer comes in time.
    await page.evaluate(() => {
      const start = window.setTimeout.bind(window);
      Object.assign(window, { setTimeout: (run: () => void, delay: number) => start(run, delay === 300 ? 60_000 : delay) });
    });
    await page.keyboard.press("F2");
    await page.keyboard.type("porch");
    await page.keyboard.press("Enter");
    await expect(state(page, "porch")).toBeVisible();
    await expect.poll(() => view(page).innerHTML()).toContain("porch");
    expect(before).not.toContain("porch");
    expect(await element?.evaluate((it) => it.isConnected)).toBe(true);
  });
}
