// Numbers as a technician's keyboard writes them.

const EASTERN = /[٠-٩۰-۹]/g;

/** Persian and Arabic digits as 0 to 9: each set begins at a multiple of 16. @param {string} text */
export const latinDigits = (text) => text.replace(EASTERN, (digit) => String(digit.charCodeAt(0) % 16));

/** Reads "0.4", "0,4" and "۰٫۴". Anything else, such as "<0.1", gives null. @param {string} typed */
export function readNumber(typed) {
  const latin = latinDigits(typed);
  // With Persian digits, a slash is a decimal point too.
  const point = latin === typed ? /[,٫،]/ : /[,٫،/]/;
  const text = latin
    .replace(/[\u200e\u200f\u061c]/g, "")
    .trim()
    .replace("−", "-")
    .replace(point, ".");
  return /^[+-]?(\d{1,15}(\.\d*)?|\.\d+)$/.test(text) ? Number(text) : null;
}
