// The panel in which one site is added or edited. What is typed in it goes only when it is saved or discarded.

import { ApiError } from "../api/http.js";
import { button, form, submit } from "../lib/controls.js";
import { ask } from "../lib/dialog.js";
import { bdi, fill, findKey, h } from "../lib/dom.js";
import { notice, problem, toast } from "../lib/notices.js";
import { count, label, nameOf } from "../lib/words.js";
import { changesBetween, keepUnsaved, keptUnsaved, saveEdit, withChanges } from "./changes.js";
import { sitesNaming } from "./keys.js";
import { askDelete } from "./picked.js";
import { siteForm } from "./site-form.js";

/** @import { Edit } from "./changes.js" */
/** @import { Handles } from "./handles.js" */
/** @import { Register } from "./state.js" */

export class Editor {
  element = h("section", { class: "site-editor", "aria-label": "Site", hidden: true });
  /** @type {Edit | null} */
  #edit = null;
  #register;
  #handles;

  /**
   * @param {Register} register
   * @param {Handles} handles
   */
  constructor(register, handles) {
    this.#register = register;
    this.#handles = handles;
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "Escape") return;
      // The same key press would close the question that this may open.
      event.preventDefault();
      if (!handles.stopPlacing()) this.#leave(() => this.#close());
    });
    this.#show(keptUnsaved());
    register.watch(["byId"], () => this.#refresh());
  }

  /** @param {Site} site */
  open(site) {
    if (site.id === this.#register.state.opened) this.#focus();
    else this.#leave(() => this.#begin({ site, isNew: false, changes: {} }));
  }

  /** @param {Partial<Site>} site What it starts from. */
  add(site) {
    this.#leave(() => this.#begin({ site, isNew: true, changes: {} }));
  }

  get #isChanged() {
    return Object.keys(this.#edit?.changes ?? {}).length > 0;
  }

  /** @param {() => void} then */
  #leave(then) {
    if (!this.#isChanged) return then();
    const name = this.#edit?.isNew ? "the new site" : bdi(this.#edit?.site.id ?? "");
    ask(
      { title: ["Discard the changes to ", name, "?"], verb: "Discard", after: then },
      h("p", {}, "They are not saved."),
    );
  }

  /** @param {Edit} edit */
  #begin(edit) {
    this.#show(edit);
    this.#handles.reveal();
    this.#focus();
  }

  #focus() {
    /** @type {HTMLElement | null} */ (this.element.querySelector(this.#edit?.isNew ? "input" : "h2"))?.focus();
  }

  #close(id = this.#edit?.site.id) {
    this.#show(null);
    (findKey(document.body, `site ${id}`) ?? findKey(document.body, "Add"))?.focus();
  }

  /** Shows the register's newest values under what was typed. */
  #refresh() {
    const edit = this.#edit;
    if (!edit) return;
    const site = edit.isNew ? undefined : this.#register.state.byId.get(edit.site.id ?? "");
    this.#show(site || edit.isNew || this.#isChanged ? { ...edit, site: site ?? edit.site } : null);
  }

  /** @param {Edit | null} edit */
  #show(edit) {
    this.#edit = edit;
    keepUnsaved(this.#isChanged ? edit : null);
    this.element.hidden = !edit;
    fill(this.element, edit && this.#form(edit));
    if (!edit) this.#handles.attach(null);
    this.#register.set({ opened: edit && !edit.isNew ? (edit.site.id ?? null) : null });
  }

  /** @param {Edit} edit */
  #form(edit) {
    const { site, isNew } = edit;
    const fields = siteForm(this.#register, withChanges(site, edit.changes), isNew);
    const before = (this.#isChanged ? siteForm(this.#register, site, isNew) : fields).value();
    const [fault, unsaved] = [h("div"), h("span", { class: "tag warning", hidden: !this.#isChanged }, "Not saved")];
    const note = () => {
      edit.changes = changesBetween(before, fields.value());
      unsaved.hidden = !this.#isChanged;
      keepUnsaved(this.#isChanged ? edit : null);
    };
    const save = async () => {
      note();
      try {
        const stored = await saveEdit(edit);
        // Another site may have been opened while this one was on its way.
        const isShown = this.#edit === edit;
        if (isShown) this.#edit = null;
        this.#register.stored(stored);
        if (isShown) this.#close(stored.id);
        toast([isNew ? "Added " : "Saved ", bdi(nameOf(stored)), "."]);
      } catch (error) {
        const isTaken = error instanceof ApiError && error.status === 409;
        fill(fault, isTaken ? notice("danger", `${error.message} Choose another id.`) : problem(error));
        if (isTaken) fields.id.focus();
      }
    };
    const noun = label(site.kind && ["key_center", "depot", "pipe"].includes(site.kind) ? site.kind : "site");
    const title = h(
      "h2",
      { class: "grow clip", tabindex: -1 },
      isNew ? `New ${noun.toLowerCase()}` : bdi(site.id ?? ""),
    );
    const close = button("Close", () => this.#leave(() => this.#close()), { icon: "close", look: "bare" });
    const stored = isNew ? undefined : this.#register.state.byId.get(site.id ?? "");
    const element = form(
      "",
      save,
      h("div", "row", title, unsaved, close),
      h("div", "stack", stored && this.#keysHeld(stored), fields.elements),
      h(
        "div",
        "stack tight",
        fault,
        h("div", "buttons", submit("Save"), h("span", "grow"), stored && this.#more(stored)),
      ),
    );
    element.addEventListener("input", note);
    this.#handles.attach({ element, points: fields.points, line: fields.line });
    return element;
  }

  /** @param {Site} site */
  #keysHeld(site) {
    const naming = sitesNaming([site], this.#register.state.sites);
    const pick = () => this.#register.set({ picked: new Set(naming.map(({ id }) => id)) });
    const text = h("span", "grow", `The key center of ${count(naming.length, "site")}.`);
    return naming.length > 0 && h("p", "notice", text, button("Pick them", pick, { look: "link" }));
  }

  /** @param {Site} site */
  #more(site) {
    const remove = () => askDelete(this.#register, [site], () => this.#close());
    return [
      button("Copy", () => this.add({ ...site, id: undefined }), { icon: "copy" }),
      button("Delete", remove, { icon: "trash", look: "danger" }),
    ];
  }
}
