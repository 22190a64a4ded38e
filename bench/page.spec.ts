// The page's part of the benchmark. run.py names the plants in PLANTS, and reads RESULTS.
import { writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { clickState } from "../tests/browser/drawing";
import { example, expect, type Model, openModel, test, visit } from "../tests/browser/fixtures";

const OPENINGS = 3;
const EDITS_PER_STATE = 4;
/** Milliseconds in which a large drawing reaches the screen. */
const PAINTED = 1000;
/** Milliseconds, as by a finger. Chromium keeps the worker's replies back for a frame after a key comes up. */
const KEY_HELD = 80;
const SETTLED = /opaque|enforceable|impossible|stopped/;

/**
 * What a worker is sent, and what it posts; see src/worker/wire. A question starts with 0, and then 0 to
 * verify or 1 to solve. An answer starts with 2, and then 0 unless it is a failure.
 */
type Message = [Uint8Array];

declare global {
  interface Window {
    questions: object[];
    /** For each of those, the milliseconds from posting the first until its answer. */
    answered: number[];
    edits: number[];
  }
}

/** Times the two questions behind a verdict. */
function timeQuestions(): void {
  window.Worker = class extends Worker {
    /** For each question that is out, whether it is one of them. */
    private readonly out: boolean[] = [];
    private start = 0;

    constructor(script: string | URL) {
      super(script);
      this.addEventListener("message", ({ data }: MessageEvent<Message>) => {
        if (data[0][0] === 2 && this.out.shift()) window.answered.push(performance.now() - this.start);
      });
    }

    override postMessage(message: Message): void {
      const [isVerify, isSolve] = [0, 1].map((kind) => message[0][0] === 0 && message[0][1] === kind);
      if (isVerify) [window.questions, window.answered, this.start] = [[], [], performance.now()];
      if (isVerify || isSolve) window.questions.push(message);
      this.out.push(isVerify || isSolve);
      super.postMessage(message);
    }
  };
}

/** Times the first `count` of them in a new worker, now that the page has nothing to draw. */
async function askAgain(count: number): Promise<number> {
  const questions = window.questions.slice(0, count);
  const worker = new Worker(window.__alibiBackgroundUrl ?? "");
  const reply = (): Promise<Message> =>
    new Promise((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<Message>): void => {
        // 1 is a report of progress.
        if (data[0][0] !== 1) resolve(data);
      };
    });
  await reply();
  const start = performance.now();
  for (const question of questions) {
    worker.postMessage(question);
    // A quick failure must not pass for a quick answer.
    if ((await reply())[0][1] !== 0) throw new Error("the worker gave no answer");
  }
  worker.terminate();
  return performance.now() - start;
}

/** Times each key, from its event to the next verdict in the document. */
function timeEdits(verdict: HTMLElement): void {
  window.edits = [];
  let pressed: number | undefined;
  window.addEventListener("keydown", (event) => (pressed = event.timeStamp), { capture: true });
  new MutationObserver(() => {
    if (pressed === undefined || verdict.dataset.state === "working") return;
    window.edits.push(performance.now() - pressed);
    pressed = undefined;
  }).observe(verdict, { attributeFilter: ["data-state"] });
}

/** Opens the file, and gives the milliseconds that its verdict took and how many answers that needed. */
async function timeOpening(page: Page, file: string): Promise<[number, number]> {
  const verdict = page.locator("#verdict");
  await expect(verdict).toHaveAttribute("data-state", "enforceable");
  await page.waitForTimeout(PAINTED);
  await page.locator("input[type=file]").first().setInputFiles(file);
  // Looking for the verdict would take a core from the solver.
  await page.waitForTimeout(PAINTED);
  await expect(verdict).toHaveAttribute("data-state", /opaque|impossible|stopped/);
  await expect(page.locator(".notions")).toBeVisible();
  await expect(page.getByText("Laying out…")).toHaveCount(0);
  await page.waitForTimeout(PAINTED);
  // "Opaque" is shown on the first answer. The second then looks for a strong leak, which `synth` does not.
  const count = (await verdict.getAttribute("data-state")) === "opaque" ? 1 : 2;
  return [(await page.evaluate(() => window.answered))[count - 1], count];
}

async function open(page: Page, file: string): Promise<{ verdict: string | null; first: number[]; again: number[]; idle: number[] }> {
  const [first, again, idle]: number[][] = [[], [], []];
  for (let round = 0; round < OPENINGS; round++) {
    await visit(page, "?example=two-maximal");
    await page.waitForFunction(() => window.__alibiCompiled.length === 2);
    const [time, count] = await timeOpening(page, file);
    first.push(time);
    idle.push(await page.evaluate(askAgain, count));
    await openModel(page, example("two-maximal"));
    again.push((await timeOpening(page, file))[0]);
  }
  return { verdict: await page.locator("#verdict").getAttribute("data-state"), first, again, idle };
}

/** Makes each state secret and not, in turn. */
async function edit(page: Page, model: Model): Promise<number[]> {
  await visit(page);
  await openModel(page, model);
  await expect(page.locator(".canvas [data-state-name]")).toHaveCount(model.states.length);
  await expect(page.locator("#verdict")).toHaveAttribute("data-state", SETTLED);
  await page.locator("#verdict").evaluate(timeEdits);
  let count = 0;
  for (const { name } of model.states) {
    await clickState(page, name);
    for (let round = 0; round < EDITS_PER_STATE; round++) {
      await page.keyboard.press("s", { delay: KEY_HELD });
      // A user's pause, in which the views catch up.
      await page.waitForTimeout(100);
      await page.waitForFunction((count) => window.edits.length === count, ++count);
    }
  }
  return page.evaluate(() => window.edits);
}

test("the page's figures", async ({ page }) => {
  const edits = {
    "reveal-late, 12 states": await edit(page, example("reveal-late")),
    "museum, 20 states": await edit(page, example("museum")),
  };
  await page.addInitScript(timeQuestions);
  const opened = [];
  for (const file of JSON.parse(process.env.PLANTS ?? "[]") as string[]) opened.push(await open(page, file));
  writeFileSync(process.env.RESULTS ?? "target/bench/page.json", JSON.stringify({ edits, opened }));
});
