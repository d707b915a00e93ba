// Keeps the form of a new day or programme as it changes, and takes it up again when the register or the roster may have changed.

import { isSampled } from "../api/sites.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { fill, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { someOf } from "./some-of.js";

/**
 * A form that was only looked at is not kept.
 * @template Form
 * @param {import("./kept-form.js").KeptForm<Form>} kept
 * @param {() => Form} value
 * @param {string} noun What the form makes.
 */
export function keeper(kept, value, noun) {
  const element = h("div", "row");
  let last = JSON.stringify(value());
  const question = {
    title: `Discard the half-made ${noun}?`,
    verb: "Discard",
    async action() {
      kept.forget();
      location.reload();
    },
  };
  const discard = button("Start afresh", () => ask(question, h("p", {}, "Its picks and fields are cleared.")));
  const state = h("small", { role: "status" });
  /** @param {boolean} isKept */
  function show(isKept) {
    const text = isKept ? "Kept in this browser" : "This browser cannot keep the form: a reload loses your changes.";
    if (state.textContent !== text) state.textContent = text;
    if (!element.hasChildNodes()) fill(element, state, discard);
  }
  if (kept.read()) show(true);
  return {
    element,
    update() {
      const form = value();
      if (JSON.stringify(form) === last) return;
      last = JSON.stringify(form);
      show(kept.keep(form));
    },
  };
}

/**
 * The kept form without the sites and people that are no longer there, and their ids.
 * @template {Partial<WorkForm>} Form
 * @param {Form} kept
 * @param {import("./day-request.js").Office} office
 */
export function stillThere(kept, { sites, roster }) {
  const { picked = [], depot, lab, team } = kept;
  /** @param {{ id: string }[]} things */
  const ids = (things) => new Set(things.map(({ id }) => id));
  const [sampled, all, people] = [ids(sites.filter(isSampled)), ids(sites), ids([...roster, ...(team?.own ?? [])])];
  const lost = new Set(picked.filter((id) => !sampled.has(id)));
  const gone = [
    ...lost,
    ...[depot?.id, lab?.id].flatMap((id) => (id && !all.has(id) ? [id] : [])),
    ...(team?.byName ? team.chosen.filter((id) => !people.has(id)) : []),
  ];
  const form = {
    ...kept,
    picked: picked.filter((id) => !lost.has(id)),
    places: kept.places?.map((place) =>
      place.after && lost.has(place.after.visit) ? { ...place, after: undefined } : place,
    ),
  };
  return { form, gone };
}

/** @param {string[]} gone */
export const goneNotice = (gone) =>
  gone.length > 0 &&
  notice("warning", h("p", {}, "Taken out, as the register or the roster no longer has them: ", someOf(gone), "."));
