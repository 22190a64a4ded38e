// Work that takes long: it shows progress, can be cancelled, and never passes for a verdict.
import type { Page } from "@playwright/test";
import { button, example, expect, expectVerdict, openModel, test, visit, type Model } from "./fixtures";
import { verdict, view } from "./views";

/**
 * It leaks at once, but its optimum is out of reach. Each `a` may enter the secret, and `c` reveals
 * all that did, so the game has to remember which of the last 40 observations were an `a`.
 */
const ENDLESS: Model = {
  alibi: 1,
  goal: "linear:40",
  events: ["a", "b", "c", "x"].map((name) => ({ name, controllable: false })),
  states: [{ name: "0", initial: true }, ...["s", "t", "1", "2", "end"].map((name) => ({ name, secret: name === "s" || name === "t" }))],
  transitions: ["0 x t", "0 a 1", "0 a 2", "1 a s", "1 b 1", "s a s", "s b 1", "1 c end", "2 a 2", "2 b 2"].map((line) => {
    const [from, event, to] = line.split(" ");
    return { from, event, to };
  }),
};

async function startEndless(page: Page): Promise<void> {
  await visit(page);
  await openModel(page, ENDLESS);
  await expect(verdict(page)).toContainText("After seeing x");
  await expectVerdict(page, "working");
}

test("the leak is shown while synthesis goes on, and cancelling gives no verdict", async ({ page }) => {
  await startEndless(page);
  await expect(view(page).getByText("revealed: costs 40")).toBeVisible();
  await expect(verdict(page)).toContainText(/\d+ nodes/);
  await button(verdict(page), "Cancel").click();
  await expectVerdict(page, "stopped");
  await expect(verdict(page)).toContainText("Whether a supervisor exists is not known.");
  await button(verdict(page), "Try again").click();
  await expectVerdict(page, "working");
});

test("an edit ends the work on the plant before it", async ({ page }) => {
  await startEndless(page);
  await openModel(page, example("cover-traffic"));
  await expectVerdict(page, "opaque");
});

test("a plant that comes back before the work on it has been ended is answered again", async ({ page }) => {
  await startEndless(page);
  await page.locator(".editor").evaluate(async (editor) => {
    for (const shiftKey of [false, true]) {
      editor.dispatchEvent(new KeyboardEvent("keydown", { key: "z", ctrlKey: true, shiftKey, bubbles: true }));
      // The page renders, but no timer runs.
      for (let turn = 0; turn < 10; turn++) await Promise.resolve();
    }
  });
  await expect(verdict(page)).toContainText(/After seeing x.*\d+ nodes/);
  await button(verdict(page), "Cancel").click();
  await expectVerdict(page, "stopped");
});

test("it stops at its memory limit, and offers a higher one", async ({ page }) => {
  test.slow();
  await startEndless(page);
  await expect(verdict(page)).toHaveAttribute("data-state", "stopped", { timeout: 240_000 });
  await expect(verdict(page)).toContainText("memory limit of 512 MiB");
  await button(verdict(page), "Try with 1024 MiB").click();
  await expectVerdict(page, "working");
});

test("a worker that dies is reported, and replaced", async ({ page }) => {
  await page.addInitScript(() => {
    const workers: Worker[] = [];
    window.Worker = class extends Worker {
      constructor(...parameters: ConstructorParameters<typeof Worker>) {
        super(...parameters);
        workers.push(this);
      }
    };
    window.addEventListener("kill", () => {
      for (const worker of workers) worker.dispatchEvent(new ErrorEvent("error", { message: "unreachable" }));
    });
  });
  await startEndless(page);
  await page.evaluate(() => window.dispatchEvent(new Event("kill")));
  await expectVerdict(page, "stopped");
  await expect(verdict(page)).toContainText("worker stopped");
  await openModel(page, example("two-maximal"));
  await expectVerdict(page, "enforceable");
});
