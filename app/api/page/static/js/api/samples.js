import { saveFile } from "./days.js";
import { json, send } from "./http.js";

/** @typedef {{ from: string, to: string, site: string }} SampleFilter An empty value does not filter. */

/**
 * @param {SampleFilter & { limit: number, offset?: number }} query
 * @param {AbortSignal} signal
 * @returns {Promise<Schemas["SampleList"]>}
 */
export const listSamples = (query, signal) => json("samples", { query, signal });

/**
 * Saves all pages as one file.
 * @param {SampleFilter} filter
 * @param {"csv" | "xlsx"} format
 */
export const downloadSamples = async (filter, format) =>
  saveFile(await send("samples", { query: { ...filter, format } }), `samples.${format}`);
