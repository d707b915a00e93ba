// The token lives in the browser's storage, for this tab or for this device, and leaves it only as a header.

const KEY = "wellround.token";
const HOLDER = "wellround.holder";

const storage = () => (sessionStorage.getItem(KEY) === null ? localStorage : sessionStorage);

export const token = () => storage().getItem(KEY);

/**
 * @param {string} value
 * @param {boolean} lasting Whether it outlives the tab.
 */
export function keepToken(value, lasting) {
  forgetToken();
  (lasting ? localStorage : sessionStorage).setItem(KEY, value);
}

export function forgetToken() {
  for (const each of [sessionStorage, localStorage]) for (const key of [HOLDER, KEY]) each.removeItem(key);
}

/** Notes whose the token is, for when the service cannot be asked. It goes when the token does. @param {Caller} caller */
export const keepHolder = (caller) => storage().setItem(HOLDER, JSON.stringify(caller));

/** @returns {Caller | null} */
export const keptHolder = () => JSON.parse(storage().getItem(HOLDER) ?? "null");

/** Tells when another tab signs in or out for this one too. @param {() => void} listener */
export function onTokenReplaced(listener) {
  addEventListener("storage", ({ key }) => key === KEY && storage() === localStorage && listener());
}
