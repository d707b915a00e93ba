// The service's sentences give ids and seconds. These functions give them the page's names and minutes.

import { isolate } from "../lib/dom.js";

/** @param {string} words */
const anyOf = (words) => `(?:${words.trim().split(/\s+/).join("|").replaceAll("_", " ")})`;

const VERBS = `is was has had and or at to from for with by in on before after until since but as without cannot could can
  may must would will does did needs takes take holds carries lacks reaches brings calls makes ends starts begins began follows
  fits keeps dropped left reported reversed pick already names appears`;
const LEADS = `of at to from for with by and or but so as that then than before after follows reaches begin serve take has
  have names brings visit technician center plan_has`;

// A plain number or word is an id only where a sentence has room for a name.
const BEFORE_NAME = new RegExp(`(?:^|[.,:;] |\\(|\\b${anyOf(LEADS)} )$`, "i");
const AFTER_NAME = new RegExp(`^(?:$|[.,:;)]|'s\\b| \\(| ${anyOf(VERBS)}\\b| no sample| \\d+ times)`);
const BEFORE_AMOUNT = /\b(?:crew of|room for|may take|keeps for|max_minutes of|capacity of) $/;

// A technician and a place may have the same id.
const BEFORE_PERSON = new RegExp(
  `\\b${anyOf("is_with not_with pinned_to not_to go_to technician plan_has")} $|, and has (?:[^ ,]+ and )*$`,
);
const AFTER_PERSON = new RegExp(
  `^(?:'s\\b|, who\\b| ${anyOf(`is_back is_there is_at is_unavailable is_not_a_technician dropped carries holds lacks reaches brings
    calls makes takes ends could would_be_delayed reported left cannot_begin cannot_return cannot_collect has`)}\\b)`,
);

const SECONDS = String.raw`(?<![\d:])(?<clock>\d\d:\d\d):\d\d(?![\d:]\d)`;
const PART_MINUTES = String.raw`(?<=\(|takes |for )(?<minutes>\d+\.\d+)(?= min\b)`;
const ISOLATED = "\u2068[^\u2069]*\u2069";

/**
 * @param {Map<string, string>} places The names by id.
 * @param {Map<string, string>} technicians
 * @returns {(text: string) => string}
 */
export function rewording(places, technicians) {
  const ids = [...places.keys(), ...technicians.keys()].sort((one, other) => other.length - one.length);
  const anyId = ids.map((id) => id.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).join("|") || "(?!)";
  // Not within a word, a time, a date or a decimal number.
  const wholeId = String.raw`(?<![\p{L}\p{N}_]|[\p{L}\p{N}][-:.,'/])(?<id>${anyId})(?![\p{L}\p{N}_]|[-:.,/][\p{L}\p{N}])`;
  const parts = new RegExp([ISOLATED, SECONDS, PART_MINUTES, wholeId].join("|"), "gu");

  /** @type {(id: string, before: string, after: string) => string} */
  function named(id, before, after) {
    const isPlain = /^(?:[\d.:]+|[A-Za-z]+)$/.test(id);
    if (isPlain && !(BEFORE_NAME.test(before) && AFTER_NAME.test(after) && !BEFORE_AMOUNT.test(before))) return id;
    const isPerson = !places.has(id) || BEFORE_PERSON.test(before) || AFTER_PERSON.test(after);
    const name = (isPerson && technicians.get(id)) || places.get(id) || id;
    return name === id && /^[ -~]+$/.test(id) ? id : isolate(name);
  }

  return (text) =>
    text.replace(parts, (found, clock, minutes, id, at) => {
      if (id) return named(id, text.slice(0, at), text.slice(at + id.length));
      // Upwards, so that a route which is just too long still reads so.
      return clock ?? (minutes ? String(Math.ceil(Number(minutes))) : found);
    });
}
