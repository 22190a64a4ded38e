// The same plant, by each way of giving input.
import type { CDPSession, Page } from "@playwright/test";
import { answer, canvas, centre, drawWithMouse, facts, grid, saved, setEventFlags, state, textPane, within, type Point } from "./drawing";
import { button, example, expect, test, visit } from "./fixtures";

const plant = example("two-maximal");

test("by mouse", async ({ page }) => {
  await visit(page);
  await drawWithMouse(page, plant);
  expect(facts(await saved(page))).toEqual(facts(plant));
});

test("by text", async ({ page }) => {
  await visit(page);
  await button(page, "New").click();
  await button(page, "Text").click();
  await textPane(page).clear();
  const lines = plant.transitions.map(({ from, event, to }) => `${from} ${event} ${to}`);
  await page.keyboard.type([...lines, "initial: 0", "secret: 5", "hidden: a b c", "uncontrollable: o1, o2"].join("\n"));
  await expect(canvas(page).locator("[data-state-name]")).toHaveCount(9);
  expect(facts(await saved(page))).toEqual(facts(plant));
});

test("by keyboard", async ({ page }) => {
  const press = async (...keys: string[]): Promise<void> => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (selector: string): Promise<void> => {
    for (let tabs = 0; tabs < 80 && (await page.locator(`${selector}:focus`).count()) === 0; tabs++) await press("Tab");
    await expect(page.locator(selector)).toBeFocused();
  };
  await visit(page);
  await tabTo("nav [title=New]");
  await press("Enter");
  await tabTo(".canvas");
  await press("Space", "Enter");
  // A chain with the cursor and Space, and then the other arrows by name.
  for (const event of ["a", "b", "b"]) {
    await press("ArrowRight", "Space");
    await answer(page, event);
  }
  for (const { from, event, to } of plant.transitions.slice(3)) {
    await press(";");
    await answer(page, from);
    await press("a");
    await answer(page, to);
    await answer(page, event);
  }
  await press(";");
  await answer(page, "5");
  await press("s");
  await setEventFlags(page, plant, async (box) => {
    await tabTo(`[aria-label="${await box.getAttribute("aria-label")}"]`);
    await press("Space");
    await press(...Array<string>(5).fill("Shift+Tab"));
  });
  expect(facts(await saved(page))).toEqual(facts(plant));
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 375, height: 740 } });

  class Fingers {
    constructor(private readonly session: CDPSession) {}

    static async on(page: Page): Promise<Fingers> {
      return new Fingers(await page.context().newCDPSession(page));
    }

    async send(type: "touchStart" | "touchMove" | "touchEnd", ...touchPoints: Point[]): Promise<void> {
      await this.session.send("Input.dispatchTouchEvent", { type, touchPoints });
    }

    /** Sent without waiting between them, so that a slow machine cannot part the two taps. */
    async doubleTap(at: Point): Promise<void> {
      await Promise.all([this.send("touchStart", at), this.send("touchEnd"), this.send("touchStart", at), this.send("touchEnd")]);
    }

    async slide(from: Point[], to: Point[], held?: () => Promise<void>): Promise<void> {
      await Promise.all([this.send("touchStart", ...from), held ? held() : this.send("touchMove", ...to)]);
      await this.send("touchMove", ...to);
      await this.send("touchEnd");
    }
  }

  test("by touch", async ({ page }) => {
    await visit(page);
    const fingers = await Fingers.on(page);
    await button(page, "New").tap();
    const places = await grid(page, 9);
    for (const [index, { name, secret }] of plant.states.entries()) {
      await fingers.doubleTap(places[index]);
      await answer(page, name);
      if (secret) await button(page.locator(".floating"), "Secret").tap();
      await page.keyboard.press("Escape");
    }
    for (const [index, { from, event, to }] of plant.transitions.entries()) {
      const [start, end] = [await centre(page, from), await centre(page, to)];
      if (index % 2 === 0) {
        await fingers.slide([start], [end], () => expect(canvas(page).locator(".target")).toBeVisible());
      } else {
        await page.touchscreen.tap(start.x, start.y);
        await fingers.slide([await within(canvas(page).locator(".handle.link"))], [end]);
      }
      await answer(page, event);
      await page.keyboard.press("Escape");
    }
    await setEventFlags(page, plant, (box) => box.tap());
    expect(facts(await saved(page))).toEqual(facts(plant));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test("a pinch zooms and changes nothing", async ({ page }) => {
    await visit(page, "?example=two-maximal");
    await expect(page.locator(".notions")).toBeAttached();
    const width = async (): Promise<number> => (await state(page, "0").boundingBox())?.width ?? 0;
    const [before, { x, y }] = [await width(), await within(canvas(page))];
    const apart = (by: number): Point[] => [{ x: x - by, y }, { x: x + by, y }];
    await (await Fingers.on(page)).slide(apart(40), apart(80));
    await expect.poll(async () => (await width()) / before).toBeCloseTo(2, 1);
    await expect(button(page, "Undo")).toBeDisabled();
  });
});
