// The screen on which a day is put together from the site register.

import { allTechnicians } from "../api/roster.js";
import { allSites } from "../api/sites.js";
import { boardLink, go } from "../links.js";
import { composer } from "./composer.js";
import { dayForm } from "./day-form.js";
import { dayRequest } from "./day-request.js";
import { draftValue, newDraft, withOwnPlaces } from "./draft.js";
import { keeper, stillThere } from "./half-made.js";
import { keptDay } from "./kept-form.js";
import { dayMaker } from "./make-day.js";
import { siteList } from "./site-list.js";
import { visitRules } from "./visit-dialog.js";

/** @param {import("../frame.js").Context} context */
export async function newDayScreen(context) {
  const { signal } = context;
  const [register, roster] = await Promise.all([allSites(signal), allTechnicians(signal)]);
  const kept = keptDay.read() ?? {};
  const sitesOf = (/** @type {Site[]} */ registered) => withOwnPlaces(registered, kept);
  const sites = sitesOf(register);
  const { form: initial, gone } = stillThere(kept, { sites, roster });
  const draft = newDraft(sites, initial);

  const makeDay = dayMaker();
  /** @param {number | undefined} start */
  async function make(start) {
    const day = await makeDay(dayRequest(value(), { sites: draft.state.sites, roster }, start), initial.repeats);
    keptDay.forget();
    go(boardLink(day.id));
  }
  const list = siteList(draft, visitRules(draft), initial.filter);
  const form = dayForm(draft, initial, { roster, make, signal });
  /** @returns {DayForm} */
  const value = () => ({ ...initial, ...form.value(), ...draftValue(draft), filter: list.value() });

  const keeping = keeper(keptDay, value, "day");
  return composer(context, draft, {
    title: "New day",
    list: list.elements,
    form: form.element,
    gone,
    keeping,
    sitesOf,
  });
}
