/** The dialog for a new diagram: its tags with related ones suggested, its scope, and a live preview. */

import { explain } from "../api.js";
import { curvesOf } from "../preview/curves.js";
import { thumbnail } from "../preview/thumbnail.js";
import { createDiagram } from "../state/diagrams.js";
import { allTags, relatedTags } from "../state/tags.js";
import { isPastLimit, startBar, stream } from "../stream.js";
import { Completion } from "../ui/completion.js";
import { clone, find, findAs } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { bookmarkCount, formatCount, splitTags } from "../ui/text.js";

/** @import {Mode, Preview, RelatedTag} from "../types.js" */

/** A layout is too dear to start in the middle of a word. */
const TYPING_PAUSE_MS = 250;
/** A diagram that is given no name is called after this many of its tags. */
const TAGS_IN_NAME = 3;

const dialog = findAs("#composer", HTMLDialogElement);
const form = findAs("form", HTMLFormElement, dialog);
const [nameInput, tagsInput, scopeInput, readable] = [
  'name="name"',
  'name="tags"',
  'name="scope"',
  'value="readable"',
].map((attribute) => findAs(`[${attribute}]`, HTMLInputElement, form));
const picture = find(".picture", form);
const caption = find(".caption", form);
const bar = findAs("progress", HTMLProgressElement, form);
const fallback = find(".fallback", form);
const completions = [tagsInput, scopeInput].map((input) => new Completion(input, { isList: true, onPick: refresh }));

/** The library's tags, in lower case. */
let known = new Set();
/** @type {{key: string, preview?: Preview}} what the preview was asked for, and its answer */
let shown = { key: "" };
let request = new AbortController();
let typingTimer = 0;

/** @returns {{tags: string[], scope: string[], mode: Mode}} */
function choices() {
  const mode = readable.checked ? "readable" : "exact";
  return { tags: splitTags(tagsInput.value), scope: splitTags(scopeInput.value), mode };
}

/** Abandons the request that is under way, and follows the next. */
function follow() {
  clearTimeout(typingTimer);
  request.abort();
  request = new AbortController();
  picture.ariaBusy = "true";
  return { signal: request.signal, onProgress: startBar(bar) };
}

/** A word that is no tag, yet or ever, is left out of the preview. */
async function refresh() {
  const { tags, scope, mode } = choices();
  const [drawn, within] = [tags, scope].map((names) => names.filter((name) => known.has(name.toLowerCase())));
  nameInput.placeholder = (tags.length > 0 ? tags : scope).slice(0, TAGS_IN_NAME).join(", ") || "My diagram";
  const wanted = { tags: drawn, scope: within, mode };
  if (!dialog.open || form.ariaBusy === "true" || JSON.stringify(wanted) === shown.key) return;
  shown = { key: JSON.stringify(wanted) };
  const follower = follow();
  const { signal } = follower;
  fallback.hidden = true;
  relatedTags(drawn, within).then(
    (related) => signal.aborted || find(".related", form).replaceChildren(...related.map(suggestion)),
  );
  try {
    if (drawn.length > 0) shown.preview = await stream("POST", "/api/previews/", wanted, follower);
    show(describe(shown.preview));
  } catch (error) {
    if (signal.aborted) return;
    show(explain(error));
    fallback.hidden = !(mode === "exact" && isPastLimit(error));
  }
}

/** @param {string} text */
function show(text) {
  picture.ariaBusy = "false";
  picture.replaceChildren(...(shown.preview ? [thumbnail(shown.preview.curves)] : []));
  caption.textContent = text;
}

/** @param {Preview} [preview] */
function describe(preview) {
  if (!preview) return "Pick tags to see their diagram. With none, you get a blank one to draw on.";
  const { count, placed } = preview;
  return `${bookmarkCount(count)}, ${placed < count ? `${formatCount(count - placed)} of them in the tray` : "all in a zone"}.`;
}

/** @param {RelatedTag} tag */
function suggestion({ name, count }) {
  const button = clone("related-template");
  button.textContent = `+ ${name}`;
  button.title = bookmarkCount(count);
  button.addEventListener("click", () => {
    tagsInput.value = `${[...new Set([...splitTags(tagsInput.value), name])].join(", ")}, `;
    // The button is about to be replaced. A finger is spared the keyboard that the field would bring up.
    if (button.matches(":focus-visible")) tagsInput.focus();
    refresh();
  });
  return button;
}

async function create() {
  const wanted = choices();
  const { tags, scope } = wanted;
  const name = nameInput.value.trim() || nameInput.placeholder;
  const preview = JSON.stringify(wanted) === shown.key ? shown.preview : undefined;
  const drawing = preview ? { curves: curvesOf(preview) } : tags.length > 0 ? wanted : {};
  await createDiagram({ name, scope, ...drawing }, follow());
}

export async function composeDiagram() {
  form.reset();
  showError(form, "");
  shown = { key: "" };
  dialog.showModal();
  refresh();
  const tags = await allTags();
  known = new Set(tags.map(({ name }) => name.toLowerCase()));
  for (const completion of completions) completion.offer(tags);
  refresh();
}

form.addEventListener("input", () => {
  showError(form, "");
  clearTimeout(typingTimer);
  typingTimer = setTimeout(refresh, TYPING_PAUSE_MS);
});
fallback.addEventListener("click", () => readable.click());
dialog.addEventListener("close", () => request.abort());
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await attempt(form, create)) return dialog.close();
  shown = { key: "" };
  refresh();
});
