// Measures what www/styles/print.css has to fit to the paper: drawings, which on screen are panned
// and zoomed, and tables, which on screen scroll sideways.
(() => {
  "use strict";

  const MARGIN = 6;
  /** The width of a line of A4, in rem. */
  const LINE = 49;

  /** @returns {NodeListOf<SVGSVGElement>} */
  function drawings() {
    return document.querySelectorAll(".canvas > svg, .figure-surface > svg");
  }

  /** @returns {void} */
  function fit() {
    for (const drawing of drawings()) {
      const bounds = drawing.querySelector("g")?.getBBox();
      if (!bounds?.width) continue;
      const [width, height] = [bounds.width + 2 * MARGIN, bounds.height + 2 * MARGIN];
      drawing.setAttribute("viewBox", [bounds.x - MARGIN, bounds.y - MARGIN, width, height].join(" "));
      drawing.style.setProperty("--width", String(width));
    }
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    for (const wide of document.querySelectorAll(":is(.events-scroll, .scroll-x, .iteration) > *")) {
      if (wide instanceof HTMLElement) wide.style.setProperty("--shrink", String(Math.min(1, (LINE * rem) / wide.offsetWidth)));
    }
  }

  // An answer or a layout may arrive while the sheet is shown.
  const changes = new MutationObserver(() => {
    fit();
    changes.takeRecords();
  });

  /** @returns {void} */
  function start() {
    fit();
    changes.observe(document.body, { attributes: true, childList: true, subtree: true });
  }

  /** @returns {void} */
  function release() {
    changes.disconnect();
    for (const drawing of drawings()) drawing.removeAttribute("viewBox");
  }

  addEventListener("beforeprint", start);
  addEventListener("afterprint", release);
  // Some ways of printing, and the developer tools' preview, change the medium without those events.
  matchMedia("print").addEventListener("change", ({ matches }) => (matches ? start() : release()));
})();
