// The lecturer's side of lessons: writing one, sending it, and grading the answers.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { button, expect, expectAccessible, expectVerdict, type Model, openModel, test, visit } from "./fixtures";

/** After `a` it is in 1 or in the secret 2, and `b` then tells which. Disabling `b` mends that. */
const PLANT: Model = {
  alibi: 1,
  name: "Shed",
  events: [{ name: "a", controllable: false }, { name: "b" }],
  states: [
    { name: "0", initial: true, x: 0, y: 60 },
    { name: "1", x: 160, y: 0 },
    { name: "2", secret: true, x: 160, y: 120 },
  ],
  transitions: [
    { from: "0", event: "a", to: "1" },
    { from: "0", event: "a", to: "2" },
    { from: "2", event: "b", to: "2" },
  ],
};

function step(page: Page, number: number): Locator {
  return page.getByRole("listitem", { name: `Step ${number}`, exact: true });
}

async function choose(page: Page, entry: string): Promise<void> {
  await button(page, "Lessons").click();
  await button(page, entry).click();
}

async function add(page: Page, task: string): Promise<void> {
  const count = await page.locator(".writer-steps > li").count();
  await button(page.getByRole("group", { name: "Add a step" }), task).click();
  await expect(step(page, count + 1).getByLabel("Text", { exact: true })).toBeFocused();
}

async function saved(page: Page, label: string): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, label).click()]);
  return readFileSync(await download.path());
}

function file(name: string, content: Buffer | string): { name: string; mimeType: string; buffer: Buffer } {
  return { name, mimeType: "application/json", buffer: Buffer.from(content) };
}

test("homework is written, answered from its link in a fresh profile, and graded", async ({ page, browser }) => {
  test.slow();
  await visit(page);
  await openModel(page, PLANT);
  await expect(page).toHaveTitle(/Shed/);
  await choose(page, "Write a lesson");
  await page.getByLabel("Title").fill("Week <b>6");
  for (const task of ["Find a leak", "Opaque or not?", "Give an estimate", "Write a maximal supervisor"]) await add(page, task);
  await button(step(page, 2), "Move up").click();
  await step(page, 1).getByLabel("Text", { exact: true }).fill("Watch `b`. <img src=x>");
  await step(page, 3).getByLabel("Observation").fill("a");
  await page.keyboard.press("Enter");
  await expect(step(page, 3)).toContainText("The estimate is {1, 2}.");
  await page.getByLabel("Hold back feedback").check();
  await expectAccessible(page);
  await button(page, "Send…").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();

  const profile = await browser.newContext();
  const student = await profile.newPage();
  const lesson = student.getByRole("region", { name: "Lesson", exact: true });
  const record = async (onward = "Next"): Promise<void> => {
    await button(lesson, "Record").click();
    await expect(student.locator(".feedback")).toContainText("Recorded.");
    await button(lesson, onward).click();
  };
  await student.goto(link);
  await expect(lesson).toContainText("Watch b. <img src=x>");
  await expectVerdict(student, "hidden");
  await student.getByLabel("No, it leaks").check();
  await record();
  await button(lesson, "+ a").click();
  await button(lesson, "+ b").click();
  await record();
  await lesson.getByLabel("2", { exact: true }).check();
  await record();
  await expect(student.locator(".sketch")).toContainText("enable nothing");
  await record("Finish");
  await student.getByLabel("Your name").fill("=Zoë <b>");
  const answers = await saved(student, "Save");
  await profile.close();

  // The lecturer's browser still knows the lesson as it was sent, though the draft has moved on.
  await button(page, "Back to writing").click();
  await button(step(page, 1), "Remove").click();
  await button(page, "Close").click();
  const other = JSON.stringify({ alibi_answers: 1, student: "Bo", lesson: "Week 5", lesson_id: "0", answers: [] });
  await page.locator("input[type=file]").first().setInputFiles([file("cut.json", "{"), file("zoe.json", answers), file("bo.json", other)]);
  const rows = page.getByRole("table", { name: "Grades" }).locator("tbody");
  await expect(rows).toHaveText([/cut\.json.*not valid JSON/, /^=Zoë <b>zoe\.json3 of 4✓✓✕✓$/, /bo\.json.*another lesson, "Week 5"/]);
  await button(page, "wrong").click();
  await expect(rows.nth(1)).toContainText("Step 3: A state is missing");
  await expectAccessible(page);
  expect((await saved(page, "Save as CSV")).toString()).toContain('\n"\'=Zoë <b>","zoe.json",1,1,0,1,3,4,""\n');
});

test("a draft warns of a hopeless task, takes another plant, is tried, and survives a reload", async ({ page }) => {
  await visit(page);
  await openModel(page, { ...PLANT, transitions: PLANT.transitions.slice(0, 2) });
  await expect(page).toHaveTitle(/Shed/);
  await choose(page, "Write a lesson");
  await add(page, "Find a leak");
  await expect(step(page, 1)).toContainText("This task cannot be passed: the plant is opaque");
  await button(page, "Change the plant or goal").click();
  await openModel(page, PLANT);
  await expectVerdict(page, "enforceable");
  await button(page, "Use it for step 1").click();
  await expect(step(page, 1)).toContainText("After seeing a b");

  await button(page, "Try it as a student").click();
  await expect(page.locator(".question")).toContainText("Give an observation");
  await page.getByRole("button", { name: "Back to writing" }).first().click();
  await expect(step(page, 1)).toBeVisible();
  await page.reload();
  await choose(page, "Write a lesson");
  await expect(step(page, 1)).toContainText("After seeing a b");
  await page.getByLabel("Start from a built-in lesson").selectOption("hindsight");
  await expect(page.getByLabel("Title")).toHaveValue(/Hindsight/);
  await button(page.getByRole("dialog"), "Undo").click();
  await expect(page.locator(".writer-steps > li")).toHaveCount(1);
});
