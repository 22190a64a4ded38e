// Systems of several automata: drawing them, and every view on them.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { answer, canvas, drag, textPane, within } from "./drawing";
import { button, expect, expectAccessible, expectVerdict, test, visit } from "./fixtures";
import { nodes, show } from "./views";

function frame(page: Page, name: string): Locator {
  return canvas(page).locator(`[data-automaton=${JSON.stringify(name)}]`);
}

/** The state with this index in the model, since names repeat between automata. */
function body(page: Page, index: number): Locator {
  return canvas(page).locator("[data-state-name] .node-body").nth(index);
}

function lit(page: Page, kind: string): Promise<(string | null)[]> {
  return canvas(page).locator(`.${kind}[data-state-name]`).evaluateAll((all) => all.map((it) => it.getAttribute("data-state-name")));
}

async function clickTitle(page: Page, name: string): Promise<void> {
  const { x, y } = await within(frame(page, name).locator(".frame-name"));
  await page.mouse.click(x, y);
}

async function typeSystem(page: Page, lines: string): Promise<void> {
  await visit(page);
  await button(page, "New").click();
  await button(page, "Text").click();
  await textPane(page).fill(lines);
}

/** From the state `first`, draws an arrow to a new state and another back. */
async function drawCycle(page: Page, first: number, there: string, back: string): Promise<void> {
  const start = await within(body(page, first), 0.5, 1);
  const width = (await body(page, first).boundingBox())?.width ?? 0;
  await drag(page, start, { x: start.x + 2.6 * width, y: start.y - width / 2 });
  await answer(page, there);
  await page.keyboard.press("Escape");
  await drag(page, await within(body(page, first + 1), 0.5, 1), await within(body(page, first)));
  await answer(page, back);
  await page.keyboard.press("Escape");
}

test("two machines and a buffer, drawn with the mouse, give the textbook supervisor", async ({ page }) => {
  await visit(page);
  await button(page, "New").click();
  await expect(body(page, 0)).toHaveCount(0);
  const { x, y } = await within(canvas(page), 0.2, 0.3);
  await page.mouse.dblclick(x, y);
  await answer(page, "0");
  await page.keyboard.press("Escape");
  await drawCycle(page, 0, "start1", "finish1");
  for (const [index, role, name, there, back] of [
    [2, "Add a plant automaton", "Second", "start2", "finish2"],
    [4, "Add a specification", "Buffer", "finish1", "start2"],
  ] as const) {
    await page.locator("#verdict").getByRole("button", { name: "Add an automaton" }).click();
    await page.getByRole("button", { name: role }).click();
    await answer(page, name);
    await page.keyboard.press("Escape");
    await drawCycle(page, index, there, back);
  }
  for (const event of ["finish1", "finish2"]) await page.getByLabel(`${event} is controllable`).uncheck();
  await expectVerdict(page, "enforceable");
  await expect(page.locator("#verdict-rules")).toContainText("While Buffer is in 1, disable start1. While Buffer is in 0, disable start2.");
  await expect(canvas(page).locator(".edge-shared")).toHaveCount(4);
  await show(page, "Supervisor");
  await expect(page.locator("#views-panel")).toContainText("Reduced from 6 states to 2");
  await expectAccessible(page);

  await page.reload();
  await expect(frame(page, "Buffer")).toContainText("specification");
  await expectVerdict(page, "enforceable");
});

test("an automaton changes role, blocks events, is duplicated and removed, and undo brings it back", async ({ page }) => {
  await visit(page, "?example=two-machines");
  await expectVerdict(page, "enforceable");
  await clickTitle(page, "Buffer");
  await button(page.locator(".floating"), "plant").click();
  await expectVerdict(page, "opaque");
  await button(page, "More for the selection").click();
  await button(page, "Blocked events…").click();
  await answer(page, "start1");
  await expect(frame(page, "Buffer")).toContainText("blocks start1");
  await page.keyboard.press("Control+d");
  await answer(page, "Spare");
  await expect(frame(page, "Spare")).toContainText("blocks start1");
  await page.keyboard.press("Delete");
  await expect(canvas(page).locator("[data-automaton]")).toHaveCount(3);
  for (let times = 0; times < 4; times++) await page.keyboard.press("Control+z");
  await expect(frame(page, "Buffer")).toHaveText("Bufferspecification⊥ reached");
  await expect(page.locator("#views-panel")).toContainText("⊥ means that a part had no arrow");
  await expectVerdict(page, "enforceable");
});

test("runs, decisions and clicked arrows pass between the composition and the automata", async ({ page }) => {
  await visit(page, "?example=two-machines");
  await expectVerdict(page, "enforceable");
  await show(page, "Supervisor");
  await expect(canvas(page).locator(".cross.sometimes")).toHaveCount(2);
  await show(page, "Play");
  await page.getByLabel("Fire by clicking arrows").check();
  for (const [event, expected] of [["start1", ["busy", "idle", "empty"]], ["finish1", ["idle", "idle", "full"]]] as const) {
    await expect(page.getByRole("button", { name: `Fire ${event}` })).toBeVisible();
    await canvas(page).locator(".edge-label", { hasText: event }).last().click({ force: true });
    await expect.poll(() => lit(page, "strong")).toEqual(expected);
  }
});

test("the composition grows a step at a time, and opens as a document of its own", async ({ page }) => {
  await visit(page, "?example=two-machines");
  await show(page, "Composition");
  await expect(page.locator(".view-strip")).toContainText("11 states, with 16 transitions");
  await button(page, "Grow").click();
  await expect(nodes(page)).toHaveCount(1);
  await button(page, "Next step").click();
  await expect(page.locator(".view-strip")).toContainText("Machine 1 goes to busy. That gives busy|idle|empty, a new state.");
  await expect.poll(() => lit(page, "strong")).toEqual(["busy", "idle", "empty"]);
  await button(page, "Open as one automaton").click();
  await expect(canvas(page).locator("[data-state-name]")).toHaveCount(11);
  await expect(page.getByRole("tab", { name: "Composition" })).toHaveCount(0);
  await expectVerdict(page, "enforceable");
});

test("a half-drawn system gets a hint that points at the place", async ({ page }) => {
  await typeSystem(page, "plant: P\ninitial: 0\n0 a 0\nspecification: Rule\nk a k\nk a l\nk typo k");
  await expect(page.locator("#verdict")).toContainText("Where does Rule start?");
  await expect(frame(page, "Rule")).toContainText("no plant has typo");
  await textPane(page).fill("plant: P\ninitial: 0\n0 a 0\nspecification: Rule\ninitial: k\nk a k\nk a l");
  await expect(page.locator("#verdict")).toContainText("Rule must be deterministic, but from k the event a leads both to k and to l");
  await expectVerdict(page, "incomplete");
  await button(page, "Show where").click();
  await expect(canvas(page).locator(".selected[data-from]")).toHaveCount(2);
});

test("a composition that is too large stops at the limit, and claims no verdict", async ({ page }) => {
  const bits = [...Array(40).keys()].map((bit) => `plant: B${bit}\ninitial: 0\nsecret: 1\n0 f${bit} 1`);
  await typeSystem(page, bits.join("\n"));
  await expect(page.locator("#verdict")).toContainText("memory limit of 512 MiB. The composition was not finished", { timeout: 70_000 });
  await expectVerdict(page, "stopped");
  await button(page.locator("#verdict"), "Try with 1024 MiB").click();
  await expectVerdict(page, "working");
});

test("an exported picture has each automaton in its frame, with names as text", async ({ page }) => {
  await typeSystem(page, 'plant: "<P>"\ninitial: 0\n0 a 0\nmonitor: W\ninitial: k\nsecret: k\nblocked: a');
  await expectVerdict(page, "impossible");
  await button(page, "Export").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page.getByRole("dialog"), "SVG").click()]);
  const svg = readFileSync(await download.path(), "utf8");
  for (const text of [">&lt;P&gt;<", ">monitor<", ">blocks a<"]) expect(svg).toContain(text);
});
