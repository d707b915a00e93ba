/**
 * Reads an encoded polyline of precision 5, the form in which a plan carries its roads.
 * @param {string} text
 */
export function decodePolyline(text) {
  /** @type {L.LatLngTuple[]} */
  const points = [];
  let index = 0;
  const next = () => {
    let [value, shift, chunk] = [0, 0, 0];
    do {
      chunk = text.charCodeAt(index++) - 63;
      value |= (chunk & 0x1f) << shift;
      shift += 5;
    } while (chunk >= 0x20);
    return value & 1 ? ~(value >> 1) : value >> 1;
  };
  for (let lat = 0, lon = 0; index < text.length;) {
    lat += next();
    lon += next();
    points.push([lat / 1e5, lon / 1e5]);
  }
  return points;
}
