// Loads the page's WebAssembly programs, and says so in a sentence when that cannot be done.
// scripts/site.sh puts this into the page, after `release` and the app's bindings.
(() => {
  "use strict";

  /** @param {string} id @returns {HTMLElement} */
  function element(id) {
    return /** @type {HTMLElement} */ (document.getElementById(id));
  }

  // Read now, since the app replaces the page's body.
  const bindings = { worker: element("worker-bindings").textContent, background: element("background-bindings").textContent };

  /** In a frame without allow-same-origin, the page's own files count as another site's. */
  const isSandboxed = window.origin === "null" && location.protocol !== "file:";

  /** @param {string} sentence @returns {void} */
  function giveUp(sentence) {
    document.querySelector("#loading progress")?.remove();
    element("loading-status").textContent = sentence;
  }

  /** @param {string} url @param {HTMLProgressElement} [bar] @returns {Promise<Blob>} */
  async function download(url, bar) {
    const response = await fetch(url);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const reader = response.body.getReader();
    const chunks = [];
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      chunks.push(chunk.value);
      if (bar) bar.value += chunk.value.length;
    }
    return new Blob(chunks, { type: "application/wasm" });
  }

  /** @param {Program} name @param {string} url @returns {void} */
  function startWorkersFrom(name, url) {
    const program = `fetch(${JSON.stringify(url)}).then((response) => response.arrayBuffer())`;
    const start = `\nwasm_bindgen({ module_or_path: ${program} }).catch(reportError);`;
    const script = new Blob([bindings[name], start], { type: "text/javascript" });
    window[name === "worker" ? "__alibiWorkerUrl" : "__alibiBackgroundUrl"] = URL.createObjectURL(script);
  }

  /**
   * Has workers start from memory. A tab that stays open thus keeps its own release's programs,
   * whatever becomes of the server or the cache.
   * @param {Program} name @param {Blob} program @returns {Promise<void>}
   */
  async function keep(name, program) {
    // While a compiled copy lives, the browser need not compile again for each worker.
    window.__alibiCompiled.push(await WebAssembly.compile(await program.arrayBuffer()));
    // On disk and in a sandbox, a worker may not fetch the page's blobs. On disk the URL is the data.
    if (!release[name].startsWith("data:") && !isSandboxed) startWorkersFrom(name, URL.createObjectURL(program));
  }

  /** Waits for the first verdict, but not for a long search. @returns {Promise<void>} */
  async function firstVerdict() {
    for (let looks = 0; looks < 15; looks++) {
      const isThere = document.querySelector("#verdict:not([data-state=working])");
      await new Promise((resolve) => setTimeout(resolve, 200));
      if (isThere) return;
    }
  }

  /** What the first verdict does not need. Without it the page still runs, but needs the network. @returns {Promise<void>} */
  async function fetchTheRest() {
    await firstVerdict();
    await keep("background", await download(release.background));
    // The app now has the full solver take over from the one that gave the first verdict.
    dispatchEvent(new Event("alibi-loaded"));
    if (release.offline && "serviceWorker" in navigator) await navigator.serviceWorker.register("sw.js");
  }

  /** @returns {Promise<string>} */
  async function noticesUrl() {
    if (!release.notices.startsWith("data:")) return release.notices;
    // Browsers refuse to open a data URL as a page.
    return URL.createObjectURL(await (await fetch(release.notices)).blob());
  }

  /** After a panic the app no longer answers, so its last verdict must not stay in use. @returns {void} */
  function watchForPanics() {
    const dialog = /** @type {HTMLDialogElement} */ (element("crashed"));
    dialog.querySelector("button")?.addEventListener("click", () => location.reload());
    /** @param {unknown} error @returns {void} */
    const check = (error) => {
      if (!(error instanceof WebAssembly.RuntimeError) || dialog.open) return;
      document.getElementById("verdict")?.setAttribute("data-state", "stopped");
      document.body.append(dialog);
      dialog.showModal();
    };
    addEventListener("error", (event) => check(event.error));
    addEventListener("unhandledrejection", (event) => check(event.reason));
  }

  /** @returns {Promise<void>} */
  async function start() {
    const bar = /** @type {HTMLProgressElement} */ (document.querySelector("#loading progress"));
    bar.max = release.bytes;
    window.__alibiCompiled = [];
    for (const name of /** @type {const} */ (["worker", "background"])) {
      startWorkersFrom(name, new URL(release[name], location.href).href);
    }
    const [app, notices] = await Promise.all([
      download(release.app, bar).then(async (program) => WebAssembly.compile(await program.arrayBuffer())),
      noticesUrl(),
      download(release.worker, bar).then((program) => keep("worker", program)),
    ]);
    window.__alibiNoticesUrl = notices;
    watchForPanics();
    // Not awaited: from here on a failure is a panic, and is reported as one.
    void wasm_bindgen({ module_or_path: app });
    await fetchTheRest().catch(() => undefined);
  }

  /** @param {unknown} error @returns {string} */
  function explain(error) {
    if (error instanceof WebAssembly.CompileError) {
      return "This browser cannot run Alibi's WebAssembly: either it is too old, or the download was damaged. Reload, or try a current browser.";
    }
    if (isSandboxed && error instanceof TypeError) {
      return "Alibi cannot load in this frame, whose sandbox lacks the permission allow-same-origin. The author of the page around it can add that.";
    }
    return `Alibi could not be loaded (${error instanceof Error ? error.message : String(error)}). Check the connection and reload.`;
  }

  if (window.__alibiIsRefused) return;
  if (location.protocol === "file:" && !release.app.startsWith("data:")) {
    giveUp("This copy of Alibi has to come from a web server. To run it from disk, open alibi.html, in the same folder.");
  } else {
    start().catch((/** @type {unknown} */ error) => giveUp(explain(error)));
  }
})();
