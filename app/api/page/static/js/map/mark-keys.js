// Makes a map's marks one stop for the Tab key, within which other keys move.

/** @type {Record<string, [x: number, y: number]>} */
const HEADINGS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number>} */
const STEPS = { PageUp: -1, PageDown: 1, Home: -Infinity, End: Infinity };
// A mark off to the side counts as this many times further away than one straight ahead.
const SIDEWAYS = 2;

export class MarkKeys {
  /** @type {Map<string, L.Marker>} */
  #marks = new Map();
  #entry = "";
  #leaflet;

  /** @param {L.Map} leaflet */
  constructor(leaflet) {
    this.#leaflet = leaflet;
    const pane = leaflet.getPane("markerPane");
    pane?.addEventListener("keydown", (event) => this.#press(event));
    pane?.addEventListener("focusin", ({ target }) => {
      for (const [id, mark] of this.#marks) if (mark.getElement() === target) this.enterAt(id);
    });
  }

  get hasFocus() {
    return this.#element(this.#entry) === document.activeElement;
  }

  /**
   * @param {Map<string, L.Marker>} marks By id, in the order of Page Down. They are on the map.
   * @param {boolean} hadFocus Whether one of those that they replace had the focus.
   */
  use(marks, hadFocus) {
    this.#marks = marks;
    for (const id of marks.keys()) Object.assign(this.#element(id) ?? {}, { role: "button", tabIndex: -1 });
    this.enterAt(marks.has(this.#entry) ? this.#entry : (marks.keys().next().value ?? ""));
    if (hadFocus) this.#element(this.#entry)?.focus({ preventScroll: true });
  }

  /** Makes this mark the one that Tab comes to. @param {string} id */
  enterAt(id) {
    if (!this.#marks.has(id)) return;
    this.#element(this.#entry)?.setAttribute("tabindex", "-1");
    this.#element(id)?.setAttribute("tabindex", "0");
    this.#entry = id;
  }

  /** @param {string} id */
  #element(id) {
    return this.#marks.get(id)?.getElement();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const { key } = event;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (key === "Enter" || key === " ") this.#marks.get(this.#entry)?.fire("click");
    else if (key in HEADINGS) this.#focus(this.#nearest(HEADINGS[key]));
    else if (key in STEPS) this.#focus(this.#inOrder(STEPS[key]));
    else return;
    event.preventDefault();
  }

  /** @param {string | undefined} id */
  #focus(id) {
    if (id === undefined) return;
    // First, as a pipe's arrow that has no room is shown only while it is the entry.
    this.enterAt(id);
    this.#element(id)?.focus({ preventScroll: true });
  }

  /** @param {number} step */
  #inOrder(step) {
    const ids = [...this.#marks.keys()];
    return ids[Math.min(ids.length - 1, Math.max(0, ids.indexOf(this.#entry) + step))];
  }

  /** @param {[number, number]} heading */
  #nearest([right, down]) {
    const points = new Map([...this.#marks].map(([id, mark]) => [id, this.#leaflet.project(mark.getLatLng())]));
    const here = points.get(this.#entry) ?? L.point(0, 0);
    const ahead = [...points].flatMap(([id, point]) => {
      const { x, y } = point.subtract(here);
      const [along, aside] = [x * right + y * down, Math.abs(x * down + y * right)];
      return along > 0 ? { id, distance: along + SIDEWAYS * aside } : [];
    });
    return ahead.sort((one, other) => one.distance - other.distance).at(0)?.id;
  }
}
