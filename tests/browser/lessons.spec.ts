// The student's side of lessons: the course, each kind of answer, links, and practice.
import { readdirSync, readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { answer, clickState, drag, state, within } from "./drawing";
import { button, expect, expectAccessible, expectVerdict, type Model, openModel, test, visit } from "./fixtures";

/** After `a` it is in 2 or in the secret 3, and `b` then tells which. Disabling `b` mends that. */
const PLANT: Model = {
  alibi: 1,
  goal: "current",
  events: [{ name: "u", observable: false, controllable: false }, { name: "a", controllable: false }, { name: "b" }],
  states: [
    { name: "0", initial: true, x: 0, y: 0 },
    { name: "1", x: 0, y: 120 },
    { name: "2", x: 160, y: 0 },
    { name: "3", secret: true, x: 160, y: 120 },
  ],
  transitions: [
    { from: "0", event: "u", to: "1" },
    { from: "0", event: "a", to: "2" },
    { from: "1", event: "a", to: "3" },
    { from: "3", event: "b", to: "3" },
  ],
};

function lesson(page: Page): Locator {
  return page.getByRole("region", { name: "Lesson", exact: true });
}

function sketched(page: Page): Locator {
  return page.locator(".sketch .node-body");
}

async function openLesson(page: Page, tasks: unknown[], feedback = true): Promise<void> {
  const steps = tasks.map((task) => ({ text: "About `a`, and <img src=x>.", model: PLANT, task }));
  const buffer = Buffer.from(JSON.stringify({ alibi_lesson: 1, title: "Week 6", feedback, steps }));
  await page.locator("input[type=file]").first().setInputFiles({ name: "week.json", mimeType: "application/json", buffer });
  await expect(lesson(page).locator(".question")).toBeVisible();
}

async function check(page: Page, outcome: string | RegExp): Promise<void> {
  await button(lesson(page), "Check").click();
  await expect(page.locator(".feedback")).toContainText(outcome);
}

test("the whole course can be walked with its solutions", async ({ page }) => {
  test.slow();
  const files = readdirSync("www/lessons").sort();
  await visit(page);
  await button(page, "Learn step by step").click();
  for (const file of files) {
    const { title, steps } = JSON.parse(readFileSync(`www/lessons/${file}`, "utf8")) as { title: string; steps: { task?: unknown }[] };
    await expect(lesson(page).getByRole("heading")).toHaveText(title);
    for (const [index, { task }] of steps.entries()) {
      await expect(lesson(page)).toContainText(`Step ${index + 1} of ${steps.length}`);
      if (task) {
        await button(lesson(page), "Hint").click();
        await expectVerdict(page, "hidden");
        await expect(page.locator("#views-panel")).toHaveCount(0);
        await button(lesson(page), "Show the solution").click();
        await expect(page.locator(".feedback")).toContainText("This is a solution.");
      }
      if (task === "observer" || task === "supervisor") {
        // Taken back and drawn again, it is the student's own answer, and is graded.
        await button(page.locator(".sketch"), "Undo").click();
        await expect(page.locator(".feedback")).not.toContainText("This is a solution.");
        await button(page.locator(".sketch"), "Redo").click();
        await check(page, "✓ Right.");
      }
      await button(lesson(page), index + 1 < steps.length ? "Next" : "Finish").click();
    }
    await expect(lesson(page)).toContainText("Lesson finished.");
    await lesson(page).getByRole("button", { name: /^Next lesson|^Practise/ }).click();
  }
  await expect(page.getByRole("dialog").getByText("✓ finished")).toHaveCount(files.length);
});

test("an observer is drawn, mended after a reason, and kept over a reload", async ({ page }) => {
  await visit(page);
  await openLesson(page, ["observer"]);
  await expect(lesson(page).locator(".lesson-text")).toHaveText("About a, and <img src=x>.");
  await expect(page.locator(".inspector")).toContainText("The plant can be in");
  await button(page.locator(".inspector"), "0").click();
  await check(page, /Not yet.*0.*u.*1/);
  await expect(page.locator(".sketch .strong")).toHaveCount(1);
  await expectAccessible(page);
  await clickState(page, "1");
  await expect(page.locator(".plant-pane .lit")).toHaveCount(2);

  for (const [index, event, estimate] of [[0, "a", "2, 3"], [1, "b", "3"]] as const) {
    const to = await within(page.locator(".sketch .canvas"), 0.5 + 0.3 * index, 0.5);
    await drag(page, await within(sketched(page).nth(index), 0.5, 1), to);
    await answer(page, event);
    await answer(page, estimate);
    await page.keyboard.press("Escape");
  }
  await check(page, "Not yet.");
  await page.reload();
  await expect(sketched(page)).toHaveCount(3);
  await expectVerdict(page, "hidden");
  await drag(page, await within(sketched(page).nth(2), 0.5, 1), await within(sketched(page).nth(2), 0.5, 0.2));
  await answer(page, "b");
  await check(page, "✓ Right.");
  await expectVerdict(page, "enforceable");
});

test("a task's plant is locked, and the student's own comes back", async ({ page }) => {
  await visit(page);
  await openModel(page, { ...PLANT, name: "Mine" });
  await expect(page).toHaveTitle(/Mine/);
  await openLesson(page, ["opaque", "leak"]);
  await clickState(page, "2");
  await page.keyboard.press("Delete");
  await expect(page.getByRole("log")).toContainText("cannot be changed");
  await expect(state(page, "2")).toHaveCount(1);
  await page.getByLabel("No, it leaks").check();
  await check(page, "✓ Right.");
  // The verdict would name the leak that the next step asks for.
  await expectVerdict(page, "hidden");

  await button(page, "Leave the lesson").click();
  await expect(page).toHaveTitle(/Mine/);
  await expectVerdict(page, "enforceable");
  await openLesson(page, ["opaque", "leak"]);
  await expect(page.locator(".feedback")).toContainText("✓ Right.");
  await button(page, "New").click();
  await expect(lesson(page)).toHaveCount(0);
  await expect(page).toHaveURL(/\/$/);
  await button(page, "Undo").click();
  await expect(page).toHaveTitle(/Mine/);
});

test("two tabs with one lesson keep each other's answers", async ({ page, context }) => {
  await visit(page);
  await openLesson(page, ["opaque", "leak"]);
  const other = await context.newPage();
  await other.goto(page.url());
  await other.getByLabel("No, it leaks").check();
  await check(other, "✓ Right.");
  // Under test every tab has the focus, so the return to this one has to be announced.
  await expect(async () => {
    await page.evaluate(() => dispatchEvent(new Event("focus")));
    expect(await page.locator(".feedback").textContent()).toContain("✓ Right.");
  }).toPass();
  await button(page, "Next").click();
  await page.reload();
  await expect(button(page, "Step 1: right")).toBeVisible();
});

test("in an embed, a lesson without feedback only records the answers", async ({ page }) => {
  await visit(page);
  await openLesson(page, ["leak", "opaque", "supervisor"], false);
  await visit(page, `?embed${new URL(page.url()).hash}`);
  await button(page, "+ a").click();
  await button(page, "Record").click();
  await expect(page.locator(".feedback")).toContainText("Recorded.");
  await expect(button(page, "Hint")).toHaveCount(0);
  await expectVerdict(page, "hidden");
  await button(page, "+ b").click();
  await button(page, "Next").click();
  await button(page, "Next").click();
  await button(page.locator(".inspector"), "b").click();
  await button(page, "Finish").click();
  await page.getByLabel("Your name").fill("Zoë <b>");
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save my answers").click()]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toMatchObject({
    alibi_answers: 1,
    student: "Zoë <b>",
    answers: [["a", "b"], null, { initial: 0, states: [{ enable: ["b"] }] }],
  });
});

test("a practice link gives the same problem, and a damaged link is refused", async ({ page }) => {
  await visit(page);
  await button(page, "Lessons").click();
  await button(page, "Medium").click();
  await button(page, "Find a leak").click();
  await expect(lesson(page).locator(".question")).toBeVisible();
  const [link, drawn] = [page.url(), await page.locator(".canvas").textContent()];
  expect(link).toMatch(/#practice1\.leak\.2\.\d+$/);
  await button(page, "Hard").click();
  await expect(page).toHaveURL(/leak\.3\./);
  await page.goto(link);
  await expect(page.locator(".canvas")).toHaveText(drawn ?? "");

  await visit(page, "?embed#lesson1.eNq");
  await expect(page.getByRole("log")).toContainText("cut off or damaged");
  await expectVerdict(page, "enforceable");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 }, hasTouch: true, isMobile: true });

  test("the reason, the plant and the answer are in sight together, and then the next question", async ({ page }) => {
    await visit(page);
    await openLesson(page, ["supervisor", "prune"]);
    await button(page.locator(".inspector"), "b").tap();
    await check(page, "Not yet.");
    for (const part of [".feedback", ".plant-pane .canvas", ".sketch .canvas", ".inspector"]) {
      await expect(page.locator(part)).toBeInViewport({ ratio: 0.95 });
    }
    await button(page.locator(".inspector"), "b").tap();
    await check(page, "✓ Right.");
    await button(page, "Next").tap();
    await expect(lesson(page).getByText("Prune the BTS")).toBeInViewport();
    await page.locator("[data-node='0']").tap();
    await expect(page.locator("[data-node='0']")).toHaveAttribute("data-tone", "faded");
    await check(page, "Not yet.");
  });
});

test("a view does not give away a task that was skipped", async ({ page }) => {
  await visit(page, "?lesson=the-observer");
  await button(lesson(page), "Step 5").click();
  await expect(page.locator("#verdict")).toContainText("Step 3 is still to do.");
  await expect(page.locator("#views-panel")).toHaveCount(0);
});
