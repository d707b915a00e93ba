// Has the service worker keep the page's files, and says whether that worked.

import { settings } from "../api/settings.js";
import { WORKER } from "../lib/trusted.js";

/** @typedef {"preparing" | "ready" | "insecure" | "unsupported" | "failed"} Readiness */

const SCOPE = new URL(".", document.baseURI).href;

/** @returns {Promise<Readiness>} */
export async function keepPage() {
  if (!isSecureContext) return "insecure";
  if (!navigator.serviceWorker) return "unsupported";
  try {
    if ((await ownRegistration())?.active) return "ready";
    const registration = await navigator.serviceWorker.register(WORKER, { scope: SCOPE });
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (worker && worker.state !== "activated" && worker.state !== "redundant")
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    return registration.active ? "ready" : "failed";
  } catch {
    return "failed";
  }
}

export async function dropPage() {
  await (await ownRegistration())?.unregister();
  const names = (await globalThis.caches?.keys().catch(() => [])) ?? [];
  await Promise.all(names.filter((name) => name.startsWith(`${SCOPE}page/`)).map((name) => caches.delete(name)));
}

/** Whether this is a kept page of an earlier release, which the worker gave because the service was slow. */
export const isStale = () => navigator.serviceWorker?.controller?.scriptURL === SCOPE + WORKER && isOldVersion();

/** Whether the service has another version of the page than the one that is open. */
export const isOldVersion = () => !import.meta.url.includes(`/${settings.version}/`);

/** Under a proxy's prefix, the page may also lie in the scope of another site's worker. */
async function ownRegistration() {
  const registration = await navigator.serviceWorker?.getRegistration(SCOPE).catch(() => undefined);
  return registration?.scope === SCOPE ? registration : undefined;
}
