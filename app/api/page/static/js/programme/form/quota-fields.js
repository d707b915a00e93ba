// The quotas of a new programme.

import { frequencyText } from "../../fields/frequency.js";
import { button } from "../../lib/controls.js";
import { bdi, fill, findKey, h, isolate } from "../../lib/dom.js";
import { count } from "../../lib/words.js";
import { atPath } from "./faults.js";
import { filterText, poolOf } from "./pools.js";
import { askQuota } from "./quota-dialog.js";

/**
 * A change fires a bubbling `input` event.
 * @param {import("../../start/draft.js").Draft} draft
 * @param {() => QuotaForm["filter"]} listFilter That of the list of sites, from which a new pool starts.
 * @param {QuotaForm[]} [quotas]
 */
export function quotaFields(draft, listFilter, quotas = []) {
  const lines = h("div", "form-lines");
  const adder = button("Add a quota", () => edit({ filter: listFilter() }, quotas.length), {
    icon: "plus",
    look: "link",
  });
  const element = h("div", "stack tight", lines, h("div", "row", adder));
  /** Finding a pool takes a pass over the register, and a pick does not change it. @type {WeakMap<QuotaForm, Site[]>} */
  let pools = new WeakMap();

  /** @type {(index: number, others: QuotaForm[]) => void} */
  function replace(index, others) {
    quotas = quotas.toSpliced(index, 1, ...others);
    draw();
    element.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** @type {(quota: Parameters<typeof askQuota>[1], index: number) => void} */
  function edit(quota, index) {
    const { sites } = draft.state;
    askQuota(sites, quota, {
      taken: new Set([...sites, ...quotas.filter((other) => other !== quota)].map(({ id }) => id)),
      save: (made) => replace(index, made),
      after: () => (quota.id ? findKey(lines, `quota ${index}`) : adder)?.focus(),
    });
  }

  /** @type {(quota: QuotaForm, index: number) => HTMLElement} */
  function line(quota, index) {
    const pool = pools.get(quota) ?? poolOf(draft.state.sites, quota.filter);
    pools.set(quota, pool);
    const picked = pool.filter(({ id }) => draft.state.picked.has(id)).length;
    const remove = () => {
      replace(index, []);
      adder.focus();
    };
    const name = `the quota ${isolate(quota.id)}`;
    const text = h(
      "div",
      "grow",
      h("b", {}, bdi(quota.id)),
      `: ${frequencyText(quota).toLowerCase()}, from ${count(pool.length, "site")}`,
      h("small", {}, filterText(quota.filter)),
      picked > 0 &&
        h("small", {}, `${picked.toLocaleString("en")} of them are picked too, and keep their own frequency.`),
    );
    const controls = [
      button(`Edit ${name}`, () => edit(quota, index), { icon: "edit", look: "bare", "data-key": `quota ${index}` }),
      button(`Remove ${name}`, remove, { icon: "close", look: "bare" }),
    ];
    return atPath(`quotas[${index}]`, h("div", "row", text, controls));
  }

  const draw = () => fill(lines, quotas.map(line));
  draft.watch(["sites"], () => (pools = new WeakMap()));
  draft.watch(["sites", "picked"], draw);
  return { element, value: () => quotas };
}
