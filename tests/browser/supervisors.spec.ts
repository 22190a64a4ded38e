// Choosing, comparing, keeping, auditing and exporting supervisors, and playing against them.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { arrow, clickState, within } from "./drawing";
import { button, expect, expectVerdict, openModel, test, visit, type Model } from "./fixtures";
import { expectLit, explanation, nodes, press, selectNode, show, summary, verdict, view } from "./views";

async function keep(page: Page, string: string): Promise<void> {
  await view(page).getByLabel("String to keep").fill(string);
  await page.keyboard.press("Enter");
}

test("a smaller first decision reaches the other maximal supervisor, and survives a reload", async ({ page }) => {
  await visit(page, "?example=less-now-more-later");
  await show(page, "Supervisor");
  await expect(nodes(page)).toHaveText([/^S0: \{a\}/, /^S1: ∅/]);
  await selectNode(page, "S0");
  await press(page, "∅, winning", "Take this decision");
  await expect(nodes(page)).toHaveText([/^S0: ∅/, /^S1: \{a\}/]);
  await expect(summary(page)).toContainText("It is maximal.");
  await page.reload();
  await expect(nodes(page)).toHaveText([/^S0: ∅/, /^S1: \{a\}/]);
});

test("maximal supervisors are listed one by one, and two are compared", async ({ page }) => {
  await visit(page, "?example=less-now-more-later");
  await show(page, "Supervisor", "Others", "Next", "Next");
  await expect(view(page)).toContainText("The search found no other.");
  for (const number of [1, 2]) await button(page.getByRole("group", { name: `Supervisor no. ${number}` }), "Pin").click();
  await expect(page.getByRole("group", { name: "Comparison" }).getByRole("button")).toHaveText(["a", "o1 a"]);
});

test("a string is kept, or shown to be impossible to keep", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor", "Keep", "Click a path");
  for (const [from, to] of [[0, 4], [4, 7]]) {
    const { x, y } = await within(arrow(page, from, to).locator(".edge-line"));
    await page.mouse.click(x, y);
  }
  await expect(view(page).getByLabel("String to keep")).toHaveValue("b c");
  await press(page, "Keep it");
  await expect(button(verdict(page), "{b, c}")).toHaveAttribute("aria-pressed", "true");
  await keep(page, "o2 o2");
  await expect(view(page)).toContainText('Ignored: the plant cannot do "o2" at the start.');
  await keep(page, "a");
  await expect(summary(page)).toContainText("No supervisor can allow the kept strings.");
  await expect(summary(page)).toContainText("the plant was in 5 one step ago");
});

test("one's own supervisor is audited and improved", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor", "Table", "Write your own");
  await view(page).getByLabel("S0 enables b").check();
  await expect(summary(page)).toContainText("not maximal: it forbids b c needlessly");
  await view(page).getByLabel("S0 enables a").check();
  await expect(summary(page)).toContainText("leaks. After seeing o1 o2");
  await view(page).getByLabel("S0 after o1").selectOption("");
  await expect(summary(page)).toContainText('no next state for "o1"');
  await view(page).getByLabel("S0 enables a").uncheck();
  await press(page, "Improve");
  await expect(summary(page)).toContainText("It is maximal.");
  await expect(view(page).getByLabel("S0 enables c")).toBeChecked();
});

test("an exported supervisor passes its audit, and the closed loop costs what was promised", async ({ page }) => {
  await visit(page, "?example=reveal-late");
  await show(page, "Supervisor", "Export…");
  const save = async (section: string, name: RegExp): Promise<string> => {
    const click = page.getByRole("region", { name: section }).getByRole("button", { name }).first().click();
    return (await Promise.all([page.waitForEvent("download"), click]))[0].path();
  };
  const supervisors = [await save("Supervisor as an automaton", /\.fsm/), await save("Supervisor as a table", /\.json/)];
  const closedLoop = await save("Closed loop", /\.json/);
  await page.keyboard.press("Escape");
  for (const file of supervisors) {
    await press(page, "Table");
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open a supervisor…")]);
    await chooser.setFiles(file);
    await expect(summary(page)).toContainText("Your supervisor has 5 states and costs 2, the optimum. It is maximal.");
    await press(page, "Reset");
    await expect(summary(page)).toContainText("This supervisor");
  }
  await openModel(page, JSON.parse(readFileSync(closedLoop, "utf8")) as Model);
  await expect(verdict(page)).toContainText("Uncontrolled, it costs 2.");
});

test("a state of the supervisor points back at the plant", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await button(verdict(page), "{b, c}").click();
  await expect(explanation(page)).toContainText("Shortest strings it forbids:a");
  await selectNode(page, "S1");
  await expectLit(page, ["6", "8"]);
});

test("the plant is played by hand, a supervisor stops it, and an edit starts afresh", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Play", "Fire a, to 1", "Fire b, to 2", "Fire o1, to 5", "Fire o2, to 6");
  await expect(view(page)).toContainText("the intruder knows that the plant was in 5 one step ago");
  await view(page).getByLabel("Supervisor on").check();
  await expect(button(view(page), "Fire b, to 2")).toBeDisabled();
  await clickState(page, "1");
  await page.keyboard.press("Delete");
  await expectVerdict(page, "opaque");
  await expect(view(page)).toContainText("The plant is in 0.");
});

test("the plant beats a careless supervisor, but not a careful one", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Play", "Be the supervisor");
  for (const event of ["a", "b"]) await view(page).getByLabel(event, { exact: true }).check();
  await press(page, "Decide");
  await expect(view(page)).toContainText("The plant shows o1. From here the plant can force a leak");
  await press(page, "Decide");
  await expect(view(page)).toContainText("The plant wins");
  await press(page, "Start again");
  await view(page).getByLabel("a", { exact: true }).check();
  await press(page, "Decide");
  await expect(view(page)).toContainText("You kept the secret.");
});
