// The site as it is handed out. These tests need the release build of `make dist`.
import { copyFileSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { test as unguarded, type Page } from "@playwright/test";
import { button, expect, expectVerdict, test as guarded } from "./fixtures";
import { Host, nextRelease } from "./host";

let host: Host;

unguarded.beforeEach(async () => {
  host = new Host();
  await host.start();
});

unguarded.afterEach(() => host.stop());

async function firstVisit(page: Page): Promise<void> {
  await page.goto(host.url);
  await expectVerdict(page, "enforceable");
  await keptForOffline(page);
}

async function keptForOffline(page: Page): Promise<void> {
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
}

/** Opens a file and edits it, which takes a fresh worker, the solver and the browser's storage. */
async function work(page: Page): Promise<void> {
  await page.locator("input[type=file]").first().setInputFiles("tests/files/rooms.fsm");
  await button(page.getByRole("group", { name: "Which states are secret?" }), "café").click();
  await expectVerdict(page, "opaque");
}

async function expectWork(page: Page): Promise<void> {
  await expect(page.locator("svg.drawing").first().getByText("café", { exact: true })).toBeVisible();
  await expectVerdict(page, "opaque");
}

async function notices(page: Page): Promise<string> {
  await page.keyboard.press("?");
  const link = page.getByRole("link", { name: "Licences" });
  return link.evaluate(async ({ href }: HTMLAnchorElement) => (await fetch(href)).text());
}

guarded("under a sub-path, the first verdict takes under 1.3 MB and leaves the console empty", async ({ page }) => {
  const messages: string[] = [];
  page.on("console", (message) => messages.push(message.text()));
  // The verdict has to come with nothing but these.
  const needed = /^(index|app-|worker-)/;
  host.stalled = new RegExp(`^(?!${needed.source})`);
  await page.goto(host.url);
  await expectVerdict(page, "enforceable");
  const sizes = [...host.site].filter(([name]) => needed.test(name)).map(([, bytes]) => gzipSync(bytes).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1_300_000);
  host.resume();
  await keptForOffline(page);
  expect(host.requests.filter((name) => !host.site.has(name))).toEqual([]);
  expect(messages).toEqual([]);
});

guarded("a question that the starter declines is answered once the full solver has come", async ({ page }) => {
  host.stalled = /^background-/;
  await page.goto(host.url);
  await expectVerdict(page, "enforceable");
  await expect(page.locator(".notions")).toContainText("it leaks after o1 o2");
  await page.getByRole("tab", { name: "Play" }).click();
  await expect(page.locator("#views-panel")).not.toContainText("The intruder has seen");
  host.resume();
  await expect(page.locator("#views-panel")).toContainText("The intruder has seen nothing yet");
  await expectVerdict(page, "enforceable");
});

guarded("after one visit it works without the server", async ({ page }) => {
  await firstVisit(page);
  host.isDown = true;
  await page.goto(`${host.url}?example=reveal-late`);
  await expectVerdict(page, "enforceable");
  await work(page);
  expect(await notices(page)).toContain("yew v");
});

guarded("a server that hangs does not hold up a second visit", async ({ page }) => {
  await firstVisit(page);
  host.stalled = /./;
  await page.reload();
  await expectVerdict(page, "enforceable");
});

guarded("a new release replaces the old, keeps the work, and leaves an open tab working", async ({ page, context }) => {
  await firstVisit(page);
  const oldTab = await context.newPage();
  const loaded = oldTab.waitForResponse(/background-/);
  await firstVisit(oldTab);
  await loaded;
  await work(page);
  host.site = nextRelease(host.site);
  host.requests = [];
  await page.reload();
  await expect(page.locator("meta[name=next-release]")).toHaveCount(1);
  await expectWork(page);
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.stringContaining(" new")]);
  expect(host.requests.filter((name) => !host.site.has(name))).toEqual([]);

  host.isDown = true;
  await page.reload();
  await expect(page.locator("meta[name=next-release]")).toHaveCount(1);
  await expectWork(page);
  await work(oldTab);
});

guarded("the content security policy in the manual is enough", async ({ page }) => {
  const directives = readFileSync("docs/hosting.md", "utf8").match(/(?<=`)\w+-src [^`]+/g) ?? [];
  host.headers = { "Content-Security-Policy": ["default-src 'none'", ...directives].join("; ") };
  await firstVisit(page);
  await work(page);
});

guarded("the one file runs from disk, alone", async ({ page }, info) => {
  const file = info.outputPath("lecture 7.html");
  copyFileSync("dist/alibi.html", file);
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  await expectVerdict(page, "enforceable");
  await work(page);
  expect(await notices(page)).toContain("Apache License");
  expect(fetched.filter((url) => !/^(blob|data):/.test(url))).toEqual([pathToFileURL(file).href]);
});

guarded("a slow load shows that it is loading", async ({ page }) => {
  host.stalled = /^worker/;
  await page.goto(host.url);
  await expect(page.getByRole("status")).toHaveText("Loading…");
  await expect.poll(() => page.locator("progress").evaluate((bar: HTMLProgressElement) => bar.position)).toBeGreaterThan(0);
  host.resume();
  await expectVerdict(page, "enforceable");
  await expect(page.locator("#loading")).toHaveCount(0);
});

guarded("a browser without WebAssembly gets a sentence", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.goto(host.url);
  await expect(page.getByRole("status")).toContainText("Alibi needs WebAssembly");
});

guarded("so does one without JavaScript", async ({ browser }) => {
  const page = await browser.newPage({ javaScriptEnabled: false });
  await page.goto(host.url);
  expect(await page.locator("#loading").innerText()).toMatch(/^Alibi\s+Alibi needs JavaScript[^.]*\.\s*$/);
  await page.close();
});

// These rightly leave errors in the console.

unguarded("a release that is half uploaded says so, and the old one stays for offline use", async ({ page }) => {
  await firstVisit(page);
  host.site = new Map([...nextRelease(host.site)].filter(([name]) => !name.startsWith("worker")));
  await page.reload();
  await expect(page.getByRole("status")).toContainText("could not be loaded (the server answered 404)");
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => page.evaluate(async () => (await navigator.serviceWorker.ready).installing === null)).toBe(true);
  host.isDown = true;
  await page.reload();
  await expectVerdict(page, "enforceable");
  await expect(page.locator("meta[name=next-release]")).toHaveCount(0);
});

unguarded("a panic is announced, and reloading brings the work back", async ({ page }) => {
  await firstVisit(page);
  await work(page);
  await page.evaluate(() => {
    document.createElement = document.createTextNode = () => {
      throw new Error("no more nodes");
    };
    Node.prototype.cloneNode = Node.prototype.insertBefore = () => {
      throw new Error("no more nodes");
    };
  });
  await page.keyboard.press("?");
  await expectVerdict(page, "stopped");
  await button(page.getByRole("alertdialog", { name: "Alibi has stopped" }), "Reload").click();
  await expectWork(page);
});
