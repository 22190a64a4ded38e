// Why a plant is opaque, and the strong goals.
import type { Locator, Page } from "@playwright/test";
import { button, example, expect, expectAccessible, expectVerdict, openModel, test, visit } from "./fixtures";
import { chooseGoal, press, show, verdict, view } from "./views";

function row(page: Page, title: string): Locator {
  return view(page).getByRole("row", { name: new RegExp(`^${title} `) }).locator(".token");
}

async function expectAt(page: Page, kind: "strong" | "alibi", name: string): Promise<void> {
  await expect(page.locator(`.canvas .${kind}[data-state-name]`)).toHaveAttribute("data-state-name", name);
}

test("a run through the secret plays beside its alibi", async ({ page }) => {
  await visit(page);
  await openModel(page, { ...example("hindsight"), goal: "current" });
  await expectVerdict(page, "opaque");
  await show(page, "Leak");
  await expect(row(page, "Run")).toHaveText(["street", "clinic"]);
  await expect(row(page, "Alibi")).toHaveText(["street", "café"]);
  await expectAt(page, "strong", "clinic");
  await expectAt(page, "alibi", "café");
  await expectAccessible(page);
  await press(page, "First step");
  await expectAt(page, "strong", "street");
  await expect(page.locator(".canvas .alibi[data-from]")).toHaveCount(0);
  await press(page, "Next step");
  await expect(page.locator(".canvas .alibi[data-from]")).toHaveCount(1);
});

test("another secret state and another run can be chosen", async ({ page }) => {
  const arrows = ["0 a s", "0 a t", "0 a u", "s b 1", "s c 1", "u b 1", "u c 1"].map((line) => line.split(" "));
  await visit(page);
  await openModel(page, {
    alibi: 1,
    events: ["a", "b", "c"].map((name) => ({ name })),
    states: ["0", "s", "t", "u", "1"].map((name) => ({ name, initial: name === "0", secret: "st".includes(name) })),
    transitions: arrows.map(([from, event, to]) => ({ from, event, to })),
  });
  await show(page, "Leak");
  await expect(view(page)).toContainText("the intruder sees a b.");
  await press(page, "2");
  await expect(view(page)).toContainText("the intruder sees a c.");
  await view(page).getByLabel("Secret state").selectOption("t");
  await expect(row(page, "Run")).toHaveText(["0", "t"]);
});

test("a secret that cannot be reached is said to be so", async ({ page }) => {
  const model = example("back-door");
  await visit(page);
  await openModel(page, { ...model, transitions: model.transitions.filter(({ event }) => event !== "sneak") });
  await show(page, "Leak");
  await expect(view(page)).toContainText("No secret state can be reached");
});

test("an opaque plant that is not strongly so offers the strong goal", async ({ page }) => {
  await visit(page, "?example=back-door");
  await expectVerdict(page, "opaque");
  await expect(verdict(page)).toContainText("not strongly opaque: after enter back, the intruder knows that it has been in vault");
  await show(page, "Leak");
  await expect(view(page)).toContainText("This run is its own alibi. The move between hall and the secret vault is hidden");
  await expect(view(page).getByRole("row", { name: /strongly opaque/ })).toContainText("✕ no");
  await button(verdict(page), "Use the strong goal").click();
  await expectVerdict(page, "enforceable");
  await expect(verdict(page)).toContainText("Always disable sneak");
  await expect(view(page).getByRole("row", { name: /^back/ })).toContainText("nowhere: revealed");
  await page.reload();
  await expect(page.getByRole("button", { name: /^Goal: strong/ })).toBeVisible();
  await chooseGoal(page, "Strong K-step");
  await expect(verdict(page)).toContainText("has been in vault within the last step");
});
