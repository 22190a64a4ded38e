// Stands in for a browser's translator. It "translates" into capitals, and goes on as the page changes.

export const METHODS = ["font", "merged", "reordered", "reused", "copied", "late"] as const;

/**
 * Runs in the page.
 * - `font`: each text node becomes a <font>, as in Chrome. `late` does that some time after reading it.
 * - `merged`: all of an element's own text goes into one <font>.
 * - `reordered`: as `font`, and the element's children are reversed.
 * - `reused`: as in Firefox, the children are taken out and put back, and text nodes get each other's words.
 * - `copied`: as `font`, and inline elements that hold only text are replaced by copies.
 */
export function translate(method: (typeof METHODS)[number]): void {
  const font = (text: string): Element => {
    const outer = document.createElement("font");
    outer.appendChild(document.createElement("font")).textContent = text.toUpperCase();
    return outer;
  };
  const waiting = new WeakSet<Text>();
  const translateIn = (element: Element): void => {
    const texts = [...element.childNodes].filter((node) => node instanceof Text);
    if (!texts.some((text) => /[a-z]/.test(text.data))) return;
    const words = texts.map((text) => text.data);
    if (method === "merged") {
      element.insertBefore(font(words.join("")), texts[0]);
      for (const text of texts) element.removeChild(text);
    } else if (method === "reused") {
      for (const node of [...element.childNodes].reverse()) element.appendChild(node);
      texts.forEach((text, index) => (text.data = words[(index + 1) % words.length].toUpperCase()));
    } else if (method === "late") {
      texts.forEach((text, index) => {
        if (!waiting.has(text)) setTimeout(() => text.replaceWith(font(words[index])), 150);
        waiting.add(text);
      });
    } else {
      for (const text of texts) element.replaceChild(font(text.data), text);
      if (method === "reordered") element.append(...[...element.childNodes].reverse());
      if (method === "copied" && element.matches("strong, span, b, i, sub") && !element.querySelector("button")) {
        element.replaceWith(element.cloneNode(true));
      }
    }
  };
  const pass = (): void => document.querySelectorAll("body :not([translate=no], [translate=no] *, svg *, textarea)").forEach(translateIn);
  new MutationObserver(pass).observe(document.body, { childList: true, characterData: true, subtree: true });
  pass();
}
