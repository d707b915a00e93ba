// The screen on which a programme is put together from the site register.

import { createProgramme } from "../../api/programmes.js";
import { allTechnicians } from "../../api/roster.js";
import { allSites, isSampled } from "../../api/sites.js";
import { hasFrequency } from "../../fields/frequency.js";
import { button } from "../../lib/controls.js";
import { bdi, h } from "../../lib/dom.js";
import { faultText } from "../../lib/notices.js";
import { go, programmeLink } from "../../links.js";
import { composer } from "../../start/composer.js";
import { draftValue, newDraft, pick } from "../../start/draft.js";
import { keeper, stillThere } from "../../start/half-made.js";
import { keptProgramme } from "../../start/kept-form.js";
import { requestKeys } from "../../start/make-day.js";
import { siteList } from "../../start/site-list.js";
import { clearFaults, showFaults } from "./faults.js";
import { askFrequency, frequencyRules } from "./frequencies.js";
import { programmeForm } from "./programme-form.js";
import { programmeRequest } from "./request.js";

/** @import { Draft } from "../../start/draft.js" */

/** @param {Site} site */
const isOwed = (site) => isSampled(site) && hasFrequency(site) && site.times !== 0;

/** @param {import("../../frame.js").Context} context */
export async function newProgrammeScreen(context) {
  const [sites, roster] = await Promise.all([allSites(context.signal), allTechnicians(context.signal)]);
  /** @type {Partial<ProgrammeForm>} */
  const kept = keptProgramme.read() ?? { picked: sites.filter(isOwed).map(({ id }) => id) };
  const { form: initial, gone } = stillThere(kept, { sites, roster });
  const draft = newDraft(sites, initial);
  pickImported(draft);

  const keyOf = requestKeys();
  async function make() {
    const request = programmeRequest(value(), { sites: draft.state.sites, roster });
    clearFaults(form.element);
    try {
      const programme = await createProgramme(request, keyOf(request));
      keptProgramme.forget();
      go(programmeLink(programme.id));
    } catch (error) {
      showFaults(form.element, error, (fault) => faultLine(draft, request, fault));
    }
  }
  const list = siteList(draft, frequencyRules(draft), initial.filter);
  const form = programmeForm(draft, initial, { roster, list, make });
  /** @returns {ProgrammeForm} */
  const value = () => ({ ...form.value(), ...draftValue(draft), filter: list.value() });

  const keeping = keeper(keptProgramme, value, "programme");
  return composer(context, draft, { title: "New programme", list: list.elements, form: form.element, gone, keeping });
}

/** A site that an import gives a frequency is picked, as those are that had one at the start. @param {Draft} draft */
function pickImported(draft) {
  let before = draft.state.sites;
  draft.watch(["sites"], ({ sites }) => {
    const known = new Set(before.filter(isOwed).map(({ id }) => id));
    const added = sites.filter((site) => isOwed(site) && !known.has(site.id));
    before = sites;
    if (added.length) pick(draft, added, true);
  });
}

/** A path has only the number of its site or technician. @type {(draft: Draft, request: ReturnType<typeof programmeRequest>, fault: Fault) => HTMLElement} */
function faultLine(draft, request, fault) {
  const [, list, index] = /^(visits|technicians)\[(\d+)\]/.exec(fault.path) ?? [];
  const named = list && request[/** @type {"visits" | "technicians"} */ (list)][Number(index)];
  const id = typeof named === "string" ? named : named?.id;
  const site = list === "visits" && draft.state.picked.has(id) && draft.state.sites.find((each) => each.id === id);
  const name = site ? button(id, () => askFrequency(draft, [site]), { look: "link", dir: "auto" }) : id && bdi(id);
  const message = name && fault.message.startsWith(`${id}: `) ? fault.message.slice(id.length + 2) : fault.message;
  return h("span", {}, name && [name, ": "], faultText({ ...fault, message }));
}
