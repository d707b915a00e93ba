// The fields of a site, a depot, a key center or a pipe.

import { isPipe } from "../day/pipes.js";
import { frequencyFields, hasFrequency } from "../fields/frequency.js";
import { openingHoursFields } from "../fields/hours-by-week.js";
import { field, select } from "../lib/controls.js";
import { h } from "../lib/dom.js";
import { VISIT_KINDS, count, label } from "../lib/words.js";
import { course } from "../map/course.js";
import { keyFields } from "./keys.js";
import { PointFields, numberIn } from "./point-fields.js";
import { repeatFields } from "./repeat-fields.js";
import { tagFields } from "./tag-fields.js";

/** @import { Register } from "./state.js" */
/** @typedef {ReturnType<typeof siteForm>} SiteForm */

export const POINT_KINDS = [...VISIT_KINDS, "key_center", "depot"];
// The service measures on another model of the earth than the map does.
const MEASURED_WITHIN = 0.006;

/** @type {Record<string, string>} */
const MINUTES = { key_center: "Minutes at the counter", depot: "Minutes to hand samples in" };

/**
 * @param {Register} register
 * @param {Partial<Site>} site
 * @param {boolean} isNew Whether its id can be typed.
 */
export function siteForm(register, site, isNew) {
  const id = h("input", { value: site.id, required: true, pattern: ".*\\S.*", maxlength: 200, dir: "auto" });
  const name = h("input", { value: site.name, maxlength: 500, dir: "auto" });
  const kinds = POINT_KINDS.map((each) => /** @type {[string, string]} */ ([each, label(each)]));
  const kind = select([["", "Not set"], ...kinds], site.kind ?? "", { oninput: fitKind });
  const minutes = h("input", {
    type: "number",
    min: 0,
    max: 10080,
    step: "any",
    value: site.service_minutes,
    placeholder: "As usual",
  });
  const notes = h("textarea", { rows: 2, maxlength: 5000, dir: "auto" }, site.notes);
  const place = isPipe(site) ? pipeFields(register, site) : placeFields(site);
  const keys = keyFields(register.state, site);
  const hours = openingHoursFields(site);
  const tags = tagFields(() => register.state.sites, site.tags ?? {});
  const [frequency, repeats] = [frequencyFields(site, { unset: "Not set" }), repeatFields(register, site)];
  const owed = h("div", "stack tight", h("h3", {}, "In a programme"), frequency.element, repeats.element);
  const minutesName = h("span");

  function fitKind() {
    minutesName.textContent = MINUTES[kind.value] ?? "Minutes on site";
    keys.element.hidden = kind.value in MINUTES && !site.key_center && !site.key_return;
    owed.hidden = kind.value in MINUTES && !hasFrequency(site) && !site.repeats?.length;
  }

  fitKind();
  return {
    elements: [
      isNew && field("Id", id),
      field("Name", name),
      h("div", "fields", !isPipe(site) && field("Kind", kind), h("div", "field", h("label", {}, minutesName, minutes))),
      ...place.elements,
      keys.element,
      hours.element,
      owed,
      field("Notes for the technician", notes),
      h("div", "stack tight", h("h3", {}, "Tags"), tags.element),
    ],
    id,
    points: place.points,
    line: site.line ?? [],
    /** @returns {Record<string, unknown> & { tags: Record<string, string> }} */
    value: () => ({
      ...(isNew && { id: id.value.trim() }),
      name: name.value.trim() || null,
      kind: isPipe(site) ? "pipe" : kind.value || null,
      service_minutes: numberIn(minutes),
      notes: notes.value.trim() || null,
      ...place.value(),
      ...(keys.element.hidden ? { key_center: null, key_return: null } : keys.value()),
      ...hours.value(),
      ...(owed.hidden
        ? { every: null, times: null, repeats: null }
        : { ...frequency.value(), repeats: repeats.value() }),
      tags: tags.value(),
    }),
  };
}

/** @param {Partial<Site>} site */
function placeFields(site) {
  const point = new PointFields("Place", site);
  return {
    elements: [point.element],
    points: [point],
    value: () => ({ lat: point.value().lat, lon: point.value().lon }),
  };
}

/**
 * @param {Register} register
 * @param {Partial<Site>} pipe
 */
function pipeFields(register, pipe) {
  const lookUp = (/** @type {string} */ id) => register.state.byId.get(id);
  const [from, to] = [new PointFields("Start", pipe.from ?? {}, lookUp), new PointFields("End", pipe.to ?? {}, lookUp)];
  const measured = lengthOf(course(pipe));
  // A length that was measured follows the ends, and one that was stated stays.
  const stated = pipe.length_m != null && Math.abs(pipe.length_m - measured) > MEASURED_WITHIN * measured;
  const length = h("input", { type: "number", min: 0, max: 1e6, step: "any", value: stated && pipe.length_m });
  const oneWay = h("input", { type: "checkbox", checked: pipe.one_way });
  function measure() {
    const points = course({ from: from.value(), line: pipe.line, to: to.value() });
    length.placeholder = from.point && to.point ? `${Math.round(lengthOf(points))}, as drawn` : "As drawn";
  }
  for (const end of [from, to]) end.element.addEventListener("input", measure);
  measure();
  const bends = pipe.line?.length ? `The line keeps its ${count(pipe.line.length, "bend")}.` : undefined;
  return {
    elements: [
      from.element,
      to.element,
      field("Length in metres", length, bends),
      h("label", "row", oneWay, "One way, from start to end"),
    ],
    points: [from, to],
    value: () => ({ from: from.value(), to: to.value(), length_m: numberIn(length), one_way: oneWay.checked }),
  };
}

/** In metres. @param {L.LatLngTuple[]} points */
const lengthOf = (points) =>
  points.slice(1).reduce((sum, point, at) => sum + L.latLng(point).distanceTo(points[at]), 0);
