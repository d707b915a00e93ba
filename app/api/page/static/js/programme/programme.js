// The screens of one programme.

import { readProgramme } from "../api/programmes.js";
import { officeBar } from "../frame.js";
import { button } from "../lib/controls.js";
import { bdi, h } from "../lib/dom.js";
import { spanText } from "../lib/time.js";
import { go, programmeLink } from "../links.js";
import { banners } from "./banners.js";
import { calendarTab } from "./calendar.js";
import { complianceTab } from "./compliance.js";
import { dateScreen } from "./date.js";
import { askMakeUp } from "./make-up.js";
import { positivesTab } from "./positives.js";
import { OpenProgramme } from "./state.js";
import { programmeName } from "./words.js";

const TABS = [
  { part: "calendar", text: "Calendar", content: calendarTab },
  { part: "owed", text: "What is owed", content: complianceTab },
  { part: "failed", text: "Failed samples", content: positivesTab },
];

/**
 * @param {import("../frame.js").Context} context
 * @param {string} id
 * @param {string} [part] A tab, or "dates".
 * @param {string} [detail] The calendar's month, or the date.
 */
export async function programmeScreen({ caller, signal }, id, part, detail = "") {
  const programme = await readProgramme(id, signal);
  const open = new OpenProgramme(programme, signal);
  document.title = `${programmeName(programme)} · Wellround`;
  const hasRoutes = part === "dates" && programme.schedule.status === "done" && programme.dates.includes(detail);
  if (hasRoutes) return dateScreen(caller, open, detail);

  const tab = TABS.find((each) => each.part === part) ?? TABS[0];
  const showMoves = () => tab === TABS[0] || go(programmeLink(id));
  const heading = h(
    "div",
    "listing-head",
    h("h1", "clip", bdi(programmeName(programme))),
    h("span", "grow muted", `${spanText(programme.first, programme.last)} · ${programme.timezone}`),
    button("Make up what was missed", () => askMakeUp(open, showMoves), { icon: "solve" }),
  );
  const links = TABS.map((each) =>
    h("a", { href: programmeLink(id, each.part), "aria-current": each === tab ? "page" : null }, each.text),
  );
  const tabs = h("nav", { class: "office tabs", "aria-label": "Programme" }, links);
  const content = await tab.content(open, detail);
  return h(
    "div",
    {},
    officeBar(caller),
    h("main", "stack listing-page wide programme", heading, tabs, banners(open), content),
  );
}
