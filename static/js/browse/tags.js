/** Browsing tags, as a list or as a tree of folders: which of them are listed, in which order, and what choosing one does. */

import { api, explain } from "../api.js";
import { requiresFolder, requiresTag, toggleFolder, toggleTag } from "../find/query.js";
import { state, update } from "../state/state.js";
import { fold } from "../ui/completion.js";
import { find, findAs, showText } from "../ui/dom.js";
import { withStorage } from "../ui/storage.js";
import { formatCount } from "../ui/text.js";
import { FolderTree } from "./folder-tree.js";
import { countTags, FOLDERS_REQUEST, tagRequests } from "./results.js";
import { TagList } from "./tag-list.js";

/** @import {TagCount} from "./results.js" */

const ORDER_KEY = "eulermark-tag-order";

/** @returns {() => void} brings the list up to date */
export function enableTagBrowser() {
  const section = find("#browse-tags");
  const filter = findAs('[name="filter"]', HTMLInputElement, section);
  const order = findAs('[name="order"]', HTMLSelectElement, section);
  const narrow = findAs('[name="narrow"]', HTMLInputElement, section);
  const message = find("p", section);
  /** @param {string} name */
  const colourOf = (name) => state.diagram?.curves.find(({ label }) => label === name)?.colour;
  const list = new TagList(find("ul", section), {
    choose: (name) => choose(toggleTag(state.query, name)),
    isChosen: (name) => requiresTag(state.query, name),
    colourOf,
  });
  const tree = new FolderTree(find('[role="tree"]', section), {
    choose: (path) => choose(toggleFolder(state.query, path)),
    isChosen: (path) => requiresFolder(state.query, path),
    colourOf,
  });
  /** @type {(TagCount & {folded?: string})[]} */
  let tags = [];
  let loaded = { requests: "", version: -1 };
  let loading = new AbortController();
  const storedOrder = withStorage((storage) => storage.getItem(ORDER_KEY)) ?? "";
  /** Until somebody chooses an order, a library that came with folders is shown as their tree. */
  let isOrderSettled = [...order.options].some(({ value }) => value === storedOrder);
  const isTree = () => order.value === "tree";

  /** @param {string} query */
  function choose(query) {
    update({ query, suggested: null });
    if (!filter.value) return;
    filter.value = ""; // It has found its tag, and would hide those that go with it.
    show(false);
  }

  /**
   * @param {string} typed
   * @param {boolean} keepsPlace
   */
  function showList(typed, keepsPlace) {
    const shown = tags.filter((tag) => {
      if (!typed) return true;
      tag.folded ??= fold(tag.name);
      return tag.folded.includes(typed);
    });
    if (order.value === "use") shown.sort((a, b) => b.count - a.count);
    list.show(shown, keepsPlace);
    return shown.length;
  }

  /** @param {boolean} keepsPlace */
  function show(keepsPlace) {
    const typed = fold(filter.value.trim().replace(/^#/, ""));
    section.classList.toggle("as-tree", isTree());
    const count = isTree() ? tree.show(typed, keepsPlace) : showList(typed, keepsPlace);
    const noun = isTree() ? "folder" : "tag";
    find("h2 .text", section).textContent = isTree() ? "Folders" : "Tags";
    find("h2 .muted", section).textContent = formatCount(count);
    const where = narrow.checked && !isTree() ? "in this list" : "in use";
    showText(message, count > 0 ? "" : `No ${typed ? `such ${noun}` : `${noun}s`} ${where}.`);
  }

  /**
   * @param {string[]} requests
   * @param {AbortSignal} signal
   */
  async function load(requests, signal) {
    if (isTree() || !isOrderSettled) {
      const address = isTree() ? FOLDERS_REQUEST : `${FOLDERS_REQUEST}&if_imported=yes`;
      const { results } = await api("GET", address, undefined, { signal });
      tree.load(results);
      if (results.length > 0) order.value = "tree";
    }
    if (isTree()) loaded.requests = FOLDERS_REQUEST;
    else tags = await countTags(requests, signal);
  }

  async function refresh() {
    list.markChosen();
    tree.markChosen();
    if (!state.listing) return;
    const { version } = state.listing;
    const requests = isTree() ? [FOLDERS_REQUEST] : tagRequests(narrow.checked ? state.listing : null);
    const isSameList = loaded.requests === requests.join();
    if (isSameList && loaded.version === version) return;
    loaded = { requests: requests.join(), version };
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    section.ariaBusy = "true";
    try {
      await load(requests, signal);
      show(isSameList);
    } catch (error) {
      if (signal.aborted) return;
      loaded.version = -1;
      showText(message, explain(error));
    }
    section.ariaBusy = "false";
  }

  order.value = isOrderSettled ? storedOrder : "use";
  order.addEventListener("change", () => {
    withStorage((storage) => storage.setItem(ORDER_KEY, order.value));
    isOrderSettled = true;
    if (isTree() === section.classList.contains("as-tree")) show(false);
    refresh();
  });
  narrow.addEventListener("change", refresh);
  filter.addEventListener("input", () => show(false));
  filter.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    const shown = isTree() ? tree : list;
    if (event.key === "ArrowDown") shown.first()?.focus();
    else if (event.key === "Enter" && filter.value) shown.first()?.click();
    else return;
    event.preventDefault();
  });
  return refresh;
}
