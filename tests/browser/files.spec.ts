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

function automata(page: Page): Locator {
  return page.locator("svg.drawing").first().locator("[data-automaton]");
}

/** A TCT file of two states, between which two events lead there and back. */
function cycle(name: string, there: number, back: number): ReturnType<typeof made> {
  return made(`${name}.ads`, `State size\n2\nMarker states\n0\nTransitions\n0 ${there} 1\n1 ${back} 0\n`);
}

const MACHINES = [cycle("m1", 1, 2), cycle("m2", 3, 4)];
const BUFFER = cycle("buffer", 2, 3);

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

test("a module opens as a system, whose automata can be chosen again, and one undo takes it back", async ({ page }) => {
  await open(page, `${FILES}/rooms.fsm`);
  await expect(drawnState(page, "hall")).toBeVisible();
  await open(page, `${FILES}/rooms.wmod`);
  await expect(panel(page)).toContainText("1 plant, 1 specification");
  await expect(automata(page)).toHaveCount(2);

  await button(panel(page), "Automata and roles…").click();
  const dialog = page.getByRole("dialog", { name: "rooms.wmod holds 2 automata" });
  await expect(dialog.getByLabel("Role of Door")).toHaveValue("specification");
  await expectAccessible(page);
  await dialog.getByRole("checkbox", { name: "Rooms" }).uncheck();
  await button(dialog, "Open").click();
  await expect(button(picker(page, "secret"), "All forbidden (1)")).toBeVisible();
  await page.keyboard.press("Control+z");
  await expect(drawnState(page, "hall")).toBeVisible();
  await expect(panel(page)).toBeHidden();
});

test("several files make one system, and a bad one among them is named", async ({ page }) => {
  await open(page, [...MACHINES, made("bad.ads", "State size\nmany"), BUFFER]);
  await expect(page.locator(".notice.error")).toContainText("“bad.ads” was not opened");
  const dialog = page.getByRole("dialog", { name: "3 files hold 3 automata" });
  await dialog.getByLabel("Role of buffer").selectOption("specification");
  await button(dialog, "Open 3 as a system").click();
  await expect(panel(page)).toContainText("2 plants, 1 specification");
  await expectVerdict(page, "enforceable");
  await button(picker(page, "secret"), "m2:1").click();
  await expect(page.locator("#verdict")).toContainText("intruder");
});

test("a file is added to the open document as one step of undo", async ({ page }) => {
  await open(page, MACHINES);
  await button(page.getByRole("dialog"), "Open 2 as a system").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(panel(page), "Add a file…").click()]);
  await chooser.setFiles(BUFFER);
  const dialog = page.getByRole("dialog", { name: "Add from buffer.ads" });
  await dialog.getByLabel("Role of buffer").selectOption("specification");
  await button(dialog, "Add").click();
  await expect(automata(page)).toHaveCount(3);
  await expectVerdict(page, "enforceable");
  await page.keyboard.press("Control+z");
  await expect(automata(page)).toHaveCount(2);
});

test("a system is exported whole, or as its composition", async ({ page }) => {
  await open(page, `${FILES}/factory.txt`);
  await expect(automata(page)).toHaveCount(3);
  await expect(panel(page)).toBeHidden();
  await button(page.getByRole("banner"), "Export").click();
  const saved = async (group: RegExp): Promise<string> => {
    const save = button(page.getByRole("group", { name: group }), "Supremica .wmod");
    const [download] = await Promise.all([page.waitForEvent("download"), save.click()]);
    return readFileSync(await download.path(), "utf8");
  };
  expect(await saved(/^The system/)).toContain('Kind="SPEC" Name="Buffer"');
  expect((await saved(/^Its composition/)).match(/<SimpleNode/g)).toHaveLength(12);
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
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await page.dispatchEvent(".drop-add", "drop", { dataTransfer });
  await button(page.getByRole("dialog"), "Add").click();
  await expect(automata(page)).toHaveCount(2);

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
  await dialog.getByRole("checkbox", { name: "two_1" }).uncheck();
  await dialog.getByRole("checkbox", { name: "two_2" }).check();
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
