// Marked and forbidden states, and the demands: setting them, and keeping them.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { chain, clickState, saved, state, textPane } from "./drawing";
import { button, expect, expectAccessible, expectVerdict, openModel, test, visit, type Model } from "./fixtures";

const JOB: Model = {
  alibi: 1,
  events: [{ name: "start" }, { name: "finish" }, { name: "rush" }],
  states: [{ name: "idle", initial: true, x: 0, y: 0 }, { name: "busy", x: 160, y: 0 }, { name: "jam", x: 320, y: 0 }],
  transitions: [
    { from: "idle", event: "start", to: "busy" },
    { from: "busy", event: "finish", to: "idle" },
    { from: "busy", event: "rush", to: "jam" },
  ],
};

async function openPlant(page: Page, model: Model): Promise<void> {
  await visit(page);
  await openModel(page, model);
  await button(page, "Close the notes on this file").click();
}

function legend(page: Page): Locator {
  return page.locator(".editor .legend li");
}

function goalButton(page: Page): Locator {
  return page.getByRole("button", { name: /^Goal:/ });
}

function fixture(name: string): string {
  return readFileSync(`tests/fixtures/v2/${name}`, "utf8").trim();
}

test("marked and forbidden take no room until a key or a button sets them", async ({ page }) => {
  await openPlant(page, JOB);
  const floating = page.locator(".floating");
  await clickState(page, "jam");
  await expect(legend(page)).toHaveText(["secret", "hidden", "controllable"]);
  await expect(button(floating, "Forbidden")).toBeHidden();
  await page.keyboard.press("x");
  await expect(state(page, "jam").locator(".node-cross")).toHaveCount(4);
  await expect(button(floating, "Forbidden")).toHaveAttribute("aria-pressed", "true");
  await expectVerdict(page, "enforceable");

  await page.keyboard.press("Escape");
  await clickState(page, "idle");
  await button(floating, "More for the selection").click();
  await button(floating, "Marked").click();
  await expect(state(page, "idle").locator(".node-ring")).toBeVisible();
  await expect(legend(page)).toHaveText(["secret", "marked", "forbidden", "hidden", "controllable"]);
  expect(await saved(page)).toMatchObject({ alibi: 2, states: [{ marked: true }, {}, { forbidden: true }] });

  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await expect(legend(page)).toHaveCount(3);
  expect(await saved(page)).toMatchObject({ alibi: 1 });
});

test("the goal picker and the text set the same demands", async ({ page }) => {
  await openPlant(page, JOB);
  await button(page, "Text").click();
  await goalButton(page).click();
  await page.getByRole("checkbox", { name: /^Nonblocking/ }).check();
  await expectAccessible(page);
  await expect(goalButton(page)).toContainText("nonblocking");
  await expectVerdict(page, "incomplete");
  await expect(page.locator("#verdict")).toContainText("make it marked");
  await goalButton(page).click();

  const text = await textPane(page).inputValue();
  expect(text).toContain("require: nonblocking\n");
  await textPane(page).fill(text.replace("nonblocking", "fair"));
  await expect(page.locator("#text-note")).toContainText("use live or nonblocking");
  await expect(goalButton(page)).toContainText("nonblocking");
  await textPane(page).fill(text.replace("nonblocking", "live nonblocking\nmarked: idle"));
  await expect(goalButton(page)).toContainText("live, nonblocking");
  await expectVerdict(page, "enforceable");
  await page.reload();
  await expect(goalButton(page)).toContainText("live, nonblocking");
});

test("the table of a large plant sets every flag", async ({ page }) => {
  await openPlant(page, chain(600, false));
  const headings = page.getByRole("table", { name: "States" }).getByRole("columnheader");
  await expect(headings).toHaveText(["State", "Initial", "Secret", "Transitions"]);
  await button(page, "More flags").click();
  await page.getByLabel("s3 is forbidden", { exact: true }).check();
  await page.getByLabel("Find a state").fill("s59");
  await button(page, "Make 11 states marked").click();
  await page.getByLabel("Find a state").fill("");
  await page.getByLabel("Which states").selectOption("Forbidden");
  await expect(page.getByRole("table", { name: "States" }).getByRole("rowheader")).toHaveCount(1);
  expect((await saved(page)).states.filter(({ marked }) => marked)).toHaveLength(11);
});

test("version 2 of a file, a link and storage all open", async ({ page }) => {
  const expectVersion2 = async (): Promise<void> => {
    await expect(state(page, "jam").locator(".node-cross")).toHaveCount(4);
    expect(await saved(page)).toEqual(JSON.parse(fixture("model.json")));
  };
  await visit(page);
  await page.evaluate((values) => Object.assign(localStorage, values), JSON.parse(fixture("storage.json")) as Record<string, string>);
  await page.evaluate(() => sessionStorage.setItem("alibi.current", "alibi.plant.1798052400000-1"));
  await page.reload();
  await expectVersion2();
  await button(page, "New").click();
  await page.locator("input[type=file]").first().setInputFiles("tests/fixtures/v2/model.json");
  await expectVersion2();
  await button(page, "New").click();
  await visit(page, `?#${fixture("link.txt")}`);
  await expectVersion2();
});

test("the longest goal with both demands fits a phone", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openPlant(page, { ...JOB, alibi: 2, goal: "strong:2", require: ["live", "nonblocking"] });
  await expect(goalButton(page)).toContainText("live, nonblocking");
  await expect(goalButton(page)).toBeInViewport({ ratio: 1 });
  await expect(button(page, "Help")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
