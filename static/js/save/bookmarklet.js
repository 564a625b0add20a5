/** The page that offers the bookmarklet. */

import { inLibrary } from "../base.js";
import { find, findAs } from "../ui/dom.js";

/** Keeps the address within the server's limit in any script, even when the login page encodes it again. */
const MAX_SELECTION = 1500;
const POPUP = "popup,width=460,height=680";

// The origin is the browser's own, which is right behind any proxy, and the path keeps this page's library.
// A blocked popup falls back on the tab itself.
const address = `javascript:(()=>{${[
  `const d=String(getSelection()).slice(0,${MAX_SELECTION})`,
  `const u='${location.origin}${inLibrary("/save")}?'+new URLSearchParams({url:location.href,title:document.title,description:d})`,
  `if(!window.open(u,'_blank','${POPUP}'))location.href=u`,
].join(";")}})()`;

const link = findAs("#bookmarklet", HTMLAnchorElement);
const note = find("#bookmarklet-note");
link.href = address;
link.addEventListener("click", (event) => {
  event.preventDefault();
  note.textContent = "Drag the button to the bookmarks bar, and press it there on the page that you want to save.";
});

find("#bookmarklet-copy").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(address);
    note.textContent = "Copied. Make any bookmark, and paste this as its address.";
  } catch {
    // Only pages served over HTTPS may write to the clipboard.
    const field = findAs("#bookmarklet-code input", HTMLInputElement);
    find("#bookmarklet-code").hidden = false;
    note.textContent = "Copy this, make any bookmark, and paste it as its address.";
    field.value = address;
    field.focus();
    field.select();
  }
});
