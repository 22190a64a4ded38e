// The built site against the oldest browsers, which .browserslistrc lists. `npm run lint` checks the sources.
import { readFileSync } from "node:fs";
import type { Identifier } from "@mdn/browser-compat-data";
import { Linter } from "eslint";
import { data, isLacking, lackingFunctions, members, oldest } from "../../scripts/oldest-browsers.js";
import { expect, expectVerdict, test, visit } from "./fixtures";
import { builtSite } from "./host";
import { inspect, TWO_MAXIMAL } from "./painted";

const html = (): string => readFileSync("dist/index.html", "utf8");

function scripts(): string[] {
  const inPage = [...html().matchAll(/<script[^>]*>(.*?)<\/script>/gs)].map(([, code]) => code);
  return [...inPage, readFileSync("www/offline/sw.js", "utf8")];
}

test("the plant is drawn without the CSS functions that older browsers lack", async ({ page }) => {
  const body = html().replace(new RegExp(`(?<=[ ,(])(${lackingFunctions().join("|")})\\((?=#|in )`, "g"), "unknown(");
  await page.route("**/?example=*", (route) => route.fulfill({ body, contentType: "text/html" }));
  await visit(page, "?example=two-maximal");
  await expectVerdict(page, "enforceable");
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await page.evaluate(inspect, ".canvas")).toEqual(TWO_MAXIMAL);
  }
});

for (const [what, takeAway] of [
  ["inert elements", () => void Reflect.deleteProperty(HTMLElement.prototype, "inert")],
  ["dynamic viewport units", () => void (CSS.supports = () => false)],
  ["vector instructions", () => void (WebAssembly.validate = () => false)],
] as const) {
  test(`a browser without ${what} is told that it is too old`, async ({ page }) => {
    await page.addInitScript(takeAway);
    await page.goto("./", { waitUntil: "networkidle" });
    await expect(page.getByRole("status")).toContainText("too old for Alibi");
    await expect(page.getByRole("progressbar")).toBeHidden();
  });
}

test("the manual and that message name the oldest browsers", () => {
  const version = (browser: "chrome" | "firefox" | "safari"): string => String(oldest.get(browser));
  const names = `Chrome and Edge from ${version("chrome")}, Firefox from ${version("firefox")} and Safari from ${version("safari")}`;
  for (const file of ["docs/hosting.md", "www/too-old.js"]) expect(readFileSync(file, "utf8")).toContain(names);
});

test("the scripts keep to ECMAScript 2022, and the one that turns browsers away to ECMAScript 5", () => {
  const errors = (code: string, ecmaVersion: 5 | 2022): string[] =>
    new Linter().verify(code, { languageOptions: { ecmaVersion, sourceType: "script" } }).map(({ message }) => message);
  expect(scripts().length).toBeGreaterThan(4);
  expect(scripts().flatMap((code) => errors(code, 2022))).toEqual([]);
  expect(errors(readFileSync("www/too-old.js", "utf8"), 5)).toEqual([]);
});

test("the programs use only WebAssembly features that the oldest browsers have", () => {
  // From LLVM's names to MDN's. A feature that is not here fails the test.
  const features: Record<string, Identifier | undefined> = {
    "bulk-memory": data.webassembly["bulk-memory-operations"],
    "bulk-memory-opt": data.webassembly["bulk-memory-operations"],
    "call-indirect-overlong": data.webassembly["reference-types"],
    multivalue: data.webassembly["multi-value"],
    "mutable-globals": data.webassembly.api.Global,
    "nontrapping-fptoint": data.webassembly["non-trapping-float-to-int-conversions"],
    "reference-types": data.webassembly["reference-types"],
    "sign-ext": data.webassembly["sign-extension-operations"],
    simd128: data.webassembly["fixed-width-SIMD"],
  };
  const used = [...builtSite()]
    .filter(([name]) => name.endsWith(".wasm"))
    .flatMap(([, bytes]) => WebAssembly.Module.customSections(new WebAssembly.Module(new Uint8Array(bytes)), "target_features"))
    // Each is a plus sign, a length and a name.
    .flatMap((section) => [...Buffer.from(section).toString().matchAll(/\+.([\w-]+)/gs)].map(([, name]) => name));
  expect(used).toContain("simd128");
  expect(used.filter((name) => !features[name] || isLacking(features[name]))).toEqual([]);
});

test("the Rust code and the scripts use only Web APIs that the oldest browsers have", () => {
  // The bindings give a member's name but not its interface, so it passes if any member of that name does.
  const use = /__wbg_(?:set_|instanceof_)?([A-Za-z]+)_[0-9a-f]{16}|(?:\.|new )(\w+)\(/g;
  const used = new Set([...scripts().join("").matchAll(use)].map(([, imported, called]) => imported ?? called));
  const interfaces = [...members(data.api), ...members(data.javascript.builtins)];
  const known = [...interfaces, ...interfaces.flatMap(([, it]) => members(it))];
  const isMissing = (name: string): boolean => {
    const meanings = known.filter(([other]) => other.replace(/_static$/, "") === name);
    return meanings.length > 0 && meanings.every(([, feature]) => isLacking(feature));
  };
  expect(isMissing("showPopover")).toBe(true);
  expect(used).toContain("showModal");
  // One is a listener's option. The other is called only where `console.createTask` exists.
  const harmless = ["capture", "run"];
  expect([...used].filter((name) => isMissing(name) && !harmless.includes(name))).toEqual([]);
});
