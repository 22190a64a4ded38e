// Whether a drawing can be seen, judged in any browser from the colours that it computed.

/** Runs in the page. It gives the faults of the drawings under `selector`, and counts what it looked at. */
export function inspect(selector: string): { states: number; arrows: number; faults: string[] } {
  const lightness = (colour: string): number => {
    const [red, green, blue] = (colour.match(/[\d.]+/g) ?? []).map(Number);
    return (0.2126 * red + 0.7152 * green + 0.0722 * blue) / 255;
  };
  const all = (part: string): Element[] => [...document.querySelectorAll(`${selector} ${part}`)];
  const paper = getComputedStyle(document.body).backgroundColor;
  const faults = new Set<string>();
  const compare = (what: string, colour: string, ground: string): void => {
    // `none` has no lightness, and so fails too.
    if (!(Math.abs(lightness(colour) - lightness(ground)) > 0.4)) faults.add(`${what} is ${colour} on ${ground}`);
  };
  for (const line of all(":is(.edge-line, .node-body)")) compare("a line", getComputedStyle(line).stroke, paper);
  for (const head of all(".edge-head")) compare("an arrowhead", getComputedStyle(head).fill, paper);
  for (const name of all(".node-text")) {
    const body = name.parentElement?.querySelector(".node-body") ?? name;
    compare("a name", getComputedStyle(name).fill, getComputedStyle(body).fill);
  }
  const drawn = (part: string): number => all(part).filter((it) => it.getBoundingClientRect().width > 0).length;
  return { states: drawn(".node-body"), arrows: drawn(".edge-head"), faults: [...faults] };
}

/** The plant of `two-maximal`: its eleven transitions, and the arrow into its initial state. */
export const TWO_MAXIMAL = { states: 9, arrows: 12, faults: [] };
