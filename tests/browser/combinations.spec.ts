// Each goal with each demand, on one automaton and on several, in each view.
import type { Page } from "@playwright/test";
import { example, expect, type Model, openModel, test, visit } from "./fixtures";
import { show, verdict, view } from "./views";

const GOALS = ["infinite", "current", "k-step:1", "initial", "strong", "strong:1", "linear:3", "table:2,1"];
const DEMANDS = [[], ["live"], ["nonblocking"], ["live", "nonblocking"]];
/** What each view has once it has its answer. Without a supervisor, that view has a note in place of a figure. */
const ANSWERS = {
  Leak: ".notions",
  Observer: '.figure[data-state="ready"] [data-node]',
  BTS: '.figure[data-state="ready"] [data-node]',
  Supervisor: '.figure[data-state="ready"] [data-node]',
  Play: ".moves",
};

async function expectAnswered(page: Page, name: string, answer: string): Promise<void> {
  await show(page, name);
  await expect(view(page).locator(answer).first()).toBeVisible();
  await expect(view(page).locator("[aria-busy=true]")).toHaveCount(0);
  await expect(view(page).locator(".waiting")).toHaveCount(0);
}

// Both have a secret and a marked state. The system also has a specification.
for (const name of ["locked-in", "rush-order"]) {
  for (const demands of DEMANDS) {
    test(`${name}, demanding ${demands.join(" and ") || "nothing"}, is answered under each goal in each view`, async ({ page }) => {
      test.slow();
      await visit(page);
      const states: Record<string, string | null> = {};
      for (const goal of GOALS) {
        const model: Model = { ...example(name), alibi: 2, name: `Under ${goal}.`, goal, require: demands };
        await openModel(page, model);
        await expect(page.getByLabel("Name of the plant")).toHaveValue(`Under ${goal}.`);
        await expect(verdict(page)).toHaveAttribute("data-state", /opaque|enforceable|impossible/);
        states[goal] = await verdict(page).getAttribute("data-state");
        const answers = { ...ANSWERS, ...(states[goal] === "impossible" && { Supervisor: ".supervisor-body .view-note" }) };
        for (const [tab, answer] of Object.entries(answers)) await expectAnswered(page, tab, answer);
        if ("automata" in model) await expectAnswered(page, "Composition", ANSWERS.BTS);
      }
      // A stronger goal is never easier to meet.
      const ranks = ["current", "k-step:1", "infinite", "strong"].map((goal) => ["opaque", "enforceable", "impossible"].indexOf(states[goal] ?? ""));
      expect(ranks).toEqual([...ranks].sort());
    });
  }
}
