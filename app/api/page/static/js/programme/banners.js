// What is said above each screen of a programme: a solve under way, one that failed, and a lost service.

import { isUnfinished } from "../api/days.js";
import { stopSchedule } from "../api/programmes.js";
import { solveLine } from "../board/solving.js";
import { lostNotice } from "../day/feed.js";
import { button } from "../lib/controls.js";
import { fill, h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { PROGRAMMES } from "../links.js";
import { askMakeUp } from "./make-up.js";

/** @param {import("./state.js").OpenProgramme} open */
export function banners(open) {
  const [link, failure] = [h("div"), h("div")];
  const line = solveLine(() => stopSchedule(open.id, open.state.newest.number).then(() => open.reload()));
  open.watch(["link"], (state) => {
    const deleted = [
      h("b", "grow", "This programme has been deleted."),
      h("a", { href: PROGRAMMES }, "All programmes"),
    ];
    fill(
      link,
      state.link === "deleted" ? notice("danger", deleted) : state.link === "lost" && lostNotice(() => open.reload()),
    );
  });
  open.watch(["newest"], ({ newest }) => {
    line.show(isUnfinished(newest) ? { ...newest, title: `Making schedule ${newest.number}` } : undefined);
    const failed = newest.status === "failed" ? String(newest.number) : "";
    if (failure.dataset.number === failed) return;
    failure.dataset.number = failed;
    const text = h("span", "grow", h("b", {}, `Schedule ${failed} failed. `), newest.error);
    const again = button("Try again", () => askMakeUp(open));
    fill(failure, failed && notice("danger", text, again));
  });
  return h("div", "banners", link, failure, line.element);
}
