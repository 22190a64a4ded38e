// What a supervisor disables: its sentence, its signs on the plant, and its graph at any size.
import { execFileSync } from "node:child_process";
import type { Page } from "@playwright/test";
import { arrow, canvas, chain, drag, saved, state, within } from "./drawing";
import { button, expect, expectAccessible, expectVerdict, openModel, test, visit, type Model } from "./fixtures";
import { expectLit, explanation, nodes, press, rules, selectNode, show, summary, verdict, view } from "./views";

async function openBenchmark(page: Page, name: string): Promise<void> {
  test.slow();
  await visit(page);
  await openModel(page, JSON.parse(execFileSync("tar", ["-xOf", "bench/plants.tar.xz", `${name}.json`], { encoding: "utf8" })) as Model);
  await expect(page.getByLabel("Name of the plant")).toHaveValue(name);
  await expect(rules(page)).toContainText("Shortest case", { timeout: 120_000 });
}

/** Selects a node that has arrows left out, and sees that more are drawn. */
async function expectGrowth(page: Page): Promise<void> {
  await expect(view(page).getByText("select to open")).toBeVisible({ timeout: 60_000 });
  await expect(nodes(page).first()).toBeVisible();
  const heights = await nodes(page).locator(".node-text").evaluateAll((all) => all.map((text) => text.getBoundingClientRect().height));
  expect(Math.min(...heights)).toBeGreaterThan(11);
  const before = await nodes(page).count();
  await nodes(page).last().click();
  await expect.poll(() => nodes(page).count(), { timeout: 60_000 }).toBeGreaterThan(before);
}

for (const viewport of [{ width: 1280, height: 720 }, { width: 375, height: 740 }]) {
  test(`the verdict keeps its height when its sentence arrives, at a width of ${viewport.width}`, async ({ page }) => {
    await page.setViewportSize(viewport);
    await visit(page, "?example=museum");
    await expect(rules(page)).toContainText("disable");
    const heights = await rules(page).evaluate((sentence) => {
      const height = (): number | undefined => sentence.closest("#verdict")?.clientHeight;
      const full = height();
      sentence.replaceChildren();
      return [full, height()];
    });
    expect(heights[0]).toBe(heights[1]);
  });
}

test("the verdict says what is disabled, and the plant shows it", async ({ page }) => {
  await visit(page, "?example=floor-plan");
  await expect(verdict(page)).toContainText("A supervisor can prevent it. Always disable lift.");
  await expect(page.locator(".cross, .cut-off")).toHaveCount(0);
  await show(page, "Supervisor");
  await expect(canvas(page).locator(".cross")).toHaveCount(1);
  await expect(arrow(page, 2, 4).locator(".cross.always")).toBeVisible();
  await expect(canvas(page).locator(".cut-off")).toHaveText(["roof"]);
  await expect(page.locator(".cross-legend li")).toHaveText(["always prevented", "no longer reached"]);
  await expectAccessible(page);

  await drag(page, await within(arrow(page, 2, 4).locator(".cross")), await within(state(page, "lobby")));
  await expect.poll(async () => (await saved(page)).transitions.find(({ event }) => event === "lift")?.bend).toBeDefined();
  await expect(view(page).locator(".attempt")).toHaveCount(0);
});

test("the reduced supervisor comes first, and a state of the full one narrows the marks", async ({ page }) => {
  await visit(page, "?example=floor-plan");
  await show(page, "Supervisor");
  await expect(nodes(page)).toHaveText(["S0: disable lift"]);
  await expect(view(page)).toContainText("Reduced from 3 states to 1.");
  await press(page, "Export…");
  for (const [form, size] of [["Reduced", 1], ["Full", 3]] as const) {
    await button(page.getByRole("dialog"), form).click();
    const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Supervisor file .json").click()]);
    const text = (await (await download.createReadStream()).toArray()).join("");
    expect((JSON.parse(text) as { states: unknown[] }).states).toHaveLength(size);
  }
  await page.keyboard.press("Escape");
  await press(page, "Full");
  await expect(nodes(page)).toHaveCount(3);
  await selectNode(page, "S1");
  await expectLit(page, ["hall"]);
  await expect(canvas(page).locator(".cross")).toHaveCount(0);
  await selectNode(page, "S2");
  await expect(arrow(page, 2, 4).locator(".cross.now")).toBeVisible();
});

test("an arrow that is prevented only at times has another sign", async ({ page }) => {
  await visit(page);
  // After y, the state t gives s an alibi. After x there is none.
  await openModel(page, {
    alibi: 1,
    events: [{ name: "x", controllable: false }, { name: "y", controllable: false }, { name: "go" }],
    states: [{ name: "0", initial: true }, { name: "p" }, { name: "q" }, { name: "s", secret: true }, { name: "t" }],
    transitions: ["0 x p", "0 y p", "0 y q", "p go s", "q go t"].map((line) => {
      const [from, event, to] = line.split(" ");
      return { from, event, to };
    }),
  });
  await expect(rules(page)).toContainText("After seeing x, disable go.");
  await show(page, "Supervisor");
  await arrow(page, 1, 3).locator(".cross.sometimes").click();
  await expect(explanation(page)).toContainText("No supervisor can allow x go and keep the secret.");
  await expect(page.locator(".cross-legend")).toContainText("sometimes prevented");
});

test("a plant too large to draw has the marks in its table", async ({ page }) => {
  const model = chain(600, false);
  model.events.push({ name: "leap" });
  model.states.push({ name: "vault", secret: true });
  model.transitions.push({ from: "s3", event: "leap", to: "vault" });
  await visit(page);
  await openModel(page, model);
  await expectVerdict(page, "enforceable");
  await show(page, "Supervisor");
  await page.getByLabel("Which states").selectOption("Restricted");
  await expect(page.locator(".state-rows .cut-off th")).toHaveText(["vault"]);
  await button(page, "Win back leap → vault, prevented always").click();
  await expect(explanation(page)).toContainText("cannot be won back");
});

test("a supervisor of 1,277 states opens readable and grows, and its table scrolls to the end", async ({ page }) => {
  await openBenchmark(page, "building-8-9");
  await show(page, "Supervisor");
  await expect(view(page)).toContainText("Reduced from 1277 states", { timeout: 120_000 });
  await expect(button(view(page), "Side by side")).toBeVisible({ timeout: 60_000 });
  await expectGrowth(page);
  await press(page, "Closed loop");
  await expectGrowth(page);
  await press(page, "Table", "Full");
  await expect(view(page)).toContainText("In full it has 1277 states");
  await expect(async () => {
    await view(page).locator("tbody tr").last().scrollIntoViewIfNeeded();
    expect(await view(page).locator("tbody tr").count()).toBe(1277);
  }).toPass({ intervals: [200] });
});

test("a supervisor too large to build is shown and played, and its export is cancelled", async ({ page }) => {
  await openBenchmark(page, "building-12-3");
  await show(page, "Supervisor");
  await expect(view(page)).toContainText("worked out as you open it", { timeout: 60_000 });
  await expect(explanation(page)).toContainText("Whether there are other maximal supervisors is not known.");
  await expectGrowth(page);
  await show(page, "Play");
  await view(page).getByLabel("Supervisor on").check();
  await expect(view(page).locator(".awaited")).toHaveAttribute("aria-busy", "false", { timeout: 60_000 });
  await view(page).getByRole("button", { name: /^Fire sensor/ }).first().click();
  await expect(view(page)).toContainText("has seen sensor");
  await show(page, "Supervisor", "Export…");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText(/\d+ nodes/, { timeout: 60_000 });
  await button(dialog, "Cancel").click();
  await expect(dialog).toContainText("The solver was cancelled.");
  await expectVerdict(page, "enforceable");
});

test("on a phone, choosing a tab brings its view into sight", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await visit(page, "?example=floor-plan");
  await expect(rules(page)).toContainText("Always disable lift");
  await show(page, "Supervisor");
  await expect(summary(page)).toBeInViewport({ ratio: 1 });
});
