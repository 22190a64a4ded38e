// Forced colours, as in Windows' contrast themes.
import type { Locator } from "@playwright/test";
import { expect, expectVerdict, test, visit } from "./fixtures";
import { inspect, TWO_MAXIMAL } from "./painted";
import { verdict, view } from "./views";

function fill(elements: Locator): Promise<string> {
  return elements.first().evaluate((it) => getComputedStyle(it).backgroundColor.match(/\d+/g)?.slice(0, 3).join() ?? "");
}

for (const [colorScheme, theme] of [["light", "dark"], ["dark", "light"]] as const) {
  test(`under ${colorScheme} forced colours everything can be told apart, even with the ${theme} theme chosen`, async ({ page }) => {
    await page.emulateMedia({ forcedColors: "active", colorScheme });
    await page.addInitScript((theme) => localStorage.setItem("alibi.theme", theme), theme);
    await visit(page, "?example=two-maximal");
    await expectVerdict(page, "enforceable");
    expect(await page.evaluate(inspect, ".canvas")).toEqual(TWO_MAXIMAL);
    for (const [one, other] of [
      [verdict(page).getByRole("button", { pressed: true }), verdict(page).getByRole("button", { pressed: false })],
      [page.getByRole("tab", { selected: true }), page.getByRole("tab", { selected: false })],
      [view(page).locator(".token.secret:not(del)"), view(page).locator(".token:not(.secret, del)")],
    ]) {
      expect(await fill(one)).not.toBe(await fill(other));
    }
  });
}
