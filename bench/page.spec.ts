// The page's part of the benchmark. run.py names the plants in PLANTS, and reads RESULTS.
import { writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { clickState } from "../tests/browser/drawing";
import { example, expect, type Model, openModel, test, visit } from "../tests/browser/fixtures";

const OPENINGS = 3;
const EDITS_PER_STATE = 4;
const SETTLED = /opaque|enforceable|impossible|stopped/;

declare global {
  interface Window {
    solving: number[];
    edits: number[];
  }
}

/** Times the two questions behind a verdict, from posting each to the worker's last reply. */
function timeQuestions(): void {
  window.solving = [];
  window.Worker = class extends Worker {
    override postMessage(message: { Solve?: { question: object } }): void {
      const question = message.Solve?.question ?? {};
      if ("Verify" in question) window.solving = [];
      if ("Verify" in question || "Solve" in question) {
        const start = performance.now();
        const hear = ({ data }: MessageEvent<{ Last?: unknown }>): void => {
          if (data.Last === undefined) return;
          window.solving.push(performance.now() - start);
          this.removeEventListener("message", hear);
        };
        this.addEventListener("message", hear);
      }
      super.postMessage(message);
    }
  };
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

/** Twenty rooms with a sensor for each row and column, and some doors that lock unseen. */
function floorPlan(): Model {
  const rooms = Array.from({ length: 20 }, (_, room) => ({ room, x: room % 5, y: Math.floor(room / 5) }));
  const transitions = rooms.flatMap((from) =>
    rooms
      .filter((to) => Math.abs(to.x - from.x) + Math.abs(to.y - from.y) === 1)
      .map((to) => {
        const sensor = to.y === from.y ? `x${String(to.x % 2)}` : `y${String(to.y % 2)}`;
        const event = (from.room + 2 * to.room) % 5 === 1 ? `door${String(from.y % 2)}` : sensor;
        return { from: String(from.room), event, to: String(to.room) };
      }),
  );
  const events = [...new Set(transitions.map(({ event }) => event))];
  return {
    alibi: 1,
    events: events.map((name) => ({ name, observable: !name.startsWith("door"), controllable: !name.startsWith("x") })),
    states: rooms.map(({ room, x, y }) => ({
      name: String(room),
      initial: room === 0,
      secret: room === 13,
      x: 130 * x,
      y: 130 * y,
    })),
    transitions,
  };
}

async function open(page: Page, file: string): Promise<{ verdict: string | null; times: number[] }> {
  const [verdict, times] = [page.locator("#verdict"), [] as number[]];
  for (let round = 0; round < OPENINGS; round++) {
    await visit(page, "?example=two-maximal");
    await expect(verdict).toHaveAttribute("data-state", "enforceable");
    await page.locator("input[type=file]").first().setInputFiles(file);
    await expect(verdict).toHaveAttribute("data-state", /opaque|impossible|stopped/);
    times.push(await page.evaluate(() => window.solving.reduce((sum, time) => sum + time)));
  }
  return { verdict: await verdict.getAttribute("data-state"), times };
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
      await page.keyboard.press("s");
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
    "a floor plan, 20 states": await edit(page, floorPlan()),
  };
  await page.addInitScript(timeQuestions);
  const opened = [];
  for (const file of JSON.parse(process.env.PLANTS ?? "[]") as string[]) opened.push(await open(page, file));
  writeFileSync(process.env.RESULTS ?? "target/bench/page.json", JSON.stringify({ edits, opened }));
});
