/** The settings page, whose forms also work without this. */

import { inLibrary } from "./base.js";
import { copyOnClick } from "./ui/copy.js";
import { find, findAs } from "./ui/dom.js";
import { enableIconFetch } from "./ui/icon-fetch.js";

// A secret is shown in the answer to a form. Reloading that would make another token, or end the link just sent.
history.replaceState(null, "", inLibrary(`/settings${location.hash}`));

for (const secret of document.querySelectorAll(".secret")) {
  const field = findAs("input", HTMLInputElement, secret);
  const button = find("button", secret);
  field.focus();
  field.select();
  button.hidden = false;
  copyOnClick(button, field, field.value);
}

enableIconFetch();
