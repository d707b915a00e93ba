// A block of the timeline has room for a few characters. These are the ones that tell an id from those like it.

const [FEWEST, MOST] = [3, 6];

/**
 * Ids that differ only in their numbers are all cut at the same place, so that their parts can be compared.
 * @param {string[]} ids
 * @returns {Map<string, string>}
 */
export function shortIds(ids) {
  /** @type {Map<string, string[]>} */
  const byPattern = new Map();
  for (const id of ids) {
    const pattern = id.replace(/\p{Nd}+/gu, "0");
    byPattern.set(pattern, [...(byPattern.get(pattern) ?? []), id]);
  }
  const alike = [...byPattern.values()];
  const families = [...alike.filter((family) => family.length > 1), alike.filter((family) => family.length < 2).flat()];
  return new Map(families.flatMap((family) => cut(family).map((part, index) => [family[index], part])));
}

/** The same part of each id: the shortest that leaves no two equal, or else the fewest. @param {string[]} ids */
function cut(ids) {
  const letters = ids.map((id) => [...id]);
  const longest = Math.max(0, ...letters.map(({ length }) => length));
  // Numbers differ at their end, and words at their start.
  const sides = ids.some((id) => /\p{Nd}/u.test(id)) ? [tail, head] : [head, tail];
  let [best, most] = [ids, 0];
  for (let size = FEWEST; size <= MOST && most < ids.length; size++)
    for (const side of sides)
      for (let offset = 0; offset <= Math.max(0, longest - size); offset++) {
        const parts = letters.map((id) => side(id, Math.max(0, Math.min(offset, id.length - size)), size).join(""));
        // Of parts that tell as many apart, those with no dash or space read best.
        const merit = new Set(parts).size + Number(/^[\p{L}\p{N}]*$/u.test(parts.join(""))) / 2;
        if (merit > ids.length) return parts;
        if (merit > most) [best, most] = [parts, merit];
      }
  return best;
}

/** @type {(id: string[], offset: number, size: number) => string[]} */
const head = (id, offset, size) => id.slice(offset, offset + size);

/** @type {(id: string[], offset: number, size: number) => string[]} */
const tail = (id, offset, size) => id.slice(0, id.length - offset).slice(-size);
