// In a sandboxed frame the page works, or names the permission that it lacks. Refusals leave errors in the console.
import { expect, test, type FrameLocator, type Page } from "@playwright/test";
import { Host } from "./host";

let host: Host;
/** A course page on another origin. */
let course: Host;

test.beforeEach(async () => {
  [host, course] = [new Host(), new Host()];
  await Promise.all([host.start(), course.start()]);
});

test.afterEach(() => [host, course].forEach((it) => it.stop()));

async function embed(page: Page, outer: Host, sandbox: string | undefined, query = "?example=two-maximal"): Promise<FrameLocator> {
  const attribute = sandbox === undefined ? "" : `sandbox="${sandbox}"`;
  outer.site.set("course.html", Buffer.from(`<iframe src="${host.url}${query}" ${attribute} width="1200" height="680"></iframe>`));
  await page.goto(`${outer.url}course.html`);
  return page.frameLocator("iframe");
}

async function press(frame: FrameLocator, ...names: string[]): Promise<void> {
  await expect(frame.locator("#verdict")).toHaveAttribute("data-state", "enforceable");
  for (const name of names) await frame.getByRole("button", { name, exact: true }).click();
}

const RUNS = "allow-scripts allow-same-origin";

test("allow-scripts and allow-same-origin are named when the page cannot start", async ({ page }) => {
  let frame = await embed(page, course, "");
  expect(await frame.locator("#loading").innerText()).toContain("allow-scripts");
  frame = await embed(page, course, "allow-scripts");
  await expect(frame.getByRole("status")).toContainText("allow-same-origin");
});

test("allow-scripts is enough if the server lets any origin read its files", async ({ page }) => {
  host.headers = { "Access-Control-Allow-Origin": "*" };
  const frame = await embed(page, course, "allow-scripts");
  await press(frame);
  await expect(frame.getByRole("log")).toContainText("allow-same-origin");
  await frame.getByRole("tab", { name: "BTS" }).click();
  await frame.getByRole("button", { name: "Show the whole figure" }).click();
  await expect(frame.locator("[data-node]")).toHaveCount(17);
});

for (const origin of ["its own", "another"]) {
  test(`allow-downloads is named, and nothing is called saved, in a page of ${origin} origin`, async ({ page }) => {
    const frame = await embed(page, origin === "another" ? course : host, RUNS);
    await press(frame, "Save");
    await expect(frame.getByRole("log")).toContainText(origin === "another" ? /If no file arrived.*allow-downloads/ : /No file.*allow-downloads/);
    await press(frame, "Export");
    await frame.getByRole("button", { name: /\.gen$/ }).click();
    await expect(frame.getByRole("dialog")).toContainText("allow-downloads");
    await expect(frame.getByRole("dialog")).not.toContainText("Saved");
  });
}

test("a frame that may download gets its file and no warning", async ({ page }) => {
  for (const [outer, sandbox] of [[course, undefined], [host, `${RUNS} allow-downloads`]] as const) {
    const frame = await embed(page, outer, sandbox);
    await Promise.all([page.waitForEvent("download"), press(frame, "Save")]);
    await expect(frame.getByRole("log")).not.toContainText("allow-");
  }
});

test("the way out of an embedded page opens, or names allow-popups", async ({ page, context }) => {
  const query = "?embed&example=two-maximal";
  let frame = await embed(page, course, RUNS, query);
  await frame.getByText("Open in Alibi").click();
  await expect(frame.getByRole("log")).toContainText("allow-popups");
  frame = await embed(page, course, `${RUNS} allow-popups`, query);
  const [whole] = await Promise.all([context.waitForEvent("page"), frame.getByText("Open in Alibi").click()]);
  await expect(whole.getByRole("banner")).toBeVisible();
});

test("a field that takes Enter needs no allow-forms", async ({ page }) => {
  const frame = await embed(page, course, RUNS);
  await press(frame);
  await frame.getByRole("tab", { name: "Supervisor" }).click();
  await press(frame, "Keep a string");
  const field = frame.locator("#views-panel").getByRole("textbox");
  await field.fill("b c");
  await field.press("Enter");
  await expect(frame.locator("#verdict").getByRole("button", { name: "{b, c}" })).toHaveAttribute("aria-pressed", "true");
});
