// The options of an import. One that the service asks for is marked and takes the focus.

import { field, select } from "../lib/controls.js";
import { fill, findKey, h } from "../lib/dom.js";
import { VISIT_KINDS, label } from "../lib/words.js";

const COLUMNS = {
  id_column: "Id column",
  name_column: "Name column",
  lat_column: "Latitude column",
  lon_column: "Longitude column",
  x_column: "X (easting) column",
  y_column: "Y (northing) column",
  point_column: "Point or line column",
  kind_column: "Kind column",
  key_center_column: "Key center column",
  frequency_column: "Frequency column",
  times_column: "Times column",
  repeats_column: "Repeats column",
};

/** @type {[string, string][]} */
const POINT_ORDERS = [
  ["lat_lon", "Latitude first"],
  ["lon_lat", "Longitude first"],
];

/** @param {string[]} values @returns {[string, string][]} */
const labelled = (values) => values.map((value) => [value, label(value)]);

/** @param {string[]} values @returns {[string, string][]} */
const verbatim = (values) => [...new Set(values)].filter(Boolean).map((value) => [value, value]);

export class ImportOptions {
  /** @type {Record<string, string>} */
  values = {};
  element = h("div", "import-options");
  /** @type {string[]} */
  #headers = [];
  /** @type {string[]} */
  #sheets = [];

  /**
   * @param {string} fileName
   * @param {() => unknown} onChange
   */
  constructor(fileName, onChange) {
    // By the name, as a file that waits for its coordinate system has no report yet that tells its format.
    this.isEpanet = /\.inp$/i.test(fileName);
    this.onChange = onChange;
  }

  /**
   * @param {{ headers?: string[], sheets?: string[] }} file What the service could tell of it.
   * @param {Fault[]} faults Each one's path is the option that settles it.
   */
  show(file, faults) {
    this.#headers = file.headers ?? this.#headers;
    this.#sheets = file.sheets ?? this.#sheets;
    // The fields stay while they are the same, so that an answer does not wipe what is being typed.
    const shape = JSON.stringify([this.#headers, this.#sheets]);
    if (this.element.dataset.shape !== shape) fill(this.element, this.#fields());
    this.element.dataset.shape = shape;

    const asked = faults.map((fault) => findKey(this.element, fault.path)).filter((control) => control !== null);
    for (const control of this.element.querySelectorAll("[data-key]")) control.ariaInvalid = null;
    for (const control of asked) control.ariaInvalid = "true";
    asked[0]?.focus();
  }

  #fields() {
    const crs = field("Coordinate system", this.#text("crs", "such as EPSG:2263"));
    const prefix = field("Prefix for ids", this.#text("id_prefix", "None"));
    const encoding = field("Encoding", this.#text("encoding"));
    if (this.isEpanet) return [crs, prefix, encoding];
    return [
      crs,
      this.#sheets.length > 1 && field("Sheet", this.#choice("sheet", verbatim(this.#sheets))),
      ...Object.entries(COLUMNS).map(([option, text]) =>
        field(text, this.#headers.length ? this.#choice(option, verbatim(this.#headers)) : this.#text(option)),
      ),
      field(
        "Kind, where none is given",
        this.#choice("kind", labelled([...VISIT_KINDS, "key_center", "depot"]), "None"),
      ),
      prefix,
      field("Order in a point", this.#choice("point_order", POINT_ORDERS)),
      field("Decimal mark", this.#choice("decimal", labelled(["point", "comma"]))),
      encoding,
    ];
  }

  /** @param {string} option */
  #text(option, placeholder = "Automatic") {
    return this.#bind(option, h("input", { value: this.values[option], placeholder, spellcheck: "false" }));
  }

  /**
   * @param {string} option
   * @param {[string, string][]} choices
   */
  #choice(option, choices, unset = "Automatic") {
    return this.#bind(option, select([["", unset], ...choices], this.values[option]));
  }

  /**
   * @param {string} option
   * @param {HTMLInputElement | HTMLSelectElement} control
   */
  #bind(option, control) {
    control.dataset.key = option;
    control.addEventListener("change", () => {
      this.values[option] = control instanceof HTMLInputElement ? control.value.trim() : control.value;
      this.onChange();
    });
    return control;
  }
}
