import { existsSync, readFileSync } from "node:fs";
import type { Locator, Page } from "@playwright/test";
import { button, expect, expectAccessible, expectVerdict, test, visit } from "./fixtures";
import { press, show, summary } from "./views";

const FILES = "tests/files";
const PEERS = "../shared/peers";

async function open(page: Page, file: Parameters<Locator["setInputFiles"]>[0]): Promise<void> {
  await page.locator("input[type=file]").first().setInputFiles(file);
}

function made(name: string, buffer: Buffer | string): { name: string; mimeType: string; buffer: Buffer } {
  return { name, mimeType: "text/plain", buffer: Buffer.from(buffer) };
}

function panel(page: Page): Locator {
  return page.getByRole("region", { name: "The opened file" });
}

function picker(page: Page, flag: "secret" | "initial"): Locator {
  return page.getByRole("group", { name: `Which states are ${flag}?` });
}

function drawnState(page: Page, name: string): Locator {
  return page.locator("svg.drawing").first().getByText(name, { exact: true });
}

test.beforeEach(async ({ page }) => {
  await visit(page);
});

test("a file with its secrets opens at once, with nothing to ask", async ({ page }) => {
  await open(page, `${FILES}/rooms.json`);
  await expect(drawnState(page, "café")).toBeVisible();
  await expectVerdict(page, "opaque");
  await expect(panel(page)).toBeHidden();
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("a file without secrets is laid out and asks for them", async ({ page }) => {
  await open(page, `${FILES}/rooms.fsm`);
  await expect(drawnState(page, "café")).toBeVisible();
  await expect(button(picker(page, "secret"), "hall")).toHaveAttribute("aria-pressed", "false");
  await expectAccessible(page);
  await button(picker(page, "secret"), "All marked (1)").click();
  await expect(button(picker(page, "secret"), "hall")).toHaveAttribute("aria-pressed", "true");
  await expectVerdict(page, "opaque");
  await button(picker(page, "secret"), "lab").click();
  await expectVerdict(page, "enforceable");
});

test("assumptions are named, and what is missing is asked for", async ({ page }) => {
  await open(page, made("rooms.JFF", readFileSync(`${FILES}/rooms.jff`, "utf8").replace("<initial/>", "")));
  await expect(panel(page)).toContainText("Lambda moves became the hidden");
  await expectVerdict(page, "incomplete");
  await button(picker(page, "initial"), "hall").click();
  await button(picker(page, "secret"), "lab").click();
  await expectVerdict(page, "impossible");
  await button(panel(page), "Make all events controllable").click();
  await expectVerdict(page, "enforceable");
});

test("legacy encodings are decoded, declared or not", async ({ page }) => {
  const latin1 = (name: string): Buffer =>
    Buffer.from(readFileSync(`${FILES}/${name}`, "utf8").replace("UTF-8", "windows-1251"), "latin1");
  await open(page, made("a.fsm", latin1("rooms.fsm")));
  await expect(button(picker(page, "secret"), "café")).toBeVisible();
  await expect(panel(page)).toContainText("windows-1252");
  await open(page, made("b.xml", latin1("rooms-supremica.xml")));
  await expect(button(picker(page, "secret"), "cafй")).toBeVisible();
  await expect(panel(page)).not.toContainText("windows-1252");
});

test("automata are picked or composed, and one undo takes the import back", async ({ page }) => {
  await open(page, `${FILES}/rooms.fsm`);
  await expect(drawnState(page, "hall")).toBeVisible();
  await open(page, `${FILES}/rooms.wmod`);
  const dialog = page.getByRole("dialog", { name: "rooms.wmod holds 2 automata" });
  await dialog.getByLabel("Door").check();
  await expectAccessible(page);
  await button(dialog, "Compose 2").click();
  await expect(panel(page)).toContainText("2 of 2 automata, composed: 5 states, 6 transitions");

  await button(panel(page), "Choose or compose…").click();
  await dialog.getByLabel("Rooms").uncheck();
  await button(dialog, "Open").click();
  await expect(button(picker(page, "secret"), "All forbidden (1)")).toBeVisible();
  await page.keyboard.press("Control+z");
  await expect(drawnState(page, "hall")).toBeVisible();
  await expect(panel(page)).toBeHidden();
});

test("a composition that is too large stops, and can be chosen again", async ({ page }) => {
  const free = `<Automaton type="Plant"><States><State id="${"a".repeat(200)}" initial="true"/><State id="b" initial="true"/></States></Automaton>`;
  await open(page, made("many.xml", `<Automata>${free.repeat(40)}</Automata>`));
  const dialog = page.getByRole("dialog");
  await button(dialog, "Select all plants").click();
  await button(dialog, "Compose 40").click();
  await expect(dialog.getByRole("alert")).toContainText("memory limit of 256 MiB");
  await expect(button(dialog, "Compose 40")).toBeEnabled();
});

test("a bad file gets one message and leaves the work untouched", async ({ page }) => {
  await open(page, `${FILES}/rooms.json`);
  await expect(drawnState(page, "café")).toBeVisible();
  const error = page.locator(".notice.error");
  await open(page, made("bad.fsm", "1\n\n0\t0\t1\na\t<b>9</b>\tc\to\n"));
  await expect(error).toContainText('Line 4: the target "<b>9</b>" has no block');
  await open(page, made("other.json", '{"initial": 0}'));
  await expect(error).toContainText("not an Alibi model");
  await expect(drawnState(page, "café")).toBeVisible();
  await expectVerdict(page, "opaque");
});

test("a file can be dropped, and its text pasted", async ({ page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "dropped.gen"));
    return data;
  }, readFileSync(`${FILES}/rooms.gen`, "utf8"));
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await expect(page.getByText("Drop the file to open it")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(panel(page)).toContainText("dropped.gen");
  await expect(page.getByText("Drop the file to open it")).toBeHidden();

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), readFileSync(`${FILES}/rooms-veip.fsm`, "utf8"));
  await page.keyboard.press("Control+v");
  await expect(panel(page)).toContainText("states flagged 0 are secret");
});

test("a secret is found by name in a large file", async ({ page }) => {
  const size = 5000;
  const blocks = Array.from({ length: size }, (_, n) => `s${n}\t0\t1\na\ts${(n + 1) % size}\tc\to\n`);
  await open(page, made("ring.fsm", `${size}\n${blocks.join("\n")}`));
  await picker(page, "secret").getByLabel("Find a state").fill("s321");
  await button(picker(page, "secret"), "s321").click();
  await expectVerdict(page, "enforceable");
});

test("an export names what it drops", async ({ page }) => {
  await open(page, `${FILES}/rooms.json`);
  await expect(drawnState(page, "café")).toBeVisible();
  await button(page.getByRole("banner"), "Export").click();
  const download = page.waitForEvent("download");
  await button(page, "DESUMA .fsm").click();
  expect(readFileSync(await (await download).path(), "utf8")).toBe(readFileSync(`${FILES}/rooms.fsm`, "utf8"));
  await expect(page.locator(".file-export")).toContainText('no longer secret: "café"');
});

test("the text form is opened, pasted and exported", async ({ page }) => {
  await open(page, made("leak.txt", "initial: here\nsecret: there\nhere go there\n"));
  await expectVerdict(page, "enforceable");
  await button(page.getByRole("banner"), "Export").click();
  const download = page.waitForEvent("download");
  await button(page, "Alibi .txt").click();
  expect(readFileSync(await (await download).path(), "utf8")).toContain("here go there\n");
  await page.keyboard.press("Escape");

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), readFileSync(`${FILES}/rooms.txt`, "utf8"));
  await page.keyboard.press("Control+v");
  await expect(drawnState(page, "café")).toBeVisible();
  await expect(drawnState(page, "there")).toBeHidden();
});

test("both automata of a JFLAP file are offered", async ({ page }) => {
  const automaton = (name: string): string => `<automaton><state id="0" name="${name}"><initial/></state></automaton>`;
  await open(page, made("two.jff", `<structure><type>fa</type>${automaton("one")}${automaton("other")}</structure>`));
  const dialog = page.getByRole("dialog", { name: "two.jff holds 2 automata" });
  await dialog.getByLabel("two_1").uncheck();
  await dialog.getByLabel("two_2").check();
  await button(dialog, "Open").click();
  await expect(drawnState(page, "other")).toBeVisible();
});

test("an exported supervisor keeps its blocked events and its role, and the page says how", async ({ page }) => {
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor", "Full", "Export…");
  const part = page.getByRole("region", { name: "Supervisor as an automaton" });
  const saved = async (format: string): Promise<string> => {
    const [download] = await Promise.all([page.waitForEvent("download"), button(part, format).click()]);
    return readFileSync(await download.path(), "utf8");
  };
  expect(await saved("Supremica .wmod")).toContain('Kind="SUPERVISOR"');
  expect(await saved("DESUMA .fsm")).toContain("b\talibi_blocked\tc\tuo\nc\talibi_blocked\tc\tuo\n");
  await expect(part).toContainText('never enabled: "b", "c". Do not trim that state');
});

test("an opened supervisor leaves events outside its alphabet free, and slips in JSON are named", async ({ page }) => {
  const openSupervisor = async (name: string, text: string): Promise<void> => {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open a supervisor…")]);
    await chooser.setFiles(made(name, text));
  };
  await visit(page, "?example=two-maximal");
  await show(page, "Supervisor", "Table");
  await openSupervisor("s.json", '{"initial": 0, "states": [],}');
  await expect(page.locator(".notice.error")).toContainText("a trailing comma");
  await openSupervisor("s.gen", "<Generator><A> a +Co+ o1 o2 </A><T> s a s s o1 s s o2 s </T><I> s </I></Generator>");
  await expect(page.locator(".notice.warning")).toContainText('lacks "b", "c": taken as free');
  await expect(summary(page)).toContainText(/Your supervisor.*leak/);
});

test.describe("other tools' own files", () => {
  test.skip(!existsSync(PEERS), `${PEERS} is absent`);

  test("VEiP's office leaks after two observations and gets a supervisor", async ({ page }) => {
    await open(page, `${PEERS}/veip/Office_office.fsm`);
    await expect(panel(page)).toContainText("6 states, 16 transitions");
    await expectVerdict(page, "enforceable");
    await expect(page.locator("#verdict")).toContainText(/seeing \S+ \S+, the intruder/);
  });

  test("human-dev with s2 secret leaks after three", async ({ page }) => {
    await open(page, `${PEERS}/fortis/human-dev.fsm`);
    await button(picker(page, "secret"), "s2").click();
    await expectVerdict(page, "enforceable");
    await expect(page.locator("#verdict")).toContainText(/seeing \S+ \S+ \S+, the intruder/);
  });
});

test("many secrets are marked at once, by a search or from a list", async ({ page }) => {
  const states = Array.from({ length: 40 }, (_, state) => `s${state}\t0\t1\na\ts${(state + 1) % 40}\tc\to\n`);
  await visit(page);
  await open(page, made("ring.fsm", `40\n\n${states.join("\n")}`));
  const picker = page.getByRole("group", { name: "Which states are secret?" });
  await picker.getByRole("searchbox").pressSequentially("s31, s7 s99");
  await expect(picker).toContainText("No state is named “s99”.");
  await button(picker, "All 2 found").click();
  await expect(page.locator("#verdict")).toContainText("is in s7");
  await picker.getByRole("searchbox").fill("s2");
  await button(picker, "All 11 found").click();
  await expect(page.locator("#verdict")).toContainText("is in s2");
});
