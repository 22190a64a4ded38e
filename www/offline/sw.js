// Keeps one whole release for use without a network.
//
// The page names its programs by their content, so a page never runs another release's. The page
// itself comes from the network when that answers, which is how a new release arrives.
// scripts/site.sh puts `cached` in front of this.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const scope = worker.registration.scope;
// Copies under other paths of the same site share the storage, and must not evict each other.
const prefix = `alibi ${scope} `;
const cacheName = prefix + cached.release;

/** How long a lecture hall's network may keep the page waiting, in milliseconds. */
const PATIENCE = 2500;

/** Stores all of the release, or fails and leaves the earlier one in charge. @returns {Promise<void>} */
async function install() {
  const page = await fetch("index.html", { cache: "no-cache" });
  const text = await page.text();
  if (!text.includes(cached.release)) throw new Error("the page is of another release");
  const cache = await caches.open(cacheName);
  await cache.addAll(cached.files);
  await cache.put(scope, new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

/** @returns {Promise<void>} */
async function activate() {
  const others = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(others.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request @returns {Promise<Response>} */
async function page(request) {
  const kept = await caches.match(scope, { cacheName });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(() => resolve(kept), PATIENCE));
  return Promise.race([fresh.then((response) => (response.status < 500 ? response : kept), () => kept), late]);
}

/** @param {Request} request @returns {Promise<Response>} */
async function file(request) {
  return (await caches.match(request, { cacheName, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = request.url.split(/[?#]/)[0];
  if (request.method !== "GET") return;
  if (url === scope || url === `${scope}index.html`) event.respondWith(page(request));
  else if (cached.files.some((name) => url === scope + name)) event.respondWith(file(request));
});
