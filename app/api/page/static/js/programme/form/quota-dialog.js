// The dialog in which a quota is added or edited.

import { frequencyFields } from "../../fields/frequency.js";
import { field, searchBox, select } from "../../lib/controls.js";
import { ask } from "../../lib/dialog.js";
import { fill, h } from "../../lib/dom.js";
import { count, freeId, nameOf } from "../../lib/words.js";
import { tagFilter, tagNames } from "../../register/tags.js";
import { kindFilter } from "../../start/site-list.js";
import { someOf } from "../../start/some-of.js";
import { poolOf, splitByTag } from "./pools.js";

const MAX_TIMES = 100_000;
const MAX_SPLIT = 500;
const MAX_ID = 190;

/**
 * @param {Site[]} sites
 * @param {Partial<QuotaForm> & Pick<QuotaForm, "filter">} initial With no id, a new one.
 * @param {{ taken: Set<string>, save(quotas: QuotaForm[]): void, after(): void }} options `taken` has the ids in use.
 */
export function askQuota(sites, initial, { taken, save, after }) {
  const name = h("input", { dir: "auto", maxlength: MAX_ID, value: initial.id, oninput: update });
  const search = Object.assign(searchBox("Search the pool", update), { value: initial.filter.search });
  const kind = kindFilter(initial.filter.kind, update);
  const tags = tagFilter(sites, update, initial.filter.tags);
  const names = initial.id ? [] : tagNames(sites);
  /** @type {[string, string][]} */
  const splits = [["", "No, one quota"], ...names.map((tag) => /** @type {[string, string]} */ ([tag, tag]))];
  const split = select(splits, "", { oninput: update });
  const frequency = frequencyFields(initial.id ? initial : { every: "month" }, { most: MAX_TIMES });
  const pool = h("p", { class: "notice", role: "status" });
  const filter = () => ({ kind: kind.value, search: search.value.trim(), tags: tags.value() });

  /** The filter of each quota that would be made, by the end of its name. */
  const filters = () => (split.value ? splitByTag(sites, filter(), split.value) : new Map([["", filter()]]));

  function update() {
    const [members, number] = [poolOf(sites, filter()), filters().size];
    const isSplit = Boolean(split.value);
    const text = isSplit
      ? `${count(number, "quota")}, for ${someOf([...filters().keys()])}. Each is owed as set below.`
      : `${count(members.length, "site")} in the pool: ${someOf(members.map(nameOf))}`;
    fill(pool, members.length && number ? text : "No site matches.");
    search.setCustomValidity(members.length && number ? "" : "The pool needs at least one site.");
    split.setCustomValidity(number > MAX_SPLIT ? `This tag has more than ${MAX_SPLIT} values.` : "");
    Object.assign(name, { required: !isSplit, pattern: ".*\\S.*", placeholder: isSplit ? split.value : "" });
    name.setCustomValidity(!isSplit && taken.has(name.value.trim()) ? "A site or another quota has this name." : "");
  }

  async function action() {
    const ids = new Set(taken);
    const quotas = [...filters()].map(([ending, filter]) => {
      const id = freeId(`${name.value.trim() || split.value} ${ending}`.slice(0, MAX_ID).trim(), ids);
      ids.add(id);
      return { id, filter, ...frequency.value() };
    });
    save(quotas);
  }

  update();
  ask(
    { title: initial.id ? "Edit the quota" : "Add a quota", verb: "Save", action, after },
    h("small", {}, "So many visits from a pool of sites, which are taken in turn and spread over the weeks."),
    field("Name of the quota", name),
    h("fieldset", "stack tight", h("legend", {}, "Pool"), h("div", "row", search, kind), tags.element),
    names.length > 0 && field("One quota for each value of a tag", split),
    pool,
    frequency.element,
  );
}
