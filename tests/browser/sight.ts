// What a figure shows, as the browser has drawn it.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { button, expect, openModel, visit, type Model } from "./fixtures";
import { nodes, view } from "./views";

/** A row of states, of which the last is secret and is reached by so many observations. */
export function corridor(length: number): Model {
  const names = Array.from({ length: length + 1 }, (_, index) => String(index));
  return {
    alibi: 1,
    events: [{ name: "go", controllable: false }],
    states: names.map((name, index) => ({ name, initial: index === 0, secret: index === length, x: 120 * (index % 20), y: 120 * Math.floor(index / 20) })),
    transitions: names.slice(1).map((to, index) => ({ from: names[index], event: "go", to })),
  };
}

/** Loads the page with a plant, and waits until that has replaced the first. */
export async function begin(page: Page, model: Model): Promise<void> {
  await visit(page);
  await openModel(page, { ...model, name: "Opened" });
  await expect(page.getByLabel("Name of the plant")).toHaveValue("Opened");
}

export async function ready(page: Page): Promise<void> {
  await expect(view(page).locator('.awaited[aria-busy="false"] > .figure[data-state="ready"]')).toBeVisible();
}

/** Each node's text and its place in the picture. */
export function places(page: Page): Promise<string[]> {
  return nodes(page).evaluateAll((all) => all.map((node) => {
    const body = node.querySelector(".node-body");
    return [node.querySelector("text")?.textContent, body?.getAttribute("x"), body?.getAttribute("y")].join();
  }));
}

export async function exported(page: Page, kind: string): Promise<string> {
  await button(view(page), "Save the figure").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, kind).click()]);
  return readFileSync(await download.path(), "latin1");
}

/** So many nodes lie inside the pane, one of them revealing, with no text small or covered. */
export async function expectFirstSight(page: Page, least = 12): Promise<void> {
  await ready(page);
  const seen = await view(page).locator(".figure").evaluate((figure) => {
    const pane = figure.getBoundingClientRect();
    const isInside = (node: Element): boolean => {
      const { left, right, top, bottom } = node.getBoundingClientRect();
      return left >= pane.left && right <= pane.right && top >= pane.top && bottom <= Math.min(pane.bottom, innerHeight);
    };
    const all = [...figure.querySelectorAll("[data-node]")];
    const sizes = [...figure.querySelectorAll("text, td")].map((text) => {
      const scale = text instanceof SVGTextElement ? text.getScreenCTM()?.a ?? 0 : 1;
      return parseFloat(getComputedStyle(text).fontSize) * scale;
    });
    const boxes = [...figure.querySelectorAll(".node-body, .edge-label, .figure-tools")].map((it) => it.getBoundingClientRect());
    const overlap = (a: DOMRect, b: DOMRect): boolean =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1.5 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1.5;
    return {
      inside: all.filter(isInside).length,
      outside: all.filter((node) => !isInside(node)).length,
      revealing: all.filter((node) => isInside(node) && node.getAttribute("data-tone") === "revealing").length,
      smallest: Math.min(...sizes),
      overlaps: boxes.filter((box, index) => boxes.slice(0, index).some((other) => overlap(box, other))).length,
    };
  });
  expect(seen.inside).toBeGreaterThanOrEqual(least);
  expect(seen.revealing).toBeGreaterThan(0);
  expect(seen.smallest).toBeGreaterThanOrEqual(11);
  expect([seen.outside, seen.overlaps]).toEqual([0, 0]);
}
