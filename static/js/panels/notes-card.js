/** The notes of the selected bookmark, on the canvas, when the list does not show its row. */

import { api } from "../api.js";
import { isCanvasShown } from "../list/frame.js";
import { state, watch } from "../state/state.js";
import { find, showText } from "../ui/dom.js";

/** @param {{isOpenInView: boolean}} list */
export function enableNotesCard(list) {
  const card = find("#notes-card");
  let loading = new AbortController();
  watch(["picked", "libraryVersion"], async () => {
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    showText(card, "");
    if (state.picked.size !== 1 || list.isOpenInView || !isCanvasShown()) return;
    const [id] = state.picked.keys();
    // A list answers for a bookmark that has just gone, too. The notes are an extra, so a failure gets no message.
    const page = await api("GET", `/api/bookmarks/?id=${id}`, undefined, { signal }).catch(() => null);
    if (!signal.aborted) showText(card, page?.results[0]?.notes.trim() ?? "");
  });
}
