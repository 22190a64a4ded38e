// Drawing a plant as a user would, and reading back what was drawn.
import { readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { button, expect, type Model } from "./fixtures";

export interface Point {
  x: number;
  y: number;
}

export function canvas(page: Page): Locator {
  return page.locator(".canvas");
}

export function state(page: Page, name: string): Locator {
  return canvas(page).locator(`[data-state-name=${JSON.stringify(name)}]`);
}

/** An arrow, by the indices of its states. */
export function arrow(page: Page, from: number, to: number): Locator {
  return canvas(page).locator(`[data-from="${from}"][data-to="${to}"]`);
}

/** A point of an element's box, in fractions of its size. */
export async function within(element: Locator, x = 0.5, y = 0.5): Promise<Point> {
  const box = await element.boundingBox();
  if (!box) throw new Error("the element is not on screen");
  return { x: box.x + box.width * x, y: box.y + box.height * y };
}

export function centre(page: Page, name: string): Promise<Point> {
  return within(state(page, name).locator(".node-body"));
}

export async function drag(page: Page, from: Point, to: Point): Promise<void> {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

export async function clickState(page: Page, name: string): Promise<void> {
  const { x, y } = await centre(page, name);
  await page.mouse.click(x, y);
}

/** Overtypes the field that has opened on the drawing. */
export async function answer(page: Page, text: string): Promise<void> {
  await expect(page.locator(".prompt input")).toBeFocused();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

/** A place for each of `count` states, on a grid over the canvas. */
export async function grid(page: Page, count: number): Promise<Point[]> {
  const side = Math.ceil(Math.sqrt(count));
  const fraction = (step: number): number => (step + 0.5) / side;
  const place = (index: number): Promise<Point> =>
    within(canvas(page), fraction(index % side), 0.9 * fraction(Math.floor(index / side)));
  return Promise.all(Array.from({ length: count }, (_, index) => place(index)));
}

/** Draws a plant with the mouse on an empty canvas. No two transitions may share both ends. */
export async function drawWithMouse(page: Page, model: Model): Promise<void> {
  await button(page, "New").click();
  await expect(canvas(page).locator("[data-state-name]")).toHaveCount(0);
  const places = await grid(page, model.states.length);
  for (const [index, { name, initial = false, secret }] of model.states.entries()) {
    await page.mouse.dblclick(places[index].x, places[index].y);
    await answer(page, name);
    if (initial !== (index === 0)) await button(page.locator(".floating"), "Initial").click();
    if (secret) await button(page.locator(".floating"), "Secret").click();
    await page.keyboard.press("Escape");
  }
  for (const { from, event, to } of model.transitions) {
    await drag(page, await within(state(page, from).locator(".node-body"), 0.5, 1), await centre(page, to));
    await answer(page, event);
    await page.keyboard.press("Escape");
  }
  await setEventFlags(page, model, (box) => box.click());
}

export async function setEventFlags(page: Page, model: Model, flip: (box: Locator) => Promise<void>): Promise<void> {
  for (const { name, observable, controllable } of model.events) {
    if (observable === false) await flip(page.getByLabel(`${name} is seen`, { exact: true }));
    if (controllable === false) await flip(page.getByLabel(`${name} is controllable`, { exact: true }));
  }
}

/** The model as Save writes it. */
export async function saved(page: Page): Promise<Model> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
  return JSON.parse(readFileSync(await download.path(), "utf8")) as Model;
}

/** All that a model means, in a form that ignores order and positions. */
export function facts({ states, events, transitions }: Model): string[] {
  return [
    ...states.map((it) => `state ${it.name}${it.initial ? " initial" : ""}${it.secret ? " secret" : ""}`),
    ...events.map((it) => `event ${it.name} seen=${it.observable ?? true} controllable=${it.controllable ?? true}`),
    ...transitions.map((it) => `${it.from} ${it.event} ${it.to}`),
  ].sort();
}

export function textPane(page: Page): Locator {
  return page.getByRole("textbox", { name: "The plant as text" });
}

/** A chain of states with a few arrows back, with positions on a grid if `placed`. */
export function chain(count: number, placed: boolean): Model {
  const place = (index: number): Partial<Point> => (placed ? { x: (index % 20) * 110, y: Math.floor(index / 20) * 110 } : {});
  const states = Array.from({ length: count }, (_, index) => ({ name: `s${index}`, initial: index === 0, ...place(index) }));
  const forward = states.slice(1).map(({ name }, index) => ({ from: `s${index}`, event: "go", to: name }));
  const back = states.slice(20).map(({ name }, index) => ({ from: name, event: "back", to: `s${index}` }));
  return { alibi: 1, events: [{ name: "go" }, { name: "back" }], states, transitions: [...forward, ...back] };
}
