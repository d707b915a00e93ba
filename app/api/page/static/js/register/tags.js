// Choosing sites by their tags.

import { button, select } from "../lib/controls.js";
import { bdi, fill, h, isolate } from "../lib/dom.js";
import { compare, fold } from "../lib/words.js";

/** @typedef {[name: string, value: string]} Tag */

const SHOWN_LETTERS = 60;

/** Tags match whatever their case, accents and spaces. @param {string} text */
export const tagKey = (text) => fold(text).trim().replace(/\s+/g, " ");

/** @param {string} text */
const short = (text) => (text.length > SHOWN_LETTERS ? `${text.slice(0, SHOWN_LETTERS)}…` : text);

/** The names of the tags that the sites have, in order. @param {Site[]} sites */
export function tagNames(sites) {
  /** @type {Set<string>} */
  const names = new Set();
  for (const site of sites) for (const name of Object.keys(site.tags)) names.add(name);
  return tally([...names]).map(({ text }) => text);
}

/**
 * The values that the sites have under a name, in order, each with how often.
 * @param {Site[]} sites
 * @param {string} name
 */
export const tagValues = (sites, name) => tally(sites.flatMap((site) => valuesUnder(site, tagKey(name))));

/** A register has few names, and each is compared once for every site. @type {Map<string, string>} */
const nameKeys = new Map();

/** @type {(site: Site, key: string) => string[]} */
function valuesUnder({ tags }, key) {
  const keyOf = (/** @type {string} */ name) => nameKeys.get(name) ?? nameKeys.set(name, tagKey(name)).get(name);
  return Object.keys(tags).flatMap((name) => (keyOf(name) === key ? [tags[name]] : []));
}

/** Each text once, as it is first spelt. @param {string[]} texts */
function tally(texts) {
  /** @type {Map<string, { text: string, times: number }>} */
  const found = new Map();
  for (const text of texts) {
    const entry = found.get(tagKey(text)) ?? { text, times: 0 };
    entry.times++;
    found.set(tagKey(text), entry);
  }
  return [...found.values()].sort((one, other) => compare(one.text, other.text));
}

/** @type {(tags: Tag[], name: string) => string[]} */
const wantedUnder = (tags, name) => tags.filter((tag) => tagKey(tag[0]) === tagKey(name)).map((tag) => tagKey(tag[1]));

/** A site passes if it has one of the chosen values under each chosen name. @param {Tag[]} chosen */
export function tagTest(chosen) {
  const rules = chosen.map(([name]) => ({ key: tagKey(name), wanted: wantedUnder(chosen, name) }));
  return (/** @type {Site} */ site) =>
    rules.every(({ key, wanted }) => valuesUnder(site, key).some((value) => wanted.includes(tagKey(value))));
}

/**
 * Hidden while there is nothing to choose.
 * @param {Site[]} sites
 * @param {() => unknown} onChange
 * @param {Tag[]} [initial] What `value` gave.
 */
export function tagFilter(sites, onChange, initial = []) {
  let chosen = initial;
  const names = select([], "", { "aria-label": "Tag", class: "grow", onchange: drawValues });
  const values = select([], "", {
    "aria-label": "Value of the tag",
    class: "grow",
    onchange: () => values.value && choose([...chosen, [names.value, values.value]]),
  });
  const chips = h("div", "buttons");
  const element = h("div", "tag-filter stack tight", h("div", "row", names, values), chips);

  /** @type {(value: string, text: string, selected?: boolean) => HTMLElement} */
  const option = (value, text, selected) => h("option", { value, selected }, text);

  /** @param {Tag[]} tags */
  function choose(tags) {
    chosen = tags;
    drawValues();
    onChange();
  }

  /** @param {Tag} tag */
  function chip(tag) {
    const remove = () => {
      choose(chosen.filter((each) => each !== tag));
      names.focus();
    };
    const name = `Remove the filter ${isolate(short(tag[0]))}: ${isolate(short(tag[1]))}`;
    const text = h("span", "clip", bdi(short(tag[0])), ": ", bdi(short(tag[1])));
    return h("span", "chip", text, button(name, remove, { icon: "close", look: "bare" }));
  }

  function drawValues() {
    const taken = wantedUnder(chosen, names.value);
    const left = (names.value ? tagValues(sites, names.value) : []).filter(({ text }) => !taken.includes(tagKey(text)));
    const options = left.map(({ text, times }) => option(text, `${isolate(short(text))} (${times})`));
    fill(values, option("", taken.length ? "or…" : "is…"), options);
    values.hidden = !names.value;
    fill(chips, chosen.map(chip));
  }

  /** Offers the tags of other sites, and keeps what is chosen. @param {Site[]} others */
  function offer(others) {
    sites = others;
    const options = tagNames(sites).map((name) => option(name, short(name), name === names.value));
    fill(names, option("", "Filter by a tag…"), options);
    element.hidden = !options.length && !chosen.length;
    drawValues();
  }

  offer(sites);
  return {
    element,
    offer,
    value: () => chosen,
  };
}
