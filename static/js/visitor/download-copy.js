/** The buttons that download a share and copy it into the visitor's own library. */

import { api } from "../api.js";
import { atRoot } from "../base.js";
import { addressOf } from "../ui/address.js";
import { download, findAs } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { report } from "../ui/toast.js";

/** @param {string} path /s/KEY */
export function enableDownloadAndCopy(path) {
  const file = (/** @type {string} */ label, /** @type {string} */ note, /** @type {string} */ name) => ({
    label,
    note,
    run: () => download(atRoot(`${path}/${name}`)),
  });
  const opener = findAs("#download", HTMLButtonElement);
  opener.addEventListener("click", () =>
    openMenu(opener, [
      [
        file("Bookmarks for a browser", "HTML", "export?format=netscape"),
        file("Bookmarks for a spreadsheet", "CSV", "export?format=csv"),
        file("Bookmarks as a list", "Markdown", "export?format=markdown"),
        file("Diagram file for Eulermark", "JSON", "export?format=json"),
      ],
      [file("Picture with links", "SVG", "diagram.svg"), file("Picture", "PNG", "diagram.png")],
      [
        file("Page that works offline", "HTML", "offline.html"),
        { label: "Feed", note: "Atom", run: () => location.assign(atRoot(`${path}/feed.xml`)) },
      ],
    ]),
  );

  const copy = document.querySelector("#copy");
  if (!(copy instanceof HTMLButtonElement)) return;
  copy.addEventListener("click", async () => {
    copy.disabled = true;
    try {
      const { diagrams } = await api("POST", "/api/copies/", { key: path.split("/").at(-1) });
      location.assign(addressOf(diagrams?.[0]));
    } catch (error) {
      report(error);
    } finally {
      copy.disabled = false;
    }
  });
}
