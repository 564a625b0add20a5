/** Browsing tags: which of them are listed, in which order, and what choosing one does. */

import { explain } from "../api.js";
import { requiresTag, toggleTag } from "../find/query.js";
import { state, update } from "../state/state.js";
import { fold } from "../ui/completion.js";
import { find, findAs, showText } from "../ui/dom.js";
import { withStorage } from "../ui/storage.js";
import { formatCount } from "../ui/text.js";
import { countTags, tagRequests } from "./results.js";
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
  const list = new TagList(find("ul", section), {
    choose,
    isChosen: (name) => requiresTag(state.query, name),
    colourOf: (name) => state.diagram?.curves.find(({ label }) => label === name)?.colour,
  });
  /** @type {(TagCount & {folded?: string})[]} */
  let tags = [];
  let loaded = { requests: "", version: -1 };
  let loading = new AbortController();

  /** @param {string} name */
  function choose(name) {
    update({ query: toggleTag(state.query, name), suggested: null });
    if (!filter.value) return;
    filter.value = ""; // It has found its tag, and would hide those that go with it.
    show(false);
  }

  /** @param {boolean} keepsPlace */
  function show(keepsPlace) {
    const typed = fold(filter.value.trim().replace(/^#/, ""));
    const shown = tags.filter((tag) => {
      if (!typed) return true;
      tag.folded ??= fold(tag.name);
      return tag.folded.includes(typed);
    });
    if (order.value === "use") shown.sort((a, b) => b.count - a.count);
    list.show(shown, keepsPlace);
    find("h2 .muted", section).textContent = formatCount(shown.length);
    const where = narrow.checked ? "in this list" : "in use";
    showText(message, shown.length > 0 ? "" : `No ${typed ? "such tag" : "tags"} ${where}.`);
  }

  async function refresh() {
    list.markChosen();
    if (!state.listing) return;
    const { version } = state.listing;
    const requests = tagRequests(narrow.checked ? state.listing : null);
    const isSameList = loaded.requests === requests.join();
    if (isSameList && loaded.version === version) return;
    loaded = { requests: requests.join(), version };
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    section.ariaBusy = "true";
    try {
      tags = await countTags(requests, signal);
      show(isSameList);
    } catch (error) {
      if (signal.aborted) return;
      loaded.version = -1;
      showText(message, explain(error));
    }
    section.ariaBusy = "false";
  }

  order.value = withStorage((storage) => storage.getItem(ORDER_KEY)) === "name" ? "name" : "use";
  order.addEventListener("change", () => {
    withStorage((storage) => storage.setItem(ORDER_KEY, order.value));
    show(false);
  });
  narrow.addEventListener("change", refresh);
  filter.addEventListener("input", () => show(false));
  filter.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") list.first()?.focus();
    else if (event.key === "Enter" && filter.value) list.first()?.click();
    else return;
    event.preventDefault();
  });
  return refresh;
}
