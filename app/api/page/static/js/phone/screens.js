// A technician's screens: today's route, another day's, and the list of their days.

import { ApiError } from "../api/http.js";
import { loadSettings } from "../api/settings.js";
import { topBar } from "../frame.js";
import { bdi, h } from "../lib/dom.js";
import { empty, notice } from "../lib/notices.js";
import { longDate } from "../lib/time.js";
import { dayName } from "../lib/words.js";
import { boardLink } from "../links.js";
import { sheetScreen } from "../sheet/sheet.js";
import { startScreen } from "../start/start.js";
import { queueNotices } from "./notices.js";
import { todaysDays } from "./today.js";

/** @import { Context } from "../frame.js" */
/** @import { Phone } from "./phone.js" */

// With one bar of signal a request neither fails nor ends, so what is kept is shown after this long.
const PATIENCE_MS = 3000;

/** @type {(address: string[], context: Context, phone: Phone) => Promise<HTMLElement>} */
export async function phoneScreen([section, dayId], context, phone) {
  if (section === "days" && dayId) return sheetScreen(context, dayId, phone.technician, phone);
  if (section !== "days") {
    await ifAnswered(phone, () => phone.sync());
    const [day] = todaysDays(phone);
    context.signal.throwIfAborted();
    // The address stays as it is, so that a reload on the next morning opens that day's route.
    if (day) return sheetScreen(context, day.id, phone.technician, phone);
  }
  const list = await ifAnswered(phone, () => loadSettings().then(() => startScreen(context)));
  const screen = list ?? keptDays(context, phone);
  screen.querySelector("main")?.prepend(queueNotices(phone, context.signal));
  return screen;
}

/**
 * Gives nothing if the service cannot be reached, or is slow while the phone has days to show.
 * @template Result
 * @param {Phone} phone
 * @param {() => Promise<Result>} ask
 * @returns {Promise<Result | undefined>}
 */
function ifAnswered(phone, ask) {
  return new Promise((resolve, reject) => {
    if (!navigator.onLine) return resolve(undefined);
    if (phone.kept.state.days.size) setTimeout(resolve, PATIENCE_MS);
    ask().then(resolve, (error) => (error instanceof ApiError ? resolve(undefined) : reject(error)));
  });
}

/** @type {(context: Context, phone: Phone) => HTMLElement} */
function keptDays({ caller }, { kept }) {
  document.title = "Wellround";
  const days = [...kept.state.days.values()].map(({ day }) => day).sort((a, b) => b.date.localeCompare(a.date));
  const lines = days.map((day) =>
    h(
      "li",
      {},
      h(
        "a",
        { class: "item", href: boardLink(day.id) },
        h("time", { datetime: day.date }, longDate(day.date)),
        h("b", "clip", bdi(dayName(day))),
      ),
    ),
  );
  return h(
    "div",
    {},
    topBar(caller, h("span", "grow")),
    h(
      "main",
      "stack sheets",
      h("h1", {}, "Your routes"),
      notice("warning", "The service cannot be reached. These are the routes that this phone has kept."),
      lines.length ? h("ul", "card kept-days", lines) : h("div", "card", empty("No route is kept on this phone.")),
    ),
  );
}
