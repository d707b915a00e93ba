// The stored programmes.

import { allProgrammes, deleteProgramme } from "../api/programmes.js";
import { officeBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { bdi, fill, h, isolate } from "../lib/dom.js";
import { empty } from "../lib/notices.js";
import { spanText } from "../lib/time.js";
import { count } from "../lib/words.js";
import { NEW_PROGRAMME, programmeLink } from "../links.js";
import { keptProgramme } from "../start/kept-form.js";
import { programmeName, scheduleTag } from "./words.js";

/** @param {import("../frame.js").Context} context */
export async function programmeList({ caller, signal }) {
  document.title = "Programmes · Wellround";
  const list = h("div");
  const adding = keptProgramme.read() ? "Go on with the new programme" : "New programme";
  const adder = h("a", { class: "button primary", href: NEW_PROGRAMME }, adding);

  async function load() {
    const lines = (await allProgrammes(signal)).map((each) => h("li", {}, link(each), remover(each)));
    const none = "No programmes yet. A programme picks the dates and routes for all that is owed, such as in a month.";
    fill(list, lines.length ? h("ul", "card days programmes", lines) : h("div", "card", empty(none)));
  }

  /** @param {ProgrammeSummary} programme */
  function remover(programme) {
    const [name, dates] = [programmeName(programme), spanText(programme.first, programme.last)];
    const question = {
      title: ["Delete ", bdi(name), "?"],
      verb: "Delete",
      action: () => deleteProgramme(programme.id).then(load),
      after: () => adder.focus(),
    };
    const warning = `The schedules, failed samples and record of what is owed for ${dates} go with it. Days that were released stay. This cannot be undone.`;
    return button(`Delete ${isolate(name)}`, () => ask(question, h("p", {}, warning)), { icon: "trash", look: "bare" });
  }

  await load();
  const heading = h("div", "row", h("h1", "grow", "Programmes"), adder);
  return h("div", {}, officeBar(caller), h("main", "home", h("div", "stack", heading, list)));
}

/** @param {ProgrammeSummary} programme */
const link = (programme) =>
  h(
    "a",
    { class: "item grow", href: programmeLink(programme.id) },
    h("time", {}, spanText(programme.first, programme.last)),
    h("b", "clip", bdi(programmeName(programme))),
    h("span", "muted", `${count(programme.visit_count, "site")} · ${count(programme.technician_count, "technician")}`),
    h("span", "outcome", scheduleTag(programme.schedule)),
  );
