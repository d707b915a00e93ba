// What can be done to many sites at once. Each is one call, which changes all of them or none.

import { ApiError } from "../api/http.js";
import { changeSites, isSampled } from "../api/sites.js";
import { frequencyFields, frequencyText } from "../fields/frequency.js";
import { button, field, select } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { bdi, fill, h } from "../lib/dom.js";
import { notice, toast, toastError } from "../lib/notices.js";
import { count, nameOf } from "../lib/words.js";
import { keyFields, sitesNaming } from "./keys.js";
import { repeatFields } from "./repeat-fields.js";
import { tagRow } from "./tag-fields.js";
import { tagNames } from "./tags.js";

/** @import { Register } from "./state.js" */

const SHOWN_NAMES = 12;

/** @param {Register} register */
export function pickedActions(register) {
  const element = h("div", { class: "picked-sites stack tight", role: "group", "aria-label": "Picked sites" });
  register.watch(["found", "picked"], ({ found, picked }) => {
    const sites = register.pickedSites;
    const unlisted = picked.size - found.filter(({ id }) => picked.has(id)).length;
    /** @type {(text: string, action: typeof askKeyCenter, isPossible?: boolean) => HTMLElement} */
    const offer = (text, action, isPossible = true) =>
      button(text, () => action(register, sites), { look: "small", disabled: !isPossible });
    element.hidden = !picked.size;
    fill(
      element,
      h(
        "p",
        {},
        h("b", {}, `${picked.size.toLocaleString("en")} picked`),
        unlisted > 0 && `, ${unlisted.toLocaleString("en")} of them hidden by the filters`,
      ),
      h(
        "div",
        "buttons",
        offer("Set key center", askKeyCenter, sites.some(isSampled)),
        offer("Set frequency", askFrequency, sites.some(isSampled)),
        offer("Set repeats", askRepeats, sites.some(isSampled)),
        offer("Set tag", askTag),
        offer("Remove tag", askUntag, tagNames(sites).length > 0),
        offer("Delete", askDelete),
      ),
    );
  });
  return element;
}

/**
 * @param {Register} register
 * @param {Site[]} sites
 * @param {Parameters<typeof changeSites>[1]} what
 */
async function change(register, sites, what) {
  // Somebody else may have deleted one, and a second try then goes without it.
  const present = sites.filter(({ id }) => register.state.byId.has(id));
  try {
    const { changed } = present.length ? await changeSites(present, what) : { changed: 0 };
    const same = present.length - changed;
    const rest = same > 0 ? ` ${count(same, "site")} needed no change.` : "";
    // Picks that stayed would be swept into the next change.
    register.pick(sites, false);
    toast(`${"delete" in what ? "Deleted" : "Changed"} ${count(changed, "site")}.${rest}`);
  } catch (error) {
    if (error instanceof ApiError && error.status === 422) await register.reload();
    throw error;
  }
  await register.reload().catch(toastError);
}

/** @type {(register: Register, sites: Site[]) => void} */
function askKeyCenter(register, sites) {
  const sampled = sites.filter(isSampled);
  const wells = sampled.filter(({ kind, key_center }) => kind === "well" || key_center);
  const others = sampled.length - wells.length;
  const all = h("input", { type: "checkbox", checked: !wells.length });
  const shared = (/** @type {"key_center" | "key_return"} */ name) =>
    wells.every((well) => well[name] === wells[0][name]) ? wells[0]?.[name] : null;
  const keys = keyFields(
    register.state,
    { key_center: shared("key_center"), key_return: shared("key_return") },
    { mustChoose: true },
  );
  const replaced = wells.filter((well) => well.key_center).length;
  ask(
    {
      title: `Key center of ${wells.length ? count(wells.length, "well") : count(others, "site")}`,
      verb: "Set key center",
      action: () => change(register, all.checked ? sampled : wells, { changes: keys.value() }),
    },
    keys.element,
    replaced > 0 && h("p", "muted", `This replaces the key center of ${count(replaced, "well")}.`),
    wells.length > 0 && others > 0 && h("label", "row", all, `Also for the ${count(others, "other picked site")}`),
  );
}

/** @type {(register: Register, sites: Site[]) => void} */
function askFrequency(register, sites) {
  const sampled = sites.filter(isSampled);
  const isShared = new Set(sampled.map(frequencyText)).size === 1;
  const fields = frequencyFields(isShared ? sampled[0] : { every: "month" }, { unset: "Not set" });
  const action = () => change(register, sampled, { changes: fields.value() });
  ask(
    { title: `Frequency of ${count(sampled.length, "site")}`, verb: "Set frequency", action },
    fields.element,
    h("p", "muted", "It replaces the frequency of each. Programmes that are already made do not change."),
  );
}

/** @type {(register: Register, sites: Site[]) => void} */
function askRepeats(register, sites) {
  const sampled = sites.filter(isSampled);
  const isShared = new Set(sampled.map(({ repeats }) => JSON.stringify(repeats))).size === 1;
  const fields = repeatFields(register, isShared ? sampled[0] : {});
  const action = () => change(register, sampled, { changes: { repeats: fields.value() } });
  ask(
    { title: `Repeats of ${count(sampled.length, "site")}`, verb: "Set repeats", action },
    fields.element,
    h("p", "muted", "They replace the repeats of each. With none here, each is sampled again alone."),
  );
}

/** @type {(register: Register, sites: Site[]) => void} */
function askTag(register, sites) {
  const tag = tagRow(() => register.state.sites, ["", ""], { required: true });
  const action = () => change(register, sites, { changes: { tags: Object.fromEntries([tag.value()]) } });
  ask(
    { title: `Set a tag on ${count(sites.length, "site")}`, verb: "Set tag", action },
    tag.element,
    h("p", "muted", "It replaces a tag of the same name. Other tags stay."),
  );
}

/** @type {(register: Register, sites: Site[]) => void} */
function askUntag(register, sites) {
  const name = select(tagNames(sites).map((each) => [each, each]));
  const action = () => change(register, sites, { changes: { tags: Object.fromEntries([[name.value, null]]) } });
  ask({ title: `Remove a tag from ${count(sites.length, "site")}`, verb: "Remove tag", action }, field("Tag", name));
}

/** @type {(register: Register, sites: Site[], after?: () => void) => void} */
export function askDelete(register, sites, after) {
  const left = sitesNaming(sites, register.state.sites);
  const isOne = sites.length === 1;
  const action = () => change(register, sites, { delete: true });
  ask(
    {
      title: ["Delete ", isOne ? bdi(nameOf(sites[0])) : count(sites.length, "site"), "?"],
      verb: "Delete",
      action,
      after,
    },
    !isOne && names(sites),
    left.length > 0 &&
      notice(
        "warning",
        h(
          "div",
          "stack tight",
          h("b", {}, `${isOne ? "It is" : "Among them is"} the key center of ${count(left.length, "site")}:`),
          names(left),
          h("p", {}, `A new day cannot include ${left.length > 1 ? "them" : "it"} without another key center.`),
        ),
      ),
    h("p", "muted", "Days that are already stored do not change. This cannot be undone."),
  );
}

/** @param {Site[]} sites */
function names(sites) {
  const shown = sites.slice(0, SHOWN_NAMES).map((site, index) => [index > 0 && ", ", bdi(nameOf(site))]);
  const more = sites.length - shown.length;
  return h("p", {}, shown, more > 0 && ` and ${more.toLocaleString("en")} more`);
}
