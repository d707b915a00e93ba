/**
 * State that views draw from.
 * @template {object} State
 */
export class Store {
  /** @type {Set<() => void>} */
  #watchers = new Set();

  /** @param {State} state */
  constructor(state) {
    this.state = state;
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    this.state = { ...this.state, ...changes };
    for (const watcher of this.#watchers) watcher();
  }

  /**
   * Draws now, and again whenever one of these parts of the state is replaced.
   * @param {(keyof State)[]} parts
   * @param {(state: State) => void} draw
   * @param {AbortSignal} [until]
   */
  watch(parts, draw, until) {
    let drawn = this.state;
    const watcher = () => {
      if (parts.every((part) => drawn[part] === this.state[part])) return;
      drawn = this.state;
      draw(drawn);
    };
    this.#watchers.add(watcher);
    until?.addEventListener("abort", () => this.#watchers.delete(watcher));
    draw(drawn);
  }

  /**
   * Waits until a test of these parts of the state holds, or the signal is aborted.
   * @param {(keyof State)[]} parts
   * @param {() => boolean} holds
   * @param {AbortSignal} until
   */
  async when(parts, holds, until) {
    if (holds() || until.aborted) return;
    const over = new AbortController();
    await new Promise((resolve) => {
      until.addEventListener("abort", resolve, { signal: over.signal });
      this.watch(parts, () => holds() && resolve(null), over.signal);
    });
    over.abort();
  }
}
