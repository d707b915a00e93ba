// The half-made day, kept in the browser until it is made or discarded.

// Signing out clears the keys that begin so. The number changes with the shape of `DayForm`.
const KEY = "wellround.new-day.1";

/** @returns {Partial<DayForm> | null} */
export function keptForm() {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? "null");
  } catch {
    return null;
  }
}

/** False if the browser has no room for it, or keeps nothing for this page. @param {Partial<DayForm>} form */
export function keepForm(form) {
  try {
    localStorage.setItem(KEY, JSON.stringify(form));
    return true;
  } catch {
    return false;
  }
}

export function forgetForm() {
  if (keptForm()) localStorage.removeItem(KEY);
}
