// Long lists: read a page at a time, or drawn a batch at a time.

import { button } from "./controls.js";
import { fill, h } from "./dom.js";
import { problem } from "./notices.js";

const BATCH = 25;

/**
 * Gives a function that reads something and shows it, unless it has been called again meanwhile.
 * @param {HTMLElement} list Where a failure is shown.
 * @param {AbortSignal} signal
 * @param {() => unknown} onFailure
 */
export function newestAnswer(list, signal, onFailure) {
  let asked = 0;
  /** @type {<Answer>(read: () => Promise<Answer>, show: (answer: Answer) => void) => Promise<void>} */
  return async function load(read, show) {
    const turn = ++asked;
    try {
      const answer = await read();
      if (turn === asked) show(answer);
    } catch (error) {
      if (turn !== asked || signal.aborted) return;
      onFailure();
      const again = button("Try again", () => load(read, show));
      fill(list, h("div", "stack", problem(error), h("div", "buttons", again)));
    }
  };
}

/**
 * @param {{ total: number, skipped: number, size: number }} page
 * @param {(skipped: number) => Promise<void>} load
 * @param {[back: string, on: string]} [words]
 */
export function pager({ total, skipped, size }, load, words = ["Previous", "Next"]) {
  // Not `disabled`, which would drop the keyboard's focus on the last page.
  /** @type {(text: string, to: number) => HTMLElement} */
  const turn = (text, to) => {
    const isPage = to >= 0 && to < total;
    return button(text, () => isPage && load(to).then(() => scrollTo(0, 0)), {
      look: "small",
      "aria-disabled": !isPage,
    });
  };
  const [first, last] = [skipped + 1, Math.min(skipped + size, total)].map((number) => number.toLocaleString("en"));
  return h(
    "nav",
    { class: "buttons end pager", "aria-label": "Pages" },
    h("span", "muted", `${first}–${last}`),
    turn(words[0], skipped - size),
    turn(words[1], skipped + size),
  );
}

/**
 * @template Entry
 * @param {Entry[]} entries
 * @param {(entry: Entry) => import("./dom.js").Child} line
 */
export function longList(entries, line, batch = BATCH) {
  const list = h("ul", "ruled");
  const more = button("", () => add()[0].focus(), { look: "link", "data-key": null });
  function add() {
    const shown = list.children.length;
    const lines = entries.slice(shown, shown + batch).map((entry) => h("li", { tabindex: -1 }, line(entry)));
    list.append(...lines);
    const left = entries.length - list.children.length;
    more.hidden = !left;
    fill(more, `Show more (${left.toLocaleString("en")} left)`);
    return lines;
  }
  add();
  return h("div", {}, list, more);
}
