// The API's names as a dispatcher reads them.

/** "treatment_plant" reads "Treatment plant". @param {string} name */
export const label = (name) => name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** As "420 m" or "12.5 km". @param {number} metres */
export const distance = (metres) =>
  metres < 999.5 ? `${Math.round(metres)} m` : `${(metres / 1000).toFixed(metres < 9995 ? 2 : 1)} km`;

/** To about a metre. @param {L.LatLngTuple} point */
export const coordinates = ([lat, lon]) => `${lat.toFixed(5)}, ${lon.toFixed(5)}`;

/** @param {{ id: string, name?: string | null }} thing */
export const nameOf = (thing) => thing.name || thing.id;

/** Folds case and accents, and the Arabic forms of two Persian letters, for searching. @param {string} text */
export const fold = (text) =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("ي", "ی").replaceAll("ك", "ک").toLowerCase();

/** @type {Record<string, string>} */
const REASONS = {
  skills: "Skills missing",
  window: "Outside its window",
  shift: "Outside the shift",
  capacity: "Cooler too small",
  holding_time: "Holding time",
  unreachable: "No road",
  crew: "No crew",
  prerequisite: "Prerequisite unserved",
  dates: "Too few dates",
  gap: "Gap between visits",
  weekday: "Same weekday",
  lab_capacity: "Lab is full",
  quota: "Rules of the quota",
};

/** @param {string} reason Why a visit is unserved, or unscheduled. */
export const reasonLabel = (reason) => REASONS[reason] ?? label(reason);

export const VISIT_KINDS = ["household", "shop", "reservoir", "tank", "treatment_plant", "well", "other"];

/**
 * A test for things whose id, name or ends hold each word of a search.
 * @param {string} search
 */
export function matcher(search) {
  const words = fold(search).split(/\s+/).filter(Boolean);
  return (/** @type {Pick<Visit, "id" | "name" | "from" | "to">} */ { id, name, from, to }) =>
    words.every((word) => fold([id, name, from?.site, to?.site].join(" ")).includes(word));
}

/**
 * The things that match a search, the best first: the exact id, the exact name, an id or a name that begins so, the rest.
 * Equals keep their order.
 * @template {Pick<Visit, "id" | "name" | "from" | "to">} Thing
 * @param {Thing[]} things
 * @param {string} search
 */
export function searched(things, search) {
  const [typed, folded] = [search.trim(), fold(search.trim())];
  if (!typed) return [...things];
  /** @param {Thing} thing */
  function rank(thing) {
    const [id, name] = [fold(thing.id), fold(thing.name ?? "")];
    const tests = [thing.id === typed, id === folded, name === folded, id.startsWith(folded), name.startsWith(folded)];
    return [...tests, true].indexOf(true);
  }
  const ranked = things.filter(matcher(search)).map((thing) => ({ thing, rank: rank(thing) }));
  return ranked.sort((one, other) => one.rank - other.rank).map(({ thing }) => thing);
}

/** @param {{ name: string | null }} day */
export const dayName = (day) => day.name || "Sampling day";

/**
 * The first of "W1", "W1-2", "W1-3" that is free.
 * @param {string} stem
 * @param {{ has(id: string): boolean }} taken
 */
export function freeId(stem, taken) {
  let id = stem;
  for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
  return id;
}

/**
 * The first of "T1", "T2", "T3" that is free.
 * @param {string} prefix
 * @param {{ has(id: string): boolean }} taken
 */
export function numberedId(prefix, taken) {
  let number = 1;
  while (taken.has(`${prefix}${number}`)) number++;
  return `${prefix}${number}`;
}

/** Orders text as people count: H2 comes before H10. */
export const { compare } = new Intl.Collator("en", { numeric: true });

/** @type {(one: { id: string }, other: { id: string }) => number} */
export const byId = (one, other) => compare(one.id, other.id);
