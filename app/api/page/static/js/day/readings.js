// The readings that every record's form offers, and how they are labelled.

export const USUAL_READINGS = new Map([
  ["free_chlorine_mg_l", "Free chlorine, mg/L"],
  ["ph", "pH"],
  ["turbidity_ntu", "Turbidity, NTU"],
  ["temperature_c", "Temperature, °C"],
]);

/** Any other keeps its name as typed, since a unit's case matters. @param {string} name */
export const readingLabel = (name) => USUAL_READINGS.get(name) ?? name;
