/** Saved searches: saving, running, editing and deleting them. */

import { inLibrary } from "../base.js";
import { announce } from "../state/history.js";
import { state, update } from "../state/state.js";
import { fetchList, write } from "../state/sync.js";
import { clone, find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { openMenu } from "../ui/menu.js";
import { report } from "../ui/toast.js";
import { searchInView } from "./results.js";

/** @typedef {{id: number, name: string, query: string, tags: string[]}} SavedSearch one with tags is a rule */

/** @returns {() => void} brings the list up to date */
export function enableSavedSearches() {
  const section = find("#browse-searches");
  const list = find("ul", section);
  const saveButton = findAs("#save-search", HTMLButtonElement);
  /** @type {SavedSearch[]} */
  let searches = [];
  let version = -1;

  function markCurrent() {
    const current = searchInView();
    for (const [index, { query }] of searches.entries()) {
      find(".browse-entry", list.children[index]).ariaCurrent = current && query === current ? "true" : null;
    }
    saveButton.disabled = current === "";
  }

  async function load() {
    const asked = state.libraryVersion;
    version = asked;
    const { results } = await fetchList("/api/searches/");
    if (asked !== version) return;
    find("p", section).hidden = results.length > 0;
    // Rows that stay keep the focus, and their open menu its button.
    if (JSON.stringify(results) === JSON.stringify(searches)) return;
    const focused = [...list.children].findIndex((row) => row.contains(document.activeElement));
    searches = results;
    list.replaceChildren(...searches.map(rowOf));
    if (focused >= 0) (list.children[focused]?.querySelector("button") ?? find("#browse-button")).focus();
    markCurrent();
  }

  saveButton.addEventListener("click", () => edit({ id: 0, name: "", query: searchInView(), tags: [] }));
  return () => {
    markCurrent();
    if (version === state.libraryVersion || !state.listing) return;
    load().catch((error) => {
      version = -1;
      report(error);
    });
  };
}

/** @param {SavedSearch} saved */
function rowOf(saved) {
  const row = clone("saved-search-template");
  const entry = find(".browse-entry", row);
  entry.title = saved.query;
  find(".text", entry).textContent = saved.name;
  find(".muted", entry).hidden = saved.tags.length === 0;
  entry.addEventListener("click", () =>
    update({ query: saved.query, filter: "all", zone: null, lassoed: null, suggested: null }),
  );
  const more = find("[aria-haspopup]", row);
  more.ariaLabel = `More for ${saved.name}`;
  const ruleLabel = saved.tags.length > 0 ? "Edit the rule…" : "Make it a rule…";
  more.addEventListener("click", () =>
    openMenu(more, [
      [
        { label: "Rename or edit…", run: () => edit(saved) },
        { label: ruleLabel, run: () => location.assign(inLibrary(`/rules?edit=${saved.id}`)) },
      ],
      [{ label: "Delete", isDanger: true, run: () => remove(saved).catch(report) }],
    ]),
  );
  return row;
}

/** @param {SavedSearch} saved a new one has the id 0 */
function edit({ id, name, query }) {
  const dialog = findAs("#search-dialog", HTMLDialogElement);
  const form = findAs("form", HTMLFormElement, dialog);
  const nameInput = findAs('[name="name"]', HTMLInputElement, form);
  const queryInput = findAs('[name="query"]', HTMLInputElement, form);
  find("h2", form).textContent = id ? "Edit saved search" : "Save this search";
  showError(form, "");
  Object.assign(nameInput, { value: name, placeholder: query });
  queryInput.value = query;
  form.onsubmit = async (event) => {
    event.preventDefault();
    const fields = { name: nameInput.value, query: queryInput.value };
    const save = () => (id ? write("PATCH", `/api/searches/${id}/`, fields) : write("POST", "/api/searches/", fields));
    if (await attempt(form, save)) dialog.close();
  };
  dialog.showModal();
  nameInput.select();
}

/** @param {SavedSearch} saved */
async function remove({ id, name, tags }) {
  const { step } = await write("DELETE", `/api/searches/${id}/`);
  announce({ step, message: `Deleted the ${tags.length > 0 ? "rule" : "saved search"} “${name}”.` });
}
