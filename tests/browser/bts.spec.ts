// The BTS view: its first sight, its steps, and opening what is left out.
import { within } from "./drawing";
import { example, expect, test, visit, type Model } from "./fixtures";
import { begin, corridor, expectFirstSight, exported, places, ready } from "./sight";
import { chooseGoal, expectLit, explanation, nodes, press, show, view } from "./views";

for (const name of ["two-maximal", "reveal-late", "floor-plan", "museum"]) {
  test(`the BTS of ${name} opens on a revealing state and the decision that avoids it`, async ({ page }) => {
    await visit(page, `?example=${name}`);
    await show(page, "BTS");
    await expectFirstSight(page);
    await expect(explanation(page)).toContainText("bipartite transition system (BTS)");
    await expect(explanation(page)).toContainText(/can lead to the revealing Z\d+; .* (avoids that|holds the cost to 2)/);
    await expect(view(page).locator('[data-edge][data-tone="leaking"]').first()).toBeAttached();
  });
}

test("a way too long for the pane loses its middle, which is counted", async ({ page }) => {
  await begin(page, corridor(200));
  await show(page, "BTS");
  await expectFirstSight(page);
  const skipped = parseInt(await view(page).locator('[data-edge][data-tone="elided"]').textContent() ?? "");
  expect(skipped + await nodes(page).count()).toBe(402);
});

test("opening a state moves no other, and exports and prints hold what is shown", async ({ page }) => {
  await visit(page, "?example=museum");
  await show(page, "BTS");
  await ready(page);
  const before = await places(page);
  const closed = nodes(page, 'data-shape="square"').filter({ has: page.locator(".node-more") }).last();
  const opened = view(page).locator(`[data-node="${await closed.getAttribute("data-node") ?? ""}"]`);
  await opened.press("Enter");
  await expect.poll(() => nodes(page).count()).toBeGreaterThan(before.length);
  await ready(page);
  await expect(opened).toBeFocused();
  await expect(opened.locator(".node-more")).toHaveCount(0);
  const after = await places(page);
  expect(after.slice(0, before.length)).toEqual(before);
  expect((await exported(page, "SVG")).match(/class="node-body"/g)).toHaveLength(after.length);
  await page.emulateMedia({ media: "print" });
  await ready(page);
  expect(await places(page)).toEqual(after);
  await page.emulateMedia({ media: "screen" });
  await press(page, "Show less");
  await expect.poll(() => nodes(page).count()).toBeLessThan(after.length);
});

test("a large BTS says what wins, what loses and why", async ({ page }) => {
  await visit(page, "?example=museum");
  await show(page, "BTS");
  await ready(page);
  await expect(nodes(page, 'data-tone="plain"')).toHaveCount(0);
  await nodes(page, 'data-tone="losing"][data-shape="rounded"').first().click();
  await expect(explanation(page)).toContainText(/It loses, since gate leads to Y\d+, which loses/);
  await expect(explanation(page)).toContainText("the intruder knows");
  await view(page).getByRole("button", { name: /^Alibi game: \d+/ }).click();
  await expectFirstSight(page);
});

test("the BTS grows and is pruned by a clicker, and no node moves", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "BTS");
  await expect(nodes(page)).toHaveCount(17);
  const first = nodes(page).first().locator("text").first();
  const before = await within(first);
  await press(page, "Grow");
  await expect(nodes(page)).toHaveCount(1);
  for (let step = 0; step < 7; step++) await page.keyboard.press("PageDown");
  await expect(explanation(page)).toContainText("enable {a}: from {0}, hidden events can reach {0, 1}");
  await expectLit(page, ["0", "1"]);
  const after = await within(first);
  expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(1);
  await press(page, "Prune");
  await page.keyboard.press("ArrowRight");
  await expect(explanation(page)).toContainText("Y4 goes, since it has no decision left");
  await page.keyboard.press("ArrowLeft");
  await expect(nodes(page, 'data-tone="faded"')).toHaveCount(1);
});

test("the view follows the steps of a graph that does not fit, and a control fits the whole", async ({ page }) => {
  await begin(page, corridor(140));
  await show(page, "BTS", "Whole", "Previous step", "Previous step");
  await expect(explanation(page)).toContainText("That is Y140.");
  await ready(page);
  await expect(view(page).locator(".figure .selected")).toContainText("Y140");
  await expect(view(page).locator(".figure .selected")).toBeInViewport({ ratio: 1 });
  await press(page, "Prune");
  for (let round = 0; round < 30; round++) await page.keyboard.press("PageDown");
  await expect(explanation(page)).toContainText("Round 30: Z125 goes");
  await expect(nodes(page, 'data-tone="faded"').filter({ hasText: "Z125" })).toBeInViewport({ ratio: 1 });
  await press(page, "Show the whole figure");
  await expect(nodes(page)).toHaveCount(282);
  await expect(nodes(page).first()).toBeInViewport({ ratio: 1 });
  await expect(nodes(page).last()).toBeInViewport({ ratio: 1 });
});

test("under a strong goal the graph is the alibi game, and no switch is offered", async ({ page }) => {
  await begin(page, { ...example("two-maximal"), goal: "strong" });
  await show(page, "BTS");
  await expectFirstSight(page);
  await expect(explanation(page)).toContainText("does not apply to a strong goal, so this is the alibi game");
  await expect(view(page).getByRole("group", { name: "Graph" })).toHaveCount(0);
  await expect(page.getByLabel("pairs")).toHaveCount(0);
  await chooseGoal(page, "Infinite-step");
  await expect(explanation(page)).toContainText("T*, what pruning leaves, has 4 Y-states and 7 Z-states");
});

test("a state that is lost to a demand is marked, with its reason and its round", async ({ page }) => {
  // The only way to the marked state passes the forbidden one, so waiting comes to block.
  const transitions = [["0", "enter", "1"], ["1", "wait", "1"], ["1", "on", "2"], ["2", "on", "3"], ["0", "home", "3"]];
  const model = {
    alibi: 2,
    require: ["nonblocking"],
    events: ["enter", "wait", "on", "home"].map((name) => ({ name, controllable: name !== "wait" })),
    states: [{ name: "0", initial: true }, { name: "1" }, { name: "2", forbidden: true }, { name: "3", marked: true }],
    transitions: transitions.map(([from, event, to]) => ({ from, event, to })),
  };
  await begin(page, model as unknown as Model);
  await show(page, "BTS");
  await expect(explanation(page)).toContainText("which breaks a demand; enabling {home} avoids that");
  await expect(view(page).getByRole("list", { name: "Legend" })).toContainText("breaks a demand");
  await nodes(page, 'data-tone="breach"').filter({ hasText: "{1}" }).first().press("Enter");
  await expect(explanation(page)).toContainText("the plant can be in 1 with no way left to a marked state");
  await press(page, "Whole");
  await expect(nodes(page, 'data-tone="breach"').filter({ hasText: "{1}" })).toHaveCount(0);
  await press(page, "Prune");
  await expect(explanation(page)).toContainText("goes, since the plant can be in the forbidden state 2");
  for (let round = 0; round < 4; round++) await page.keyboard.press("PageDown");
  await expect(explanation(page)).toContainText(/Round 4: .*Z\d+ goes, since the plant can be in 1 with no way left/);
});
