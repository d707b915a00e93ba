// The address that a sign-in's link has, which need not be the one at which the dispatcher has the page.

import { field } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";

const KEY = "wellround.phone-address";
const LOOPBACK = /^(127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost\.?)$/;

export function addressField() {
  const value = localStorage.getItem(KEY) ?? location.origin + location.pathname;
  const input = h("input", { type: "url", dir: "ltr", required: true, maxlength: 300, value, oninput: show });
  const warning = h("div");
  function show() {
    const text = input.validity.valid && addressWarning(input.value);
    if (text !== warning.textContent) fill(warning, text && notice("warning", text));
  }
  show();
  return {
    element: h("div", "stack tight", field("Address at which phones reach Wellround", input), warning),
    value: () => input.value,
    remember() {
      if (input.value === location.origin + location.pathname) localStorage.removeItem(KEY);
      else localStorage.setItem(KEY, input.value);
    },
  };
}

/** What a phone cannot do at this address, if anything. @param {string} address */
export function addressWarning(address) {
  const { hostname, protocol } = new URL(address);
  if (LOOPBACK.test(hostname)) {
    return `A phone cannot reach ${hostname}, which is this computer alone. Give the address that the service has on the network, or ask whoever runs it for one.`;
  }
  return (
    protocol === "http:" && "This is plain HTTP. The phone cannot work offline, and its token travels unencrypted."
  );
}
