/** URLs that are pasted on the canvas become bookmarks, in the zone under the pointer or the selected one. */

import { api } from "../api.js";
import { drop, targetAt } from "../edit/target.js";
import { tagsToPaste } from "../map/links.js";
import { editBookmark } from "../panels/bookmark-dialog.js";
import { announce } from "../state/history.js";
import { isMapShown, state } from "../state/state.js";
import { write } from "../state/sync.js";
import { isTyping } from "../ui/dom.js";
import { bookmarkCount, formatCount } from "../ui/text.js";
import { report, toast } from "../ui/toast.js";
import { isGestureActive, pointerOf } from "../view/gesture.js";

/** @import {Target} from "../edit/target.js" */
/** @import {Point} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */

/** Stricter than the URL parser, to which any word with a colon is one. */
const URL_START = /^([a-z][a-z\d+.-]*:\/\/|mailto:|magnet:|spotify:|onenote:|message:%3c)./i;

/**
 * @param {string} text
 * @returns {string[]} none unless it is nothing but URLs
 */
function urlsIn(text) {
  const words = text.match(/\S+/g) ?? [];
  const urls = words.map((word) => (/^www\./i.test(word) ? `https://${word}` : word));
  return urls.every((url) => URL_START.test(url) && URL.canParse(url)) ? [...new Set(urls)] : [];
}

/**
 * @param {string[]} urls
 * @param {string[]} tags
 * @param {Target | null} target their zone, if it is in a diagram
 */
async function save(urls, tags, target) {
  const links = urls.map((url) => ({ url, title: "" }));
  if (urls.length === 1) {
    const { bookmark } = await api("GET", `/api/bookmarks/check/?${new URLSearchParams({ url: urls[0] })}`);
    if (bookmark) return editBookmark(bookmark.id);
    if (target) return drop(target, { links, add: true });
  }
  return saveLinks(links, tags);
}

/**
 * @param {{url: string, title: string}[]} links
 * @param {string[]} tags
 */
export async function saveLinks(links, tags) {
  const { answer, step } = await write("POST", "/api/bookmarks/links/", { links, tag_names: tags });
  if (answer.added === 0) return toast("You have all of these links already");
  const known = links.length - answer.added;
  const added = `Added ${bookmarkCount(answer.added)}${tags.length > 0 ? "" : ", untagged"}`;
  announce({ step, gained: tags, message: known > 0 ? `${added}; you had ${formatCount(known)} already` : added });
}

/** @param {Scene} scene */
export function enablePasting(scene) {
  /** @type {Point | null} */
  let pointer = null;
  addEventListener("pointermove", (event) => {
    pointer = event.pointerType === "touch" ? null : pointerOf(event);
  });
  document.documentElement.addEventListener("pointerleave", () => {
    pointer = null;
  });

  addEventListener("paste", (event) => {
    if (isTyping(event) || document.querySelector("dialog[open]") || isGestureActive()) return;
    event.preventDefault();
    const urls = urlsIn(event.clipboardData?.getData("text/plain") ?? "");
    if (urls.length === 0) {
      toast("Nothing was saved. Paste one or more URLs, such as https://example.org/, with no other text.", {
        isError: true,
      });
      return;
    }
    if (isMapShown()) {
      tagsToPaste(pointer)
        .then((tags) => save(urls, tags, null))
        .catch(report);
      return;
    }
    const pointed = pointer && targetAt(scene, pointer);
    const selected = state.zone?.length ? { tags: state.zone } : null;
    const target = pointed?.tags.length ? pointed : selected;
    save(urls, target ? [...target.tags, ...(state.diagram?.scope ?? [])] : [], target).catch(report);
  });
}
