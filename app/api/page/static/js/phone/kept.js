// What the phone keeps for a technician. It lies in IndexedDB, whose transactions hold across tabs and reloads.

import { Store } from "../lib/store.js";

/**
 * @typedef {object} KeptState
 * @property {Tap[]} taps In the order in which they were made.
 * @property {Map<string, { day: StoredDay, read: number }>} days By id, with when each was last read.
 * @property {Map<string, import("../sheet/changes.js").Seen>} seen What was acknowledged, by day.
 * @property {Map<string, Map<string, import("../sheet/record.js").Typed>>} drafts By day and visit.
 */

const NAME = `wellround ${new URL(".", document.baseURI).pathname}`;
const TABLE = "kept";

/** @returns {KeptState} */
const nothing = () => ({ taps: [], days: new Map(), seen: new Map(), drafts: new Map() });
const PARTS = /** @type {(keyof KeptState)[]} */ (Object.keys(nothing()));

/** What a browser that refuses storage holds in memory. @type {Kept | undefined} */
let unstored;

/** @extends {Store<KeptState>} */
export class Kept extends Store {
  /** @type {IDBDatabase | null} */
  #database = null;
  /** @type {BroadcastChannel | undefined} */
  #otherTabs;
  #technician = "";

  /** One that lasts only as long as the page. */
  constructor() {
    super(nothing());
  }

  /**
   * A technician's own. If the browser refuses storage, it is not `lasting`.
   * @param {string} technician
   * @param {AbortSignal} until
   */
  static async of(technician, until) {
    if (unstored && unstored.#technician === technician) return unstored;
    const kept = new Kept();
    kept.#technician = technician;
    const database = (kept.#database = await open().catch(() => null));
    if (!database) return (unstored = kept);
    const otherTabs = (kept.#otherTabs = new BroadcastChannel(`${NAME} ${technician}`));
    otherTabs.onmessage = ({ data }) => void kept.#read(data);
    const close = () => {
      kept.#database = null;
      otherTabs.close();
      database.close();
    };
    // Signing out deletes the database, which waits for every tab to let go of it.
    database.onversionchange = close;
    until.addEventListener("abort", close);
    await Promise.all(PARTS.map((part) => kept.#read(part)));
    return kept;
  }

  get lasting() {
    return this.#database !== null;
  }

  /**
   * Changes a part as it is stored now, which another tab may have changed. Resolves once it is on disk.
   * @template {keyof KeptState} Part
   * @param {Part} part
   * @param {(value: KeptState[Part]) => KeptState[Part] | void} change Alters the value, or gives another.
   */
  async update(part, change) {
    /** @param {KeptState[Part]} value */
    const changed = (value) => change(value) ?? value;
    if (!this.#database) return this.set({ [part]: changed(structuredClone(this.state[part])) });
    const durability = part === "taps" ? "strict" : "relaxed";
    const transaction = this.#database.transaction(TABLE, "readwrite", { durability });
    const [table, key] = [transaction.objectStore(TABLE), [this.#technician, part]];
    const value = changed((await result(table.get(key))) ?? nothing()[part]);
    table.put(value, key);
    await completion(transaction);
    if (this.#database) this.#otherTabs?.postMessage(part);
    this.set({ [part]: value });
  }

  /** @param {keyof KeptState} part */
  async #read(part) {
    const request = this.#database?.transaction(TABLE).objectStore(TABLE).get([this.#technician, part]);
    if (request) this.set({ [part]: (await result(request)) ?? nothing()[part] });
  }
}

/** The taps of everybody who has used this browser. @returns {Promise<Tap[]>} */
export async function everyTap() {
  const found = await withTable(async (table) => {
    const keys = await keysOf(table);
    return Promise.all(keys.filter(([, part]) => part === "taps").map((key) => result(table.get(key))));
  });
  return found?.flat() ?? unstored?.state.taps ?? [];
}

/** Drops everybody's routes but one technician's. Taps stay, for their owner to send. @param {string} [technician] */
export async function dropRoutesBut(technician) {
  await withTable(async (table) => {
    for (const key of await keysOf(table)) if (key[0] !== technician && key[1] === "days") table.delete(key);
  });
}

export async function dropEverything() {
  unstored = undefined;
  if (await exists()) await result(indexedDB.deleteDatabase(NAME));
}

/**
 * Makes no database where there is none, as at a dispatcher's desk.
 * @template Result
 * @param {(table: IDBObjectStore) => Promise<Result>} use
 */
async function withTable(use) {
  if (!(await exists())) return undefined;
  const database = await open();
  return use(database.transaction(TABLE, "readwrite").objectStore(TABLE)).finally(() => database.close());
}

async function exists() {
  try {
    return (await indexedDB.databases()).some(({ name }) => name === NAME);
  } catch {
    return false;
  }
}

async function open() {
  const request = indexedDB.open(NAME);
  request.onupgradeneeded = () => request.result.createObjectStore(TABLE);
  return result(request);
}

/** @param {IDBObjectStore} table */
const keysOf = async (table) => /** @type {[technician: string, part: string][]} */ (await result(table.getAllKeys()));

/** @type {<Result>(request: IDBRequest<Result>) => Promise<Result>} */
const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** @param {IDBTransaction} transaction */
const completion = (transaction) =>
  new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
