// Choosing, comparing, keeping, auditing and exporting supervisors, and playing against them.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { arrow, canvas, clickState, within } from "./drawing";
import { button, expect, expectVerdict, openModel, test, visit, type Model } from "./fixtures";
import { expectLit, explanation, nodes, press, rules, selectNode, show, summary, verdict, view } from "./views";

async function keep(page: Page, string: string): Promise<void> {
  await view(page).getByLabel("String to keep").fill(string);
  await page.keyboard.press("Enter");
}

test("a smaller first decision reaches the other maximal supervisor, and survives a reload", async ({ page }) => {
  await visit(page, "?example=less-now-more-later");
  await show(page, "Supervisor");
  await expect(rules(page)).toContainText("After seeing o1, disable a.");
  await selectNode(page, "S0");
  await press(page, "∅, winning", "Take this decision");
  await expect(nodes(page)).toHaveText(["S0: disable a", "S1"]);
  await expect(summary(page)).toContainText("It is maximal.");
  await page.reload();
  await expect(rules(page)).toContainText("At the start, disable a.");
});

function card(page: Page, name: string): Locator {
  return view(page).getByRole("group", { name, exact: true });
}

function comparison(page: Page): Locator {
  return view(page).getByRole("group", { name: "Comparison" });
}

test("another supervisor of the same size is drawn with all its arrows", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor");
  await expect(nodes(page)).toHaveText(["S0: disable b"]);
  await card(page, "Supervisor 2").locator(".card-choice").click();
  await expect(nodes(page)).toHaveText(["S0: disable a"]);
  await expect(view(page).locator(".figure .edge-label")).toHaveText(["o1,", "o2"]);
});

test("maximal supervisors stand side by side, and a click chooses one", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor");
  await expect(explanation(page)).toContainText("These 2 show all that any maximal supervisor can allow.");
  for (const [name, text, crosses] of [["Supervisor 1", "Always disable b.Only this allows a", 2], ["Supervisor 2", "Always disable a.Only this allows b", 1]] as const) {
    await expect(card(page, name)).toContainText(text);
    await expect(card(page, name)).toBeInViewport({ ratio: 1 });
    await expect(card(page, name).locator(".cross")).toHaveCount(crosses);
  }
  await card(page, "Supervisor 2").locator(".card-choice").click();
  await expect(rules(page)).toContainText("Always disable a.");
  await expect(comparison(page)).toContainText(/gains\s*b\s*and gives up\s*a/);
  await page.reload();
  await expect(card(page, "Supervisor 2").locator(".card-choice")).toHaveAttribute("aria-pressed", "true");
  await view(page).getByLabel("with my strings only").check();
  await expect(explanation(page)).toContainText("This is the only maximal supervisor with your strings.");
});

test("a choice that is not in the list stands beside it, and is compared with a pinned one", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor");
  await selectNode(page, "S0");
  await press(page, "{b}, winning", "Take this decision", "Keep comparing", "∅, winning", "Take this decision");
  await expect(comparison(page)).toContainText(/same earlier one,\s*it gains\s*nothing\s*and gives up\s*a/);
  await nodes(page).first().press("Escape");
  await expect(card(page, "Your choice")).toContainText("Always disable a and b.");
  await press(page, "Go back");
  await expect(card(page, "Your choice")).toHaveCount(0);
});

test("the list says when it has the only one, and when there are more", async ({ page }) => {
  await visit(page, "?example=floor-plan");
  await show(page, "Supervisor");
  await expect(explanation(page)).toContainText("This is the only maximal supervisor.");
  // Any two of the five hidden events lead to the secret, so each alone is maximal.
  const names = ["a", "b", "c", "d", "e"];
  await openModel(page, {
    alibi: 1,
    events: [...names.map((name) => ({ name, observable: false })), { name: "o", controllable: false }],
    states: [{ name: "0", initial: true }, ...[...names, "both"].map((name) => ({ name })), { name: "s", secret: true }],
    transitions: [
      ...names.flatMap((to) => names.map((event) => (event === to ? { from: "0", event, to } : { from: to, event, to: "both" }))),
      { from: "both", event: "o", to: "s" },
    ],
  });
  await expect(rules(page)).toContainText("Always disable b, c, d and e.");
  await show(page, "Supervisor");
  await expect(explanation(page)).toContainText("There are more maximal supervisors");
  await expect(view(page).locator(".card")).toHaveCount(3);
  await press(page, "Show more");
  await expect(explanation(page)).toContainText("These 5 show all");
});

test("a crossed-out arrow is won back, by pointer or by keys, and Undo returns", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor");
  await arrow(page, 0, 4).locator(".cross").click();
  await expect(rules(page)).toContainText("Always disable a.");
  await expect(comparison(page)).toContainText(/gives up\s*a/);
  await page.keyboard.press("Control+z");
  await expect(arrow(page, 0, 4).locator(".cross")).toBeVisible();
  await page.keyboard.press("Control+y");
  await expect(arrow(page, 0, 1).locator(".cross")).toBeVisible();
  await canvas(page).focus();
  // The nine states come before the first arrow.
  for (let step = 0; step < 10; step++) await page.keyboard.press(".");
  await page.keyboard.press("Tab");
  await expect(button(page, "Win back a")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(rules(page)).toContainText("Always disable b.");
  await expect(page.getByRole("list", { name: "Kept strings" })).toHaveText("a");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 375, height: 740 } });

  test("a tap on an arrow that cannot be won back shows the leak", async ({ page }) => {
    await visit(page, "?example=floor-plan");
    await show(page, "Supervisor");
    await canvas(page).locator(".cross").tap();
    await expect(explanation(page)).toContainText("lab –lift→ roof cannot be won back.");
    await expect(explanation(page)).toContainText("the intruder knows that the plant was in lab");
    await expect(view(page).locator(".attempt")).toBeInViewport();
    await expect(rules(page)).toContainText("Always disable lift.");
  });
});

test("an arrow that costs more is won back at its price", async ({ page }) => {
  await visit(page, "?example=reveal-late");
  await show(page, "Supervisor");
  await canvas(page).locator(".cross").first().click();
  await expect(rules(page)).toContainText("Your choice costs 3");
  await expect(summary(page)).toContainText("costs 3, where the optimum is 2");
});

test("a string is kept, or shown to be impossible to keep", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor", "Keep a string", "Click a path");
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
  await expect(rules(page)).toContainText("None allows the kept strings.");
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
  await expect(rules(page)).toContainText("Yours: Always disable c.");
  await view(page).getByLabel("S0 after o1").selectOption("");
  await expect(summary(page)).toContainText('no next state for "o1"');
  await view(page).getByLabel("S0 enables a").uncheck();
  await press(page, "Improve");
  await expect(summary(page)).toContainText("It is maximal.");
  await expect(view(page).getByLabel("S0 enables c")).toBeChecked();
});

test("an exported supervisor passes its audit, and the closed loop costs what was promised", async ({ page }) => {
  await visit(page, "?example=reveal-late");
  await show(page, "Supervisor", "Full", "Export…");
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
  await expect(summary(page)).toContainText("It forbids the stringa");
  await press(page, "Full");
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
