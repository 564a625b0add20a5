/** The export dialog: offers what is on screen, and says what the format will change before the download. */

import { api, explain } from "../api.js";
import { inLibrary } from "../base.js";
import { tagTerm } from "../find/query.js";
import { zoneFilters } from "../state/bookmarks.js";
import { state } from "../state/state.js";
import { download, find, findAs } from "../ui/dom.js";
import { showError } from "../ui/form.js";
import { bookmarkCount } from "../ui/text.js";

/** @typedef {{about: string, filters: URLSearchParams}} Part something that can be exported */

const dialog = findAs("#export-dialog", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const format = findAs('[name="format"]', HTMLSelectElement, form);
const folders = findAs('[name="folders"]', HTMLSelectElement, form);
const fromZones = findAs('[value="zones"]', HTMLOptionElement, folders);
const outside = findAs('[name="outside"]', HTMLInputElement, form);
const onlyPublic = findAs('[name="public"]', HTMLInputElement, form);
const outcome = find(".outcome", form);
const submit = findAs('[type="submit"]', HTMLButtonElement, form);

/** @type {Record<string, Part | null>} */
let parts = {};
/** The search for the bookmarks that are in any curve. */
let inCurves = "";
let asking = new AbortController();

/** @param {string[] | null} [zone] */
export function openExport(zone = state.zone) {
  const { diagram } = state;
  const query = findAs("#search", HTMLInputElement).value.trim();
  parts = {
    library: { about: "with private and archived links", filters: new URLSearchParams() },
    diagram: diagram && { about: diagram.name, filters: zoneFilters([]) },
    zone: zone && { about: zone.join(" + "), filters: zoneFilters(zone) },
    search: query ? { about: `${query}, in the whole library`, filters: new URLSearchParams({ q: query }) } : null,
  };
  inCurves = diagram?.curves.map(({ label }) => tagTerm(label)).join(" or ") ?? "";
  const narrowest = zone ? "zone" : query ? "search" : "library";
  for (const [name, part] of Object.entries(parts)) {
    const choice = find(`[data-part="${name}"]`, form);
    choice.hidden = !part;
    find(".muted", choice).textContent = part?.about ?? "";
    findAs("input", HTMLInputElement, choice).checked = name === narrowest;
  }
  dialog.showModal();
  find('[name="part"]:checked', form).focus();
  preview();
}

function chosenPart() {
  return findAs('[name="part"]:checked', HTMLInputElement, form).value;
}

function canHaveFolders() {
  return format.value === "netscape";
}

function hasOutside() {
  return chosenPart() === "diagram" && inCurves !== "";
}

/** The whole library means all of it, so that a backup cannot lack anything by a tick left over. */
function canBePublic() {
  return chosenPart() !== "library";
}

function address() {
  const parameters = new URLSearchParams(parts[chosenPart()]?.filters);
  parameters.set("format", format.value);
  if (hasOutside() && !outside.checked) parameters.set("q", inCurves);
  if (canBePublic() && onlyPublic.checked) parameters.set("shared", "yes");
  if (canHaveFolders()) parameters.set("folders", folders.value);
  return inLibrary(`/api/export/?${parameters}`);
}

/**
 * @param {string} summary
 * @param {string[]} [changes]
 */
function showOutcome(summary, changes = []) {
  find("p", outcome).textContent = summary;
  find("ul", outcome).replaceChildren(
    ...changes.map((textContent) => Object.assign(document.createElement("li"), { textContent })),
  );
}

async function preview() {
  asking.abort();
  asking = new AbortController();
  const { signal } = asking;
  find(".outside", form).hidden = !hasOutside();
  find(".public", form).hidden = !canBePublic();
  find(".folders", form).hidden = !canHaveFolders();
  fromZones.hidden = fromZones.disabled = chosenPart() !== "diagram";
  if (fromZones.disabled && fromZones.selected) folders.value = "tree";
  submit.disabled = true;
  outcome.hidden = false;
  showError(form, "");
  showOutcome("Checking…");
  try {
    /** @type {{count: number, changes: string[]}} */
    const { count, changes } = await api("GET", `${address()}&dry_run=true`, undefined, { signal });
    if (signal.aborted) return;
    showOutcome(
      `${bookmarkCount(count)}${changes.length > 0 ? ", with these changes:" : ". This format keeps all of it."}`,
      changes,
    );
    submit.disabled = false;
  } catch (error) {
    if (signal.aborted) return;
    outcome.hidden = true;
    showError(form, explain(error));
  }
}

form.addEventListener("change", preview);
dialog.addEventListener("close", () => dialog.open || asking.abort());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  download(address());
  dialog.close();
});
