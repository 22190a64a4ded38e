// Each lesson is failed with a wrong answer at each task, and then finished.
import type { Locator } from "@playwright/test";
import { button, expect, test, visit } from "./fixtures";

/** Names to tick, or a number to type. */
type Answer = string[] | number;

/** For each step of each lesson, a wrong and the right answer; none where there is no task. */
const LESSONS: Record<string, Answer[][]> = {
  "What an intruder knows": [[], [["fridge"], ["stairs", "bath"]], [["bath", "fridge"], ["fridge"]]],
  Hindsight: [[["clinic"], ["clinic", "café"]], [["clinic", "café"], ["clinic"]], []],
  "The BTS": [[], [10, 7], [["a", "b"], ["b"]]],
  "Why no best supervisor exists": [[["b"], ["a"]], [["b"], ["b", "c"]], []],
  "Paying for a late leak": [[2, 3], [0, 5], [3, 2]],
};

async function handIn(lesson: Locator, answer: Answer): Promise<void> {
  if (typeof answer === "number") {
    await lesson.getByLabel("Answer").fill(String(answer));
  } else {
    for (const box of await lesson.getByRole("checkbox").all()) await box.uncheck();
    for (const name of answer) await lesson.getByLabel(name, { exact: true }).check();
  }
  await button(lesson, "Check").click();
}

for (const [title, steps] of Object.entries(LESSONS)) {
  test(`lesson: ${title}`, async ({ page }) => {
    await visit(page);
    await button(page, "Lessons").click();
    await page.getByRole("dialog").getByRole("button", { name: `. ${title}` }).click();
    const lesson = page.getByRole("region", { name: "Lesson" });
    for (const [index, answers] of steps.entries()) {
      await expect(lesson).toContainText(`Step ${index + 1} of ${steps.length}`);
      if (answers.length > 0) {
        await handIn(lesson, answers[0]);
        await expect(lesson).toContainText("Not yet.");
        await expect(button(lesson, "Continue")).toHaveCount(0);
        await handIn(lesson, answers[1]);
      }
      await button(lesson, "Continue").click();
    }
    await expect(lesson).toContainText("Lesson finished.");
  });
}
