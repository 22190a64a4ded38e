import type { Page } from "@playwright/test";
import { answer, arrow, canvas, centre, chain, clickState, drag, saved, state, textPane, within, type Point } from "./drawing";
import { button, expect, openModel, test, visit, type Model } from "./fixtures";

/** `p a q`, and `r` under `p`. */
const PLANT: Model = {
  alibi: 1,
  events: [{ name: "a" }],
  states: [
    { name: "p", initial: true, x: 0, y: 0 },
    { name: "q", x: 210, y: 0 },
    { name: "r", x: 0, y: 150 },
  ],
  transitions: [{ from: "p", event: "a", to: "q" }],
};

async function lines(page: Page): Promise<string[]> {
  return (await saved(page)).transitions.map(({ from, event, to }) => `${from} ${event} ${to}`);
}

async function holding(page: Page, key: string, act: () => Promise<void>): Promise<void> {
  await page.keyboard.down(key);
  await act();
  await page.keyboard.up(key);
}

function shifted({ x, y }: Point, right: number, down: number): Point {
  return { x: x + right, y: y + down };
}

test.beforeEach(async ({ page }) => {
  await visit(page);
  await openModel(page, PLANT);
  await expect(state(page, "p")).toBeVisible();
});

test("one drag makes an arrow and its state, and one undo takes both back", async ({ page }) => {
  const r = await centre(page, "r");
  await holding(page, "Shift", () => drag(page, r, shifted(r, 200, 0)));
  await answer(page, "b, \\sigma");
  expect(await lines(page)).toEqual(["p a q", "r b 0", "r \\sigma 0"]);
  await expect(canvas(page)).toContainText("σ");
  await page.keyboard.press("Control+z");
  expect(await saved(page)).toMatchObject({ ...PLANT });
});

test("a loop, and a second event on an arrow, leave the rest alone", async ({ page }) => {
  const [p, q] = [await centre(page, "p"), await centre(page, "q")];
  await holding(page, "Shift", () => drag(page, p, q));
  await answer(page, "x");
  await holding(page, "Shift", () => drag(page, q, shifted(q, 12, 0)));
  await page.keyboard.press("Escape");
  expect(await lines(page)).toEqual(["p a q", "p x q", "q b q"]);
});

test("a taken name is refused, and Escape loses nothing", async ({ page }) => {
  const { x, y } = await centre(page, "p");
  await page.mouse.dblclick(x, y);
  await answer(page, "q");
  await expect(page.getByRole("alert")).toHaveText("There is already a state named “q”.");
  await page.keyboard.press("Escape");
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 60, { steps: 2 });
  await page.keyboard.press("Escape");
  await page.mouse.up();
  expect(await saved(page)).toMatchObject({ ...PLANT });
});

test("a dragged state lines up, and a bend snaps back to straight", async ({ page }) => {
  await drag(page, await centre(page, "r"), shifted(await centre(page, "q"), 4, 150));
  expect((await saved(page)).states[2].x).toBe(210);
  const middle = await within(arrow(page, 0, 1).locator(".edge-tick"));
  await drag(page, middle, shifted(middle, 0, -50));
  expect((await saved(page)).transitions[0].bend).toBeGreaterThan(30);
  await drag(page, shifted(middle, 0, -50), shifted(middle, 0, -3));
  expect((await saved(page)).transitions[0].bend).toBe(0);
});

test("a state dropped on another does not hide it", async ({ page }) => {
  await drag(page, await centre(page, "r"), await centre(page, "q"));
  const { x = 0, y = 0 } = (await saved(page)).states[2];
  expect(Math.hypot(x - 210, y)).toBeCloseTo(72, -1);
});

test("an arrow's ends are reconnected by mouse and by keys", async ({ page }) => {
  const { x, y } = await within(arrow(page, 0, 1).locator(".edge-label"));
  await page.mouse.click(x, y);
  await drag(page, await within(canvas(page).locator(".handle.head")), await centre(page, "r"));
  expect(await lines(page)).toEqual(["p a r"]);
  await page.keyboard.press("r");
  await answer(page, "q p");
  await page.keyboard.press("h");
  expect(await lines(page)).toEqual(["q a p"]);
  await expect(page.getByLabel("a is seen")).not.toBeChecked();
});

test("a box is selected, copied, pasted, duplicated and deleted", async ({ page }) => {
  const corners = [shifted(await centre(page, "p"), -50, -60), shifted(await centre(page, "q"), 50, 60)];
  await holding(page, "Shift", () => drag(page, corners[0], corners[1]));
  for (const key of ["Control+c", "Control+v"]) await page.keyboard.press(key);
  await expect(state(page, "p2")).toHaveClass("selected");
  await page.keyboard.press("Control+d");
  expect(await lines(page)).toEqual(["p a q", "p2 a q2", "p3 a q3"]);
  await button(page.locator(".floating"), "Delete").click();
  await page.keyboard.press("Control+z");
  await expect(state(page, "q3")).toHaveClass("selected");
});

test("Space and a drag pans without making a state, and the wheel zooms about the pointer", async ({ page }) => {
  await clickState(page, "r");
  const p = await centre(page, "p");
  await holding(page, "Space", () => drag(page, p, shifted(p, 40, 30)));
  const before = await centre(page, "q");
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => (await centre(page, "q")).x).toBeLessThan(before.x - 20);
  expect(Math.abs((await centre(page, "p")).x - (p.x + 40))).toBeLessThan(1.5);
  expect(await saved(page)).toMatchObject({ ...PLANT });
});

test("the text follows the drawing, and a wrong line leaves the drawing as it was", async ({ page }) => {
  await button(page, "Text").click();
  await page.getByLabel("Name of the event a").fill("open door");
  await page.keyboard.press("Enter");
  await expect(textPane(page)).toHaveValue(/p "open door" q/);
  await textPane(page).fill("p a q\nq b\n");
  await expect(page.locator("#text-note")).toContainText("Line 2");
  await expect(state(page, "r")).toBeVisible();
  await textPane(page).fill("p a q\nq b <i>\n");
  await expect(state(page, "<i>")).toHaveText("<i>");
  expect((await saved(page)).states.find(({ name }) => name === "q")).toMatchObject({ x: 210, y: 0 });
});

test("states that a file puts all in one place are laid out", async ({ page }) => {
  await openModel(page, { ...PLANT, states: PLANT.states.map((it) => ({ ...it, x: 5, y: 5 })), name: "Heap" });
  await expect(page.getByLabel("Name of the plant")).toHaveValue("Heap");
  await expect.poll(async () => new Set((await saved(page)).states.map(({ x, y }) => `${x} ${y}`)).size).toBe(3);
});

test("moving a state asks the worker nothing", async ({ page }) => {
  await page.evaluate(() => {
    Worker.prototype.postMessage = (): void => {
      document.body.dataset.asked = "yes";
    };
  });
  const r = await centre(page, "r");
  await drag(page, r, shifted(r, 70, 20));
  expect((await saved(page)).states[2].x).toBeGreaterThan(0);
  await expect(page.locator("body")).not.toHaveAttribute("data-asked");
  await button(page, "Tidy").click();
  await expect(page.locator("body")).toHaveAttribute("data-asked");
});

test("a plant too large to draw is a table in which secrets are marked", async ({ page }) => {
  await openModel(page, chain(3000, false));
  const table = page.locator(".state-table");
  await expect(table).toContainText("Too large to draw");
  await table.getByLabel("Find a state").fill("s2999");
  await table.getByLabel("s2999 is secret").check();
  await table.getByLabel("Find a state").fill("s123");
  await button(page, "Make 11 states secret").click();
  await page.reload();
  await table.getByLabel("Which states").selectOption("Secret");
  await expect(page.getByRole("table", { name: "States" }).getByRole("rowheader")).toHaveCount(12);
});
