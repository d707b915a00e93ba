// The service worker: it keeps one release of the page's own files, so that a technician's route opens with no signal.
// It never touches a call to the API. The service puts `RELEASE` before this text.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const FILES = `${scope}page/v/`;
const OWN = `${FILES}${RELEASE.version}/`;
// With one bar of signal, a request neither fails nor ends.
const PATIENCE_MS = 3000;

worker.addEventListener("install", (event) => event.waitUntil(keepFiles()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOldFiles()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  if (request.url.startsWith(FILES)) event.respondWith(file(request));
  else if (request.mode === "navigate" && request.url.split(/[?#]/)[0] === scope) event.respondWith(page(request));
});

/** All files or none: if one fails, the worker before stays in charge, with its own release. */
async function keepFiles() {
  const cache = await caches.open(OWN);
  await cache.addAll(RELEASE.files.map((name) => OWN + name));
  await worker.skipWaiting();
}

/** The release before this one stays, as a tab may be loading it just now. */
async function dropOldFiles() {
  const others = (await caches.keys()).filter((name) => name.startsWith(FILES) && name !== OWN);
  await Promise.all(others.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** The service's page if it comes in time, or else the kept one. @param {Request} request */
async function page(request) {
  const kept = await caches.match(`${OWN}index.html`, { ignoreVary: true });
  if (!kept) return fetch(request);
  /** @type {Promise<undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([fetch(request).catch(() => undefined), late]);
  // A copy has no address of its own, which the page's relative addresses could be read against.
  return fresh && fresh.status < 500 ? fresh : new Response(kept.body, { headers: kept.headers });
}

/** An address names its release, so whatever is kept under it is right. @param {Request} request */
async function file(request) {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}
