// The token lives in the browser's storage, for this tab or for this device, and leaves it only as a header.

const KEY = "wellround.token";

export const token = () => sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);

/**
 * @param {string} value
 * @param {boolean} lasting Whether it outlives the tab.
 */
export function keepToken(value, lasting) {
  forgetToken();
  (lasting ? localStorage : sessionStorage).setItem(KEY, value);
}

export function forgetToken() {
  sessionStorage.removeItem(KEY);
  localStorage.removeItem(KEY);
}
