// The Observer view: the observer, the reverse observer and the two-way table.
import { button, expect, expectAccessible, test, visit } from "./fixtures";
import { begin, corridor, expectFirstSight, exported, ready } from "./sight";
import { expectLit, explanation, nodes, press, selectNode, show, view } from "./views";

test("the observer grows a step at a time, and a selection lights the plant", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await expect(page.getByRole("tablist", { name: "Views" }).getByRole("tab")).toHaveText(["Leak", "Observer", "BTS", "Supervisor", "Play"]);
  await show(page, "Observer");
  await expect(nodes(page)).toHaveCount(4);
  await expect(explanation(page)).toContainText("the plant is current-state opaque");
  await selectNode(page, "O2");
  await expectLit(page, ["6", "8"]);
  await press(page, "Grow");
  await expect(nodes(page)).toHaveCount(1);
  await page.keyboard.press("PageDown");
  await expect(nodes(page)).toHaveCount(2);
  await expect(explanation(page)).toContainText("to {5, 6}. That is O1.");
  await expectLit(page, ["5", "6"]);
  expect(await exported(page, "DOT")).toContain('label="O1 {5,6}"');
  await expectAccessible(page);
});

test("the reverse observer shows which start an observation gives away", async ({ page }) => {
  await visit(page, "?example=where-from");
  await show(page, "Observer", "Reverse observer");
  await expect(explanation(page)).toContainText("the plant is not initial-state opaque");
  await nodes(page, 'data-tone="revealing"').first().click();
  await expect(explanation(page)).toContainText("all its initial states are secret");
  await press(page, "Grow", "Next step");
  await expect(nodes(page)).toHaveCount(2);
  expect(await exported(page, "SVG")).toContain(">R1 {");
});

test("a cell of the two-way table comes with an observation that gives it", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Observer", "Two-way table");
  await expectFirstSight(page);
  await nodes(page, 'data-tone="revealing"').click();
  await expect(explanation(page)).toContainText("Having seen o1 o2, the intruder knows that after o1 the plant was in 5.");
  await expectLit(page, ["5"]);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expectLit(page, ["0", "4", "5", "7"]);
  await expectAccessible(page);
  for (const [kind, mark] of [["SVG", ">{5}</text>"], ["PNG", "IDAT"], ["DOT", 'label="{5}"'], ["TikZ", String.raw`$\{$5$\}$`]]) {
    expect(await exported(page, kind)).toContain(mark);
  }
  await press(page, "Grow");
  await expect(view(page).locator("tbody tr")).toHaveCount(1);
});

test("large ones open on a revealing estimate, however deep it lies", async ({ page }) => {
  await begin(page, corridor(320));
  await show(page, "Observer");
  await expectFirstSight(page);
  await expect(nodes(page, 'data-tone="revealing"')).toContainText("{320}");
  const shown = await nodes(page).count();
  await nodes(page).filter({ has: page.locator(".node-more") }).first().click();
  await expect(nodes(page)).toHaveCount(shown + 1);
  await press(page, "Two-way table");
  await expect(view(page).getByRole("table")).toBeVisible();
  await expectFirstSight(page);
  const rows = await view(page).locator("tbody tr").count();
  await press(page, `+${321 - rows} rows: show more`);
  await expect(view(page).locator("tbody tr")).toHaveCount(rows + 8);
});

test("the view is kept in a link, and the tabs fit a phone", async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 700 });
  await visit(page, "?example=two-maximal");
  await show(page, "Observer");
  await button(page, "Share").click();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.getByRole("tab", { name: "Observer" })).toHaveAttribute("aria-selected", "true");
  await ready(page);
  const [last, corner] = await Promise.all([page.getByRole("tab", { name: "Play" }), page.locator(".views-pane .pane-corner")].map((it) => it.boundingBox()));
  expect((last?.x ?? NaN) + (last?.width ?? NaN)).toBeLessThanOrEqual(corner?.x ?? NaN);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
