// Who works on a new day: people of the roster or of a repeated day, or just so many.

import { amount, numberIn } from "../fields/numbers.js";
import { button, field } from "../lib/controls.js";
import { bdi, h } from "../lib/dom.js";
import { nameOf } from "../lib/words.js";
import { MAX_TECHNICIANS, idsIn } from "./day-request.js";

const USUAL_COUNT = 3;

/**
 * @param {Schemas["RosterEntry"][]} roster
 * @param {DayForm["team"]} [initial] By default the whole roster.
 */
export function teamFields(roster, initial) {
  const own = initial?.own ?? [];
  const ownIds = new Set(own.map(({ id }) => id));
  const people = [...own, ...roster.filter(({ id }) => !ownIds.has(id))];
  const [named, counted] = [namedFields(people, initial?.chosen), countFields(initial)];
  const byName = h("input", {
    type: "checkbox",
    checked: people.length > 0 && (initial?.byName ?? true),
    oninput: show,
  });
  function show() {
    named.element.hidden = named.element.disabled = !byName.checked;
    counted.element.hidden = counted.element.disabled = byName.checked;
  }
  show();
  return {
    element: h(
      "div",
      "stack tight",
      people.length > 0 && [h("label", "row", byName, "Choose who works, by name"), named.element],
      counted.element,
    ),
    value: () => ({ byName: byName.checked, chosen: named.value(), own, ...counted.value() }),
  };
}

/**
 * @param {TechnicianRequest[]} people
 * @param {string[]} [chosen]
 */
function namedFields(people, chosen) {
  const boxes = people.map(({ id }) => h("input", { type: "checkbox", checked: chosen?.includes(id) ?? true }));
  const value = () => people.filter((_, index) => boxes[index].checked).map(({ id }) => id);
  const tally = h("span", "grow muted");
  function check() {
    tally.textContent = `${value().length} of ${people.length}`;
    boxes[0]?.setCustomValidity(value().length ? "" : "Choose at least one technician.");
  }
  /** @type {(text: string, checked: boolean) => HTMLElement} */
  const setAll = (text, checked) => {
    const set = () => {
      for (const box of boxes) box.checked = checked;
      element.dispatchEvent(new Event("input", { bubbles: true }));
    };
    return button(text, set, { look: "link" });
  };
  const lines = people.map((person, index) => {
    const { shift, skills = [] } = person;
    const facts = [shift && [shift.start, shift.end].join("–"), skills.join(", ")].filter(Boolean).join(" · ");
    const name = h("b", { class: "clip", title: person.id }, bdi(nameOf(person)));
    return h("label", "item", boxes[index], name, h("span", { class: "grow clip muted", title: facts }, bdi(facts)));
  });
  const element = h(
    "fieldset",
    { class: "stack tight", "aria-label": "Who works", oninput: check },
    h("div", "framed team", lines),
    h("div", "row", tally, setAll("Everyone", true), setAll("Nobody", false)),
  );
  check();
  return { element, value };
}

/** @param {DayForm["team"]} [initial] */
function countFields(initial) {
  const number = amount(initial ? initial.count : USUAL_COUNT, {
    min: 1,
    max: MAX_TECHNICIANS,
    step: 1,
    required: true,
  });
  const ids = h("input", { dir: "auto", placeholder: "Optional", value: initial?.ids, oninput: recount });
  function recount() {
    number.disabled = idsIn(ids.value).length > 0;
    if (number.disabled) number.valueAsNumber = idsIn(ids.value).length;
  }
  recount();
  return {
    element: h("fieldset", "fields", field("Technicians", number), field("Or ids, with commas", ids)),
    value: () => ({ count: numberIn(number), ids: ids.value }),
  };
}
