/** A link dragged in from the browser becomes a bookmark where it is dropped. Only this uses native drag and drop. */

import { inLibrary } from "../base.js";
import { drop, foresee, hideTarget, showTarget, targetAt } from "../edit/target.js";
import { showLinkTarget, tagsAt } from "../map/links.js";
import { isMapShown } from "../state/state.js";
import { isTyping } from "../ui/dom.js";
import { report, toast } from "../ui/toast.js";
import { pointerOf } from "../view/gesture.js";
import { saveLinks } from "./pasting.js";

/** @import {Scene} from "../view/scene.js" */

/** @param {DataTransfer} data */
function linksIn(data) {
  const lines = (data.getData("text/uri-list") || data.getData("text/plain")).split("\n").map((line) => line.trim());
  const urls = lines.filter((line) => URL.canParse(line));
  return urls.map((url) => ({ url, title: urls.length === 1 ? titleIn(data) : "" }));
}

/**
 * The link's text. Tags are stripped before the parser decodes its entities, since their styles would break the CSP.
 * @param {DataTransfer} data
 */
function titleIn(data) {
  const encoded = data.getData("text/html").replace(/<[^>]*(>|$)/g, "");
  const text = new DOMParser().parseFromString(encoded, "text/html").body.textContent ?? "";
  return (data.getData("text/x-moz-url").split("\n")[1] ?? text).replace(/\s+/g, " ").trim();
}

/** @param {Scene} scene */
export function enableLinkDrops(scene) {
  const hide = () => (isMapShown() ? showLinkTarget(null) : hideTarget(scene));
  // Both are cancelled anywhere but in a field, or a near miss would take the browser away from the page.
  addEventListener("dragover", (event) => {
    if (isTyping(event) || !event.dataTransfer) return;
    event.preventDefault();
    if (isMapShown()) return showLinkTarget(pointerOf(event));
    const target = targetAt(scene, pointerOf(event));
    if (!target) return hideTarget(scene);
    const note = target.tags.length === 0 ? "Park outside the curves" : "";
    showTarget(scene, pointerOf(event), target, { what: "Save this link", note, ...foresee(target, [[]], true) });
  });
  addEventListener("dragleave", (event) => event.relatedTarget || hide());
  addEventListener("drop", (event) => {
    hide();
    if (isTyping(event) || !event.dataTransfer) return;
    event.preventDefault();
    const target = targetAt(scene, pointerOf(event));
    const links = linksIn(event.dataTransfer);
    if (event.dataTransfer.files.length > 0 && links.length === 0) {
      toast("Files go in through the import page.", {
        action: { label: "Import", run: () => location.assign(inLibrary("/import")) },
      });
    } else if (links.length === 0) toast("That was not a link, so nothing was saved.", { isError: true });
    else if (isMapShown()) saveLinks(links, tagsAt(pointerOf(event))).catch(report);
    else if (target) drop(target, { links, add: event.altKey });
  });
}
