/** @type {Record<string, [rows: number, cells: number]>} */
const MOVES = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

/**
 * Makes rows of controls one stop for the Tab key, within which the arrow keys move.
 * @param {HTMLElement} container
 * @param {string} rowSelector
 * @param {string} controlSelector
 * @returns {() => void} To be called after the rows are drawn.
 */
export function roveFocus(container, rowSelector, controlSelector) {
  /** @param {Element} element */
  const controls = (element) => /** @type {HTMLElement[]} */ ([...element.querySelectorAll(controlSelector)]);
  /** @param {Element} element */
  const left = (element) => element.getBoundingClientRect().left;

  function settle() {
    const all = controls(container);
    const entry = all.find((control) => control === document.activeElement) ?? all[0];
    for (const control of all) control.tabIndex = control === entry ? 0 : -1;
  }

  container.addEventListener("focusin", settle);
  container.addEventListener("keydown", (event) => {
    const from = document.activeElement;
    if (!(event.key in MOVES) || !from || event.altKey) return;
    event.preventDefault();
    const [down, right] = MOVES[event.key];
    const rows = [...container.querySelectorAll(rowSelector)];
    const row = rows[rows.findIndex((each) => each.contains(from)) + down];
    if (!row) return;
    const cells = controls(row);
    const distance = (/** @type {Element} */ cell) => Math.abs(left(cell) - left(from));
    const beside = Math.min(cells.length - 1, Math.max(0, cells.findIndex((cell) => cell === from) + right));
    (down ? cells.reduce((best, cell) => (distance(cell) < distance(best) ? cell : best)) : cells[beside]).focus();
  });
  return settle;
}
