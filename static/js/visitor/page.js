/** The page of a share, and its embed. */

import { enableFrame } from "../list/frame.js";
import { find } from "../ui/dom.js";
import { clearToast, report } from "../ui/toast.js";
import { enableReveal } from "../view/reveal.js";
import { Scene } from "../view/scene.js";
import { enableTrayStrip } from "../view/tray.js";
import { Browser } from "./browser.js";
import { enableDownloadAndCopy } from "./download-copy.js";
import { followShare } from "./follow.js";
import { enableControls, enablePointer } from "./input.js";

/** @import {Shared} from "../types.js" */

const page = find(".visitor");
const { path = "", digest } = page.dataset;
if (!page.matches(".embed")) enableFrame();
const scene = new Scene(find("#canvas"));
const browser = new Browser(scene);

/** @param {Shared} shared */
function show(shared) {
  clearToast();
  document.title = `${shared.name} · Eulermark`;
  find("h1 .text", page).textContent = shared.name;
  const scope = shared.scope.length > 0 ? `within ${shared.scope.join(" + ")}` : "";
  find("h1 .muted", page).textContent = [scope, shared.frozen ? "Snapshot" : "Live"].filter(Boolean).join(" · ");
  browser.render(shared);
}

/** Nothing of the share stays in the document. */
function clear() {
  scene.render(null);
  const ended = find("#ended");
  ended.hidden = false;
  document.body.replaceChildren(ended);
  for (const tag of document.querySelectorAll('meta[property], link[rel="alternate"]')) tag.remove();
  document.title = "Eulermark";
}

enableTrayStrip();
enableReveal(scene, () => `${path}/dots`);
enablePointer(browser);
enableControls(browser);
if (page.matches(".embed")) {
  // Someone who is scrolling down the page around the frame must get past it, so only a zoom takes the wheel.
  addEventListener("wheel", (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), { capture: true });
} else enableDownloadAndCopy(path);
followShare(path, Number(digest), { onData: show, onError: report, onEnd: clear });
