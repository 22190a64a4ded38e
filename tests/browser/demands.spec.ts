// Supervisors that stop or block the plant, and the demands that rule them out.
import { canvas, state } from "./drawing";
import { button, expect, expectAccessible, expectVerdict, openModel, test, visit, type Model } from "./fixtures";
import { press, rules, show, summary, verdict, view } from "./views";

/** A plant with no secret: `slip` cannot be prevented, and leads to the state `pit`. */
function ledge(pit: object, require: string[] = []): Model {
  const transitions = ["home walk ledge", "ledge slip pit", "ledge back home", "home rest home"].map((line) => {
    const [from, event, to] = line.split(" ");
    return { from, event, to };
  });
  const events = [{ name: "walk" }, { name: "slip", controllable: false }, { name: "back" }, { name: "rest" }];
  const states = [{ name: "home", initial: true, marked: true }, { name: "ledge" }, { name: "pit", ...pit }];
  return { alibi: 2, require, events, states, transitions } as unknown as Model;
}

test("a supervisor that stops the plant says so, plays it, and one click demands better", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await button(verdict(page), "It stops the plant after a.").click();
  await press(page, "Play it");
  await expect(state(page, "1")).toHaveClass(/strong/);
  await view(page).getByRole("group", { name: "Run" }).getByRole("button", { name: "0" }).click();
  await expect(state(page, "0")).toHaveClass(/strong/);
  await expectAccessible(page);
  await press(page, "Demand live");
  await expect(verdict(page)).toContainText("A supervisor can keep the secret and keep the plant going. Always disable a.");
  await expect(summary(page)).toContainText("It never stops the plant.");
});

test("a plant with no secret needs a supervisor for a forbidden state, or to finish", async ({ page }) => {
  await visit(page);
  await openModel(page, ledge({ forbidden: true }));
  await expect(verdict(page)).toContainText("Unsafe. After walk slip, the plant can be in the forbidden state pit.");
  await expectVerdict(page, "enforceable");
  await expect(rules(page)).toContainText("Always disable walk.");
  await expect(state(page, "pit")).toHaveClass(/strong/);
  await show(page, "Supervisor");
  await canvas(page).locator(".cross").click();
  await expect(view(page)).toContainText("After walk slip, the plant can be in the forbidden state pit.");
  await show(page, "Supervisor", "Table", "Write your own");
  await view(page).getByLabel("S0 enables walk").check();
  await expect(summary(page)).toContainText("breaks a demand");

  await openModel(page, ledge({}, ["nonblocking"]));
  await expect(verdict(page)).toContainText("Blocks. After walk slip");
  await expect(verdict(page)).toContainText("A supervisor can let the plant finish. Always disable walk.");
  await openModel(page, ledge({ marked: true }, ["nonblocking"]));
  await expectVerdict(page, "opaque");
});

test("where demands and secret conflict, the verdict says what to drop, and a play shows why", async ({ page }) => {
  await visit(page, "?example=one-way-home");
  await expectVerdict(page, "impossible");
  await expect(button(verdict(page), "Drop the secret")).toBeVisible();
  await show(page, "Leak", "Why no supervisor exists", "∅, losing");
  await expect(view(page)).toContainText(/∅ loses\..*(marked state|intruder knows)/);
  await button(verdict(page), "Drop nonblocking").click();
  await expectVerdict(page, "enforceable");
  await expect(rules(page)).toContainText(/It (stops|blocks) the plant/);
  await page.keyboard.press("Control+z");
  await expectVerdict(page, "impossible");
});

test("a player who stops the plant loses under live", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor", "Demand live");
  await show(page, "Play", "Be the supervisor", "Decide");
  await expect(view(page)).toContainText("You lose: the supervisor stops the plant in 0.");
});
