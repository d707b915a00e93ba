// Keeps an open screen in step with its day, and tells when it cannot.

import { dayPath } from "../api/days.js";
import { ApiError } from "../api/http.js";
import { readStream } from "../api/stream.js";
import { button } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { notice } from "../lib/notices.js";
import { START } from "../links.js";

const RETRY_MS = [500, 1000, 2000, 5000];

/** @typedef {"connecting" | "live" | "lost" | "deleted"} Link */

/**
 * @typedef {object} Follower
 * @property {() => Promise<void>} load Reads the day afresh.
 * @property {(link: Link) => void} onLink
 * @property {(progress: Progress & { number: number }) => void} [onProgress]
 */

export class DayFeed {
  #loading = Promise.resolve();
  #queued = false;
  #failures = 0;
  #connection = new AbortController();

  /**
   * @param {string} dayId
   * @param {AbortSignal} signal
   * @param {Follower} follower
   */
  constructor(dayId, signal, follower) {
    this.dayId = dayId;
    this.signal = signal;
    this.follower = follower;
  }

  start() {
    const { signal } = this;
    // A browser has six connections to a server, so a hidden tab gives its own back.
    document.addEventListener("visibilitychange", () => this.reconnect(), { signal });
    addEventListener("online", () => this.reconnect(), { signal });
    addEventListener("offline", () => this.#failed(null), { signal });
    this.reconnect();
  }

  /** Loads one after the other, so that an old answer never overwrites a newer one. */
  refresh() {
    if (this.#queued) return this.#loading;
    this.#queued = true;
    this.#loading = this.#loading.then(async () => {
      this.#queued = false;
      await this.follower.load().catch((error) => this.#failed(error));
    });
    return this.#loading;
  }

  reconnect() {
    const signal = this.#hangUp();
    if (document.hidden) return;
    readStream(`${dayPath(this.dayId)}/stream`, signal, {
      onOpen: async () => {
        await this.refresh();
        if (signal.aborted) return;
        this.#failures = 0;
        this.follower.onLink("live");
      },
      onEvent: (name, data) => {
        if (name === "progress") this.follower.onProgress?.(data);
        else if (name === "deleted") this.#deleted();
        else void this.refresh();
      },
    })
      .catch((error) => error)
      .then((error) => signal.aborted || this.#failed(error));
  }

  /** Ends the present connection, and gives the signal of the next. */
  #hangUp() {
    this.#connection.abort();
    this.#connection = new AbortController();
    return AbortSignal.any([this.signal, this.#connection.signal]);
  }

  #deleted() {
    this.#hangUp();
    this.follower.onLink("deleted");
  }

  /** @param {unknown} error */
  #failed(error) {
    if (this.signal.aborted) return;
    if (error instanceof ApiError && error.status === 404) return this.#deleted();
    if (error instanceof Error && !(error instanceof ApiError)) reportError(error);
    const signal = this.#hangUp();
    this.follower.onLink("lost");
    const pause = RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)];
    setTimeout(() => signal.aborted || this.reconnect(), pause);
  }
}

/**
 * @param {Link} link
 * @param {DayFeed} feed
 */
export function linkNotice(link, feed) {
  if (link === "deleted")
    return notice("danger", h("b", "grow", "This day has been deleted."), h("a", { href: START }, "All days"));
  return link === "lost" ? lostNotice(() => feed.reconnect()) : null;
}

/** @param {() => unknown} retry */
export function lostNotice(retry) {
  const text = h(
    "span",
    "grow",
    h("b", {}, "This page may be out of date."),
    " It has lost the service, and keeps trying.",
  );
  return notice("warning", text, button("Try now", retry));
}

/** @type {Record<Link, [text: string, tone: string]>} */
const TAGS = {
  connecting: ["Connecting", ""],
  live: ["Live", "good"],
  lost: ["Offline", "warning"],
  deleted: ["Deleted", "danger"],
};

/** @param {Link} link */
export const linkTag = (link) => h("span", `tag link-state ${TAGS[link][1]}`, TAGS[link][0]);
