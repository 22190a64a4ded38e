// Random clicks, drags and keys. MONKEY_ACTIONS and MONKEY_SEED set how many, and which.
import type { Page } from "@playwright/test";
import { drag, saved, type Point } from "./drawing";
import { button, expect, test, visit, type Model } from "./fixtures";

const ACTIONS = Number(process.env.MONKEY_ACTIONS ?? 300);
const SEED = Number(process.env.MONKEY_SEED ?? 1);
/** The verdict is checked after each burst, and the stored work after each round. */
const BURST = 50;
const ROUND = 150;

const EXAMPLES = ["two-maximal", "reveal-late", "less-now-more-later", "floor-plan", "day-and-night", "two-machines", "rush-order", "bank-then-home"];
const LESSONS = ["?lesson=the-observer", "?lesson=several-automata", ...["supervisor", "repair", "prune"].map((kind) => `#practice1.${kind}.2.7`)];
const KEYS = [
  ...["s", "s", "i", "m", "h", "c", "n", "a", "r", "u", "t", "f", "e", "b", ";", ".", ".", ",", "+", "-"],
  ...["Space", "Shift+Space", "Enter", "Enter", "Escape", "Tab", "Delete", "PageUp", "PageDown"],
  ...["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "Shift+ArrowUp", "Shift+ArrowRight"],
  ...["z", "z", "y", "a", "c", "x", "v", "d"].map((key) => `Control+${key}`),
];
const WORDS = ["a", "b", "o1", "0", "1", "3", "0 1", "a, o2", "q_0", "\\sigma", "<b>&", '"', "状", " ", "0 a 9"];

class Monkey {
  constructor(
    private readonly page: Page,
    private state: number,
  ) {}

  /** A number from 0 up to 1, by the Park–Miller generator. */
  private random(): number {
    this.state = (this.state * 48271) % 2147483647;
    return this.state / 2147483647;
  }

  pick<T>(items: T[]): T {
    return items[Math.floor(this.random() * items.length)];
  }

  /** A point on one of the elements that a user could click now, or else somewhere on the page. */
  private async aim(selector: string, anywhere = false): Promise<Point> {
    const spot = anywhere ? [this.random(), this.random()] : [0.5, 0.5];
    const points = await this.page.locator(selector).evaluateAll((elements, [across, down]) => {
      return elements.flatMap((element) => {
        const box = element.getBoundingClientRect();
        const [x, y] = [box.x + box.width * across, box.y + box.height * down];
        const top = document.elementFromPoint(x, y);
        return box.width > 0 && top && (element.closest("svg") ?? element).contains(top) ? [{ x, y }] : [];
      });
    }, spot);
    return points.length > 0 ? this.pick(points) : { x: 1280 * this.random(), y: 100 + 620 * this.random() };
  }

  private async click(selector: string, clickCount = 1, anywhere = false): Promise<void> {
    const { x, y } = await this.aim(selector, anywhere);
    await this.page.mouse.click(x, y, { clickCount });
  }

  private async dragFrom(selector: string, key?: string): Promise<void> {
    const from = await this.aim(selector, this.random() < 0.4);
    const to = await (this.random() < 0.5 ? this.aim(".canvas .node-body") : this.aim(".canvas", true));
    if (key) await this.page.keyboard.down(key);
    await drag(this.page, from, to);
    if (key) await this.page.keyboard.up(key);
  }

  private async type(): Promise<void> {
    await this.page.keyboard.type(this.pick(WORDS));
    await this.page.keyboard.press(this.pick(["Enter", "Enter", "Tab", "Escape"]));
  }

  private async choose(): Promise<void> {
    const selects = this.page.locator("select:visible:enabled");
    if ((await selects.count()) === 0) return;
    // One may go at any moment, so it is picked and changed in one step.
    const choose = (all: HTMLSelectElement[], [which, at]: number[]): void => {
      const select = all.at(Math.floor(which * all.length));
      if (!select) return;
      select.selectedIndex = Math.floor(at * select.length);
      select.dispatchEvent(new Event("change", { bubbles: true }));
    };
    await selects.evaluateAll(choose, [this.random(), this.random()]);
  }

  /** As a student or a lecturer: mostly in the lesson, its drawings and the dialogs. */
  async study(): Promise<void> {
    const isInDialog = (await this.page.locator("dialog[open]").count()) > 0;
    const inDialog = (): Promise<void> => this.click("dialog :is(button:not([aria-label=Close]), textarea, input:not([type=file]), summary)");
    const inLesson = (): Promise<void> => this.click(":is(.lesson, .writer-bar) :is(button:enabled:not(.lesson-leave), input)");
    await this.pick(
      isInDialog
        ? [inDialog, inDialog, inDialog, () => this.choose(), () => this.type()]
        : [inLesson, inLesson, () => this.act(), () => this.act()],
    )();
  }

  async act(): Promise<void> {
    const { page } = this;
    const open = await page.evaluate(() => (document.querySelector("dialog[open]") ?? document.querySelector(".prompt input"))?.ariaLabel);
    // Deleting or changing a recent plant would be no loss, but could not be told from one.
    if (open === "Recent plants") return page.keyboard.press("Escape");
    if (open && this.random() < 0.7) {
      return (await page.locator("dialog[open]").count()) > 0 ? this.click("dialog button") : this.type();
    }
    const items = ".canvas :is(.node-body, .edge-label, .frame-name)";
    const views = (): Promise<void> => this.click(".views-pane :is(button, input, tr, [data-node])");
    const key = (): Promise<void> => page.keyboard.press(this.pick(KEYS));
    await this.pick([
      ...[views, views, views, views, key, key, key, key],
      () => this.click("[role=tab]"),
      () => this.click("button:enabled:not([title=New]), input:not([type=file])"),
      () => this.click(".editor :is(button:enabled, input, textarea)"),
      () => this.click(".floating button"),
      () => this.click(".menu-list button, .editor .menu > button"),
      () => this.click("#verdict button, .card-choice"),
      async () => {
        await this.click("[role=tab]:text-is('Supervisor')");
        await this.click(".canvas .cross, .card-choice");
      },
      () => this.click(items),
      () => this.click(items),
      () => this.click(items, 2),
      () => this.click(".canvas", 2, true),
      () => this.dragFrom(`${items}, .handle, .canvas`),
      () => this.dragFrom(".canvas .node-body", this.pick(["Shift", "Shift", "Alt", "Space"])),
      () => page.mouse.wheel(0, 240 * this.random() - 120),
      () => this.type(),
      () => this.choose(),
    ])();
  }
}

async function verdict(page: Page): Promise<[string | null, string | null]> {
  const band = page.locator("#verdict");
  await expect(band).not.toHaveAttribute("data-state", "working", { timeout: 120_000 });
  await expect(band.locator("[aria-busy=true]")).toHaveCount(0);
  return [await band.getAttribute("data-state"), await band.textContent()];
}

/** Closes what is open, and takes the focus from any field. */
async function calm(page: Page): Promise<void> {
  do await page.keyboard.press("Escape");
  while ((await page.locator("dialog[open]").count()) > 0);
  for (const way of [".lesson-leave", ".writer-bar button:text-is('Cancel')", ".lesson-leave"]) {
    if (await page.locator(way).isVisible()) await page.locator(way).press("Enter");
    while ((await page.locator("dialog[open]").count()) > 0) await page.keyboard.press("Escape");
  }
  await button(page, "Share").focus();
  await expect(page.locator("#crashed")).toBeHidden();
}

/** The verdict is the one that a page with no past gives for the same document. */
async function expectFreshVerdict(page: Page, fresh: Page): Promise<void> {
  const shown = await verdict(page);
  await page.keyboard.press("Enter");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");
  await fresh.goto("about:blank");
  await fresh.goto(link);
  const expected = await verdict(fresh);
  if (shown[0] !== "stopped" && expected[0] !== "stopped") expect(shown, link).toEqual(expected);
}

/** Names the plant, and sees that a reload brings it back. */
async function keep(page: Page, name: string): Promise<Model> {
  if (await page.locator(".plant-pane").isHidden()) await page.keyboard.press("Alt+1");
  await page.getByLabel("Name of the plant").fill(name);
  await page.keyboard.press("Enter");
  await expect(page.locator(".canvas-note", { hasText: "Laying out" })).toBeHidden();
  const model = await saved(page);
  await page.reload();
  await expect(page.getByLabel("Name of the plant")).toHaveValue(name);
  expect(await saved(page)).toEqual(model);
  return model;
}

test(`${ACTIONS} random actions cause no panic, stale verdict or lost work (seed ${SEED})`, async ({ page, browser }) => {
  test.setTimeout(120_000 + 1500 * ACTIONS);
  page.on("filechooser", () => undefined);
  const [monkey, fresh] = [new Monkey(page, 1 + ((SEED * 1_000_003) % 2147483646)), await browser.newPage()];
  const kept: Model[] = [];
  for (let start = 0; start < ACTIONS; start += ROUND) {
    await visit(page, `?example=${monkey.pick(EXAMPLES)}`);
    for (let done = 0; done < ROUND; done += BURST) {
      for (let step = 0; step < BURST; step++) await monkey.act();
      await calm(page);
      await expectFreshVerdict(page, fresh);
    }
    kept.push(await keep(page, `Round ${kept.length}.`));
  }
  await fresh.close();
  for (const model of kept) {
    await button(page, "Recent").click();
    await page.locator(".recent-plant", { hasText: model.name }).click();
    await expect(page.getByLabel("Name of the plant")).toHaveValue(model.name ?? "");
    expect(await saved(page)).toEqual(model);
  }
});

test(`${ACTIONS} random actions in lessons and in the writer cause no panic or lost work (seed ${SEED})`, async ({ page }) => {
  test.setTimeout(120_000 + 1500 * ACTIONS);
  page.on("filechooser", () => undefined);
  const monkey = new Monkey(page, 1 + ((SEED * 1_000_033) % 2147483646));
  await visit(page, "?example=two-maximal");
  const own = await keep(page, "My own.");
  for (let round = 0; round * BURST < ACTIONS; round++) {
    const address = LESSONS.at(round % (LESSONS.length + 1));
    await page.goto("about:blank");
    await visit(page, address);
    if (address) await expect(page.locator(".lesson")).toBeVisible();
    else for (const name of ["Lessons", "Write a lesson"]) await button(page, name).click();
    for (let step = 0; step < BURST; step++) await monkey.study();
    await expect(page.locator("#crashed")).toBeHidden();
  }
  const stored = await page.evaluate(() => Object.values<string>(localStorage));
  expect(stored.filter((entry) => entry.includes(`"name":"${own.name ?? ""}"`))).not.toEqual([]);
});
