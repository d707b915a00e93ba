// A half-made form, kept in the browser until it is sent or discarded.

/** @template Form */
export class KeptForm {
  #key;

  /** @param {string} name It ends in a number, which changes with the shape of the form. */
  constructor(name) {
    // Signing out clears the keys that begin so.
    this.#key = `wellround.${name}`;
  }

  /** @returns {Partial<Form> | null} */
  read() {
    try {
      return JSON.parse(localStorage.getItem(this.#key) ?? "null");
    } catch {
      return null;
    }
  }

  /** False if the browser has no room for it, or keeps nothing for this page. @param {Partial<Form>} form */
  keep(form) {
    try {
      localStorage.setItem(this.#key, JSON.stringify(form));
      return true;
    } catch {
      return false;
    }
  }

  forget() {
    if (this.read()) localStorage.removeItem(this.#key);
  }
}

/** @type {KeptForm<DayForm>} */
export const keptDay = new KeptForm("new-day.1");
/** @type {KeptForm<ProgrammeForm>} */
export const keptProgramme = new KeptForm("new-programme.1");
