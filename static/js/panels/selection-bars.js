/** The toolbars at the top of the canvas for the selected curve and the selected bookmarks. */

import { recolourCurve, renameEverywhere } from "../edit/curves.js";
import { listTag } from "../find/shift-click.js";
import { deleteBookmarks } from "../state/bookmarks.js";
import { pick, picks } from "../state/selection.js";
import { selectedCurve, state, watch } from "../state/state.js";
import { curveSuggestionItems } from "../suggest/review.js";
import { clone, find, findAs } from "../ui/dom.js";
import { openMenu } from "../ui/menu.js";
import { bookmarkCount, hostOf, titleOf } from "../ui/text.js";
import { report } from "../ui/toast.js";
import { editBookmark } from "./bookmark-dialog.js";

/** @import {Scene} from "../view/scene.js" */

/** Colours that colour-blind people can tell apart. */
const PALETTE = {
  Blue: "#0072b2",
  Vermilion: "#d55e00",
  Green: "#009e73",
  Pink: "#cc79a7",
  Amber: "#e69f00",
  Sky: "#56b4e9",
  Violet: "#7b5cd6",
  Brown: "#8c6d31",
  Wine: "#882255",
  Teal: "#44aa99",
  Olive: "#999933",
  Slate: "#5f6b7a",
};

/** @param {Scene} scene */
export function enableCurveBar(scene) {
  const bar = find("#curve-bar");
  const palette = find("#palette");
  const toggle = find(".recolour", bar);
  const custom = findAs('[type="color"]', HTMLInputElement, palette);

  /** @param {boolean} isOpen */
  function showPalette(isOpen) {
    palette.hidden = !isOpen;
    toggle.ariaExpanded = String(isOpen);
  }

  /** @param {string} colour */
  function recolour(colour) {
    const curve = selectedCurve();
    if (curve) recolourCurve(curve, colour);
  }

  const swatches = Object.entries(PALETTE).map(([name, colour]) => {
    const swatch = Object.assign(clone("swatch-template"), { title: name, ariaLabel: name, value: colour });
    swatch.style.setProperty("--tag", colour);
    swatch.addEventListener("click", () => recolour(colour));
    return swatch;
  });
  palette.prepend(...swatches);
  custom.addEventListener("change", () => recolour(custom.value));
  toggle.addEventListener("click", () => showPalette(Boolean(palette.hidden)));
  find(".list", bar).addEventListener("click", () => {
    const curve = selectedCurve();
    if (curve) listTag(curve.label);
  });
  find(".suggest", bar).addEventListener("click", () => {
    const curve = selectedCurve();
    if (curve) openMenu(find(".suggest", bar), [curveSuggestionItems(curve)]);
  });
  find(".rename", bar).addEventListener("click", () => {
    const curve = selectedCurve();
    if (curve) renameEverywhere(scene, curve);
  });

  watch(["curveId"], () => showPalette(false));
  watch(["diagram", "curveId"], () => {
    const curve = selectedCurve();
    bar.hidden = !curve;
    if (!curve) return;
    bar.style.setProperty("--tag", curve.colour);
    bar.ariaLabel = `Curve ${curve.label}`;
    custom.value = curve.colour;
    for (const swatch of swatches) swatch.ariaPressed = String(swatch.value === curve.colour);
  });
}

export function enableBookmarkBar() {
  const bar = find("#bookmark-bar");
  const open = findAs(".open", HTMLAnchorElement, bar);
  const edit = find(".edit", bar);
  edit.addEventListener("click", () => editBookmark(picks()[0].id));
  find(".delete", bar).addEventListener("click", () => deleteBookmarks([...state.picked.keys()]).catch(report));
  find(".close", bar).addEventListener("click", () => pick([]));

  watch(["picked"], () => {
    const { size } = state.picked;
    const only = size === 1 ? picks().find(({ url }) => url) : null;
    bar.hidden = size === 0;
    open.hidden = !only;
    edit.hidden = !only;
    if (only) open.href = only.url;
    find(".text", bar).textContent = only ? titleOf(only) : bookmarkCount(size);
    find(".text", bar).title = only ? titleOf(only) : "";
    find(".muted", bar).textContent = only ? hostOf(only.url) : "selected";
  });
}
