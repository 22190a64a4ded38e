// Besides the usual rules, this refuses what one of the browsers in .browserslistrc lacks.
import { data, lacking, lackingFunctions, members } from "./scripts/oldest-browsers.js";

/** A browser that lacks one of these ignores it, and the page is still whole. */
const OPTIONAL = [
  "-webkit-tap-highlight-color",
  "-webkit-touch-callout",
  "field-sizing",
  "overscroll-behavior",
  "scrollbar-width",
  // Safari has no forced colours.
  "forced-color-adjust",
  // These are written in their -webkit- forms, which stylelint does not tell apart.
  "box-orient",
  "line-clamp",
  "print-color-adjust",
  "user-select",
  // Touch screens have no cursor to show, and no corner to resize by.
  "cursor",
  "resize",
  // Browsers then choose margins and page breaks themselves.
  "break-after",
  "page",
];

/** @param {string[]} names @returns {string[]} */
const required = (names) => names.filter((name) => !OPTIONAL.includes(name));
const { properties, selectors, types, "at-rules": atRules } = data.css;
const values = members(properties)
  .filter(([name]) => !OPTIONAL.includes(name))
  .map(([name, property]) => /** @type {const} */ ([name, lacking(property).map((value) => `/(^|\\s)${value}(\\s|$)/`)]));

export default {
  extends: "stylelint-config-recommended",
  rules: {
    "no-descending-specificity": null,
    "at-rule-disallowed-list": required(lacking(atRules)),
    "declaration-property-value-disallowed-list": Object.fromEntries(values),
    "function-disallowed-list": lackingFunctions(),
    "max-nesting-depth": lacking(selectors).includes("nesting") ? 0 : null,
    "media-feature-name-disallowed-list": lacking(atRules.media),
    "property-disallowed-list": required(lacking(properties)),
    "selector-pseudo-class-disallowed-list": lacking(selectors),
    "selector-pseudo-element-disallowed-list": lacking(selectors),
    "unit-disallowed-list": lacking(types.length),
  },
};
