// Says which features the browsers in .browserslistrc lack, by MDN's compatibility data.
import { createRequire } from "node:module";
import browserslist from "browserslist";

/** @import { BrowserName, CompatData, Identifier, SimpleSupportStatement } from "@mdn/browser-compat-data" */

/** @type {(name: string) => CompatData} */
const load = createRequire(import.meta.url);
export const data = load("@mdn/browser-compat-data");

/** The oldest version of each browser, under MDN's name for it. @type {Map<BrowserName, number>} */
export const oldest = new Map();
for (const [name, versions] of browserslist().map((browser) => browser.split(" "))) {
  const key = /** @type {BrowserName} */ (name === "ios_saf" ? "safari_ios" : name);
  oldest.set(key, Math.min(oldest.get(key) ?? Infinity, parseFloat(versions)));
}

/** @param {SimpleSupportStatement} statement @param {number} version @returns {boolean} */
function covers({ version_added: added, flags, prefix, alternative_name: otherName }, version) {
  return !flags && !prefix && !otherName && parseFloat(String(added).replace("≤", "")) <= version;
}

/** @param {Identifier} feature @returns {boolean} */
export function isLacking({ __compat: compat }) {
  return !!compat && [...oldest].some(([browser, version]) => ![compat.support[browser] ?? []].flat().some((it) => covers(it, version)));
}

/** @param {Identifier} group @returns {[string, Identifier][]} */
export function members(group) {
  return /** @type {[string, Identifier][]} */ (Object.entries(group).filter(([name]) => name !== "__compat"));
}

/** @param {Identifier} group @returns {string[]} */
export function lacking(group) {
  return members(group).flatMap(([name, feature]) => (isLacking(feature) ? [name] : []));
}

/** The CSS functions, which the data files under the types that they yield. @param {Identifier} group @returns {string[]} */
export function lackingFunctions(group = data.css.types) {
  return members(group).flatMap(([name, feature]) => {
    const isFunction = feature.__compat?.description === `<code>${name}()</code>`;
    return [...(isFunction && isLacking(feature) ? [name] : []), ...lackingFunctions(feature)];
  });
}
