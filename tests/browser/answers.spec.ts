// The verdict, the goals, and the Leak view.
import { chain, clickState, drag, drawWithMouse, within } from "./drawing";
import { button, example, expect, expectAccessible, expectVerdict, openModel, test, visit } from "./fixtures";
import { chooseGoal, expectLit, explanation, nodes, press, selectNode, show, summary, verdict, view } from "./views";

test("the paper's first example, drawn by mouse, leaks and has two maximal supervisors", async ({ page }) => {
  await visit(page);
  await drawWithMouse(page, example("two-maximal"));
  await expectVerdict(page, "enforceable");
  await expect(verdict(page)).toContainText("After seeing o1 o2, the intruder knows that the plant was in 5 one step ago.");
  await show(page, "BTS");
  await expect(nodes(page, 'data-shape="square"')).toHaveCount(6);
  await expect(nodes(page, 'data-shape="rounded"')).toHaveCount(11);
  await expect(nodes(page, 'data-tone="revealing"')).toHaveCount(1);
  await expect(nodes(page, 'data-tone="faded"')).toHaveCount(5);
  for (const [decision, chosen] of [["{b, c}", 6], ["{a}", 2]] as const) {
    await button(verdict(page), decision).click();
    await expect(explanation(page)).toContainText(`${decision} avoids that.`);
    await expect(nodes(page, 'data-tone="chosen"')).toHaveCount(chosen);
  }
});

test("a half-drawn plant gets a hint, and each edit gets a verdict", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await clickState(page, "5");
  await page.keyboard.press("s");
  await expectVerdict(page, "incomplete");
  await expect(verdict(page)).toContainText("make it secret");
  await clickState(page, "4");
  await page.keyboard.press("s");
  await expectVerdict(page, "opaque");
});

test("the leak plays on the plant, and an instant lights up its estimate", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await expectLit(page, ["5"]);
  await page.keyboard.press("PageUp");
  await expectLit(page, ["5", "6"]);
  await expect(view(page).getByText("revealed", { exact: true })).toBeHidden();
  await view(page).locator("button.estimate").nth(1).click();
  await expectLit(page, ["0", "1", "2", "3"]);
  await expect(view(page).getByRole("row", { name: /current-state/ })).toContainText("yes");
  await expect(view(page).getByRole("row", { name: /1-step/ })).toContainText("leaks after o1 o2");
});

test("on an arrow with two events, only the leak's own is bold, and only while it is shown", async ({ page }) => {
  await visit(page);
  await openModel(page, {
    alibi: 1,
    events: [{ name: "a" }, { name: "b" }],
    states: [{ name: "0", initial: true }, { name: "1", secret: true }, { name: "2" }],
    transitions: [
      { from: "0", event: "a", to: "1" },
      { from: "0", event: "b", to: "1" },
      { from: "0", event: "a", to: "2" },
    ],
  });
  const labels = page.locator('.canvas [data-from="0"][data-to="1"] .edge-label');
  await expect(labels.nth(1)).toHaveCSS("font-weight", "700");
  await expect(labels.nth(0)).toHaveCSS("font-weight", "400");
  await page.keyboard.press("PageUp");
  await expect(labels.nth(1)).toHaveCSS("font-weight", "400");
});

test("a long leak opens on its revealed instant", async ({ page }) => {
  const long = chain(10, true);
  await visit(page);
  await openModel(page, { ...long, states: long.states.map((state) => ({ ...state, secret: state.name === "s8" })) });
  const headings = view(page).locator(".timeline thead th");
  await expect(view(page).getByText("revealed", { exact: true })).toBeInViewport();
  await expect(headings).toHaveCount(5);
  await view(page).getByLabel("Show the other instants too").check();
  await expect(headings).toHaveCount(10);
});

test("where no supervisor exists, each decision has the play that beats it", async ({ page }) => {
  await visit(page, "?example=no-way-out");
  await expectVerdict(page, "impossible");
  await press(page, "Why no supervisor exists", "∅, losing");
  await expect(view(page)).toContainText("After o1, the intruder knows that the plant is in 2 now.");
  await press(page, "{a}, losing");
  await expect(view(page)).toContainText("After o1 o2, the intruder knows that the plant was in 2 one step ago.");
});

test("a late leak costs 3 uncontrolled and 2 at best, and the values come round by round", async ({ page }) => {
  await visit(page, "?example=reveal-late");
  await expect(verdict(page)).toContainText("Uncontrolled, it costs 3. The optimum is 2.");
  await press(page, "Worst run, optimum: 2");
  await expect(view(page)).toContainText("It costs 2 for instant 1 (revealed 3 steps late).");
  await show(page, "BTS", "Show all");
  await expect(nodes(page, 'data-shape="square"')).toHaveCount(12);
  await expect(nodes(page, 'data-shape="rounded"')).toHaveCount(17);
  await press(page, "Iterate", "Next step");
  const rounds = view(page).locator(".iteration tbody tr");
  await expect(rounds).toHaveCount(2);
  expect((await rounds.last().locator(".risen").allTextContents()).sort()).toEqual(["2", "3", "4", "4", "5"]);
  await press(page, "Values");
  await expect(rounds.last().locator("td").first()).toHaveText("2");
  await show(page, "Supervisor", "Full");
  await expect(nodes(page).last()).toContainText("budget 0");
});

test("a cost without bound is shown as a loop", async ({ page }) => {
  await visit(page, "?example=every-lap");
  await press(page, "Worst run, uncontrolled: ∞");
  await expect(view(page)).toContainText("can repeat for ever");
});

test("a goal is picked, typed and dragged, and a rising table is refused", async ({ page }) => {
  await visit(page, "?example=reveal-late");
  await chooseGoal(page, "Current-state");
  await expectVerdict(page, "opaque");
  await page.getByRole("radio", { name: "Linear cost" }).check();
  await page.getByLabel("Cost at delay 3").fill("9");
  await page.keyboard.press("Enter");
  await expect(page.locator(".goal-panel [role=alert]")).toContainText("rises from 3 to 9 at delay 3");
  await page.getByLabel("Cost at delay 3").fill("1");
  await page.keyboard.press("Enter");
  await expect(verdict(page)).toContainText("The optimum is 1.");
  const bar = page.locator(".goal-track").nth(3);
  await drag(page, await within(bar, 0.5, 0.8), await within(bar, 0.5, 0.02));
  await expect(page.getByLabel("Costs, from delay 0")).toHaveValue("inf,inf,inf,inf,1");
  await expectVerdict(page, "impossible");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Control+z");
  await expect(verdict(page)).toContainText("The optimum is 1.");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`every view is accessible in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await visit(page, "?example=reveal-late");
    await expect(view(page).getByRole("row", { name: /2-step/ })).toBeVisible();
    await page.getByRole("button", { name: /^Goal:/ }).click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await show(page, "BTS", "Values");
    await selectNode(page, "Y0");
    await expect(button(view(page), "∅ · 5, losing")).toBeVisible();
    await expectAccessible(page);
    await show(page, "Supervisor", "Table", "Write your own");
    await expect(summary(page)).toContainText("Your supervisor");
    await expectAccessible(page);
    await show(page, "Play", "Fire o1, to 2");
    await expect(view(page)).toContainText("has seen o1");
    await expectAccessible(page);
  });
}
