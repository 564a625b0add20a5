/** The search box, which offers tags after a #. */

import { state, watch } from "../state/state.js";
import { allTags } from "../state/tags.js";
import { fold } from "../ui/completion.js";
import { find, findAs } from "../ui/dom.js";
import { bookmarkCount, chip } from "../ui/text.js";
import { typeQuery } from "./address.js";
import { tagAt, tagTerm } from "./query.js";

/** @import {Tag} from "../types.js" */

/** Skips the searches in the middle of a word without feeling slow. */
const TYPING_PAUSE_MS = 90;
/** About two lines of chips. */
const MAX_OFFERED = 6;

const box = findAs("#search", HTMLInputElement);
const offers = find("#search-tags");

const tagAtCaret = () => tagAt(box.value, box.selectionStart ?? 0);

/**
 * @param {(isPending: boolean) => void} onPending told whether something typed is still to be searched for
 * @param {{list: () => void, canvas: () => void}} goTo moves the focus
 */
export function enableSearchBox(onPending, goTo) {
  let timer = 0;

  function commit() {
    clearTimeout(timer);
    typeQuery(box.value.trim());
    onPending(false);
  }

  function finish() {
    offers.hidden = true;
    commit();
  }

  /** @param {Tag} tag */
  function offerOf({ name, count }) {
    const button = Object.assign(document.createElement("button"), { type: "button", title: bookmarkCount(count) });
    button.append(chip(name, state.diagram));
    button.addEventListener("click", () => {
      box.focus();
      const caret = box.selectionStart ?? 0;
      box.setRangeText(`${tagTerm(name)} `, tagAtCaret()?.start ?? caret, caret, "end");
      finish();
    });
    return button;
  }

  async function onPause() {
    const tags = tagAtCaret() ? await allTags() : [];
    const typed = box.matches(":focus") ? tagAtCaret() : null;
    const start = fold(typed?.name ?? "");
    const completions = typed ? tags.filter(({ name }) => fold(name).startsWith(start)) : [];
    const exact = completions.filter(({ name }) => fold(name) === start);
    const longer = completions.filter((tag) => !exact.includes(tag));
    offers.replaceChildren(...[...exact, ...longer].slice(0, MAX_OFFERED).map(offerOf));
    offers.hidden = longer.length === 0;
    // Half a tag's name would find nothing, so the last results stay.
    if (exact.length > 0 || longer.length === 0) commit();
    else onPending(false);
  }

  box.value = state.query;
  watch(["query"], () => {
    if (box.value.trim() !== state.query) box.value = state.query;
  });
  box.addEventListener("input", () => {
    onPending(true);
    clearTimeout(timer);
    timer = setTimeout(onPause, TYPING_PAUSE_MS);
  });
  box.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    const offer = offers.hidden ? null : offers.querySelector("button");
    if (event.key === "Enter" && offer) offer.click();
    else if (event.key === "Enter" || (event.key === "Escape" && offer)) finish();
    else if (event.key === "ArrowDown" && offer) offer.focus();
    else if (event.key === "ArrowDown") goTo.list();
    else if (event.key === "Escape" && box.value === "") goTo.canvas();
    else return;
    event.preventDefault();
  });
  // Pressing an offer must not take the focus from the box.
  offers.addEventListener("mousedown", (event) => event.preventDefault());
  offers.addEventListener("keydown", (event) => {
    const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, Escape: Infinity }[event.key];
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    const buttons = [...offers.querySelectorAll("button")];
    (buttons[buttons.findIndex((button) => button.matches(":focus")) + step] ?? box).focus();
  });
  for (const part of [box, offers]) {
    part.addEventListener("focusout", ({ relatedTarget: next }) => {
      if (next !== box && !(next instanceof Node && offers.contains(next))) finish();
    });
  }
}
