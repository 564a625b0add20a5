/** The "23 more?" beside a curve's label. The counts come after the diagram, and follow it when it rests. */

import { api } from "../api.js";
import { selectedCurve, state, watch } from "../state/state.js";
import { clone, find, moveTo, setVisible } from "../ui/dom.js";
import { formatCount } from "../ui/text.js";
import { toast } from "../ui/toast.js";
import { boxAt, encloses, isClearOf, overlaps } from "../view/shape.js";
import { Refresher } from "./refresher.js";
import { reviewCandidates } from "./review.js";

/** @import {Box, Curve} from "../types.js" */
/** @import {Scene} from "../view/scene.js" */
/** @typedef {{element: HTMLElement, curve: Curve, count: number, width: number, height: number, sides?: number[]}} Badge */

/** Longer than the gap between drops that come in a run. */
const PAUSE_MS = 600;
/** Pixels between a label and its badge. */
const GAP = 2;
const DOT_SIZE = 8;
/** The strip at the top of the canvas that the toolbars cover. */
const TOOLS_HEIGHT = 56;

const layer = find("#badges");
/** @type {Map<number, Badge>} by curve */
const badges = new Map();

/** Reviews the selected curve, or else the next that has a badge. */
export function reviewNextCurve() {
  const offered = [...badges.values()].sort((a, b) => b.count - a.count).map(({ curve }) => curve);
  const current = offered.findIndex(({ id }) => id === state.suggested?.curve?.id);
  const curve = selectedCurve() ?? offered[(current + 1) % offered.length];
  if (curve) reviewCandidates(curve);
  else if (layer.dataset.counts !== "current") toast("The suggestions are still being counted. Try again in a moment.");
  else toast("No curve has suggestions yet. They come as you tag more bookmarks.");
}

/**
 * @param {Curve} curve
 * @param {number} count
 */
function showBadge(curve, count) {
  const element = badges.get(curve.id)?.element ?? layer.appendChild(clone("badge-template"));
  element.textContent = `${formatCount(count)} more?`;
  element.ariaLabel = `${element.textContent} Review the bookmarks that probably belong in ${curve.label}`;
  element.title = `Review the bookmarks that probably belong in “${curve.label}” (G)`;
  element.style.setProperty("--tag", curve.colour);
  element.onclick = () => reviewCandidates(curve);
  badges.set(curve.id, { element, curve, count, width: 0, height: 0 });
}

/**
 * The four places of a badge: right of its label, left of it, below it and above it.
 * @param {Box} label
 * @param {Badge} badge
 */
function spotsBeside({ left, top, right, bottom }, { width, height }) {
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  return [
    { x: right + GAP + width / 2, y },
    { x: left - GAP - width / 2, y },
    { x, y: bottom + GAP + height / 2 },
    { x, y: top - GAP - height / 2 },
  ];
}

/**
 * The indexes of those places, best first: in view, and covering the fewest dots.
 * @param {Box[]} boxes
 * @param {Scene} scene
 */
function rankSides(boxes, { camera, canvas, diagram }) {
  const dots = diagram?.items.map((item) => boxAt(camera.scale(item), DOT_SIZE)) ?? [];
  const costs = boxes.map((box) => {
    const isInView =
      box.left + camera.x > 0 && box.right + camera.x < canvas.clientWidth && box.top + camera.y > TOOLS_HEIGHT;
    return isInView ? dots.filter((dot) => overlaps(dot, box)).length : dots.length + 1;
  });
  return [...costs.keys()].sort((a, b) => costs[a] - costs[b]);
}

/** @param {Scene} scene */
export function enableBadges(scene) {
  const { labels } = scene;
  /** @type {Record<number, number>} by curve */
  let counts = {};

  function show() {
    const curves = state.diagram?.curves.filter(({ id }) => counts[id] > 0 && id !== state.suggested?.curve?.id) ?? [];
    for (const [id, { element }] of badges) {
      if (curves.some((curve) => curve.id === id)) continue;
      element.remove();
      badges.delete(id);
    }
    for (const curve of curves) showBadge(curve, counts[curve.id]);
    for (const badge of badges.values())
      [badge.width, badge.height] = [badge.element.offsetWidth, badge.element.offsetHeight];
    labels.place();
  }

  // A badge that would cover a label or leave the view waits for a closer look. The curve's bar and menu offer the same.
  labels.onPlace = (labelBoxes) => {
    for (const [id, badge] of badges) {
      const label = labelBoxes.get(id);
      const others = [...labels.boxes.filter((box) => box !== label), ...labels.bars];
      const spots = label ? spotsBeside(label, badge) : [];
      const boxes = spots.map((spot) => boxAt(spot, badge.width, badge.height));
      badge.sides ??= rankSides(boxes, scene); // not at every frame of a zoom
      const fits = (/** @type {Box} */ box) => box && encloses(scene.camera.view, box) && isClearOf(box, others);
      const spot = spots[badge.sides.find((side) => fits(boxes[side])) ?? -1];
      setVisible(badge.element, Boolean(spot));
      if (!spot) continue;
      moveTo(badge.element, spot);
      labels.boxes.push(boxAt(spot, badge.width, badge.height));
    }
  };

  const refresher = new Refresher(async (isStale) => {
    const { diagram } = state;
    const answer = diagram?.curves.length
      ? await api("GET", `/api/diagrams/${diagram.id}/candidates/`)
      : { counts: {} };
    if (isStale()) return;
    counts = answer.counts;
    show();
    layer.dataset.counts = "current";
  }, PAUSE_MS);

  watch(["libraryVersion"], () => {
    layer.dataset.counts = "stale";
    refresher.request();
  });
  watch(["diagram", "suggested"], () => {
    const { kind, curve, total = 0 } = state.suggested ?? {};
    if (curve && kind === "candidates") counts[curve.id] = total;
    if (badges.size > 0 || Object.values(counts).some(Boolean)) show();
  });
  // A press on a badge is not a press on the zone under it, but a finger pans from there too.
  layer.addEventListener("pointerdown", (event) => event.pointerType === "touch" || event.stopPropagation());
  layer.addEventListener("dblclick", (event) => event.stopPropagation());
}
