// Turns away, in a sentence, a browser that could not run the page or would draw it wrongly.
// It is a script of its own, in ECMAScript 5, since such a browser may not parse the others.
(function () {
  "use strict";

  var ADVICE = " It works in Chrome and Edge from 108, Firefox from 115 and Safari from 16.4.";
  // A module that only declares a function type whose result is a vector.
  var USES_VECTORS = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b];

  /** Each of these is the newest feature that the page needs in one of the browsers. @returns {boolean} */
  function isRecent() {
    return CSS.supports("height", "1dvh") && "inert" in HTMLElement.prototype;
  }

  /** @returns {string | undefined} */
  function refusal() {
    if (typeof WebAssembly !== "object") return "Alibi needs WebAssembly, which this browser lacks or has switched off.";
    if (!isRecent()) return "This browser is too old for Alibi.";
    if (!WebAssembly.validate(new Uint8Array(USES_VECTORS))) {
      return "This browser or its processor is too old for Alibi, which needs WebAssembly's vector instructions.";
    }
    return undefined;
  }

  var cause = refusal();
  var status = document.getElementById("loading-status");
  if (cause && status) {
    status.textContent = cause + ADVICE;
    /** @type {HTMLElement} */ (document.querySelector("#loading progress")).style.display = "none";
    window.__alibiIsRefused = true;
  }
})();
