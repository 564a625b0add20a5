/** The library page: joins the map and the scene to the state, the gestures and the panels. */

import { enableMover } from "./access/mover.js";
import { enableUnsaved } from "./access/unsaved.js";
import { enableZoneList } from "./access/zone-list.js";
import { enableActions } from "./actions.js";
import { explain } from "./api.js";
import { currentDraft, enableDrafts } from "./edit/draft.js";
import { enableHandles } from "./edit/handles.js";
import { enableNaming } from "./edit/naming.js";
import { enableOffer } from "./edit/tag-enclosed.js";
import { enableAddress } from "./find/address.js";
import { enableBulk } from "./find/bulk.js";
import { enableMatches } from "./find/matches.js";
import { enableTraySearch } from "./find/shift-click.js";
import { carryingTrayEntry } from "./gestures/dragging.js";
import { enableLinkDrops } from "./gestures/links.js";
import { enableNudging } from "./gestures/nudging.js";
import { enablePasting } from "./gestures/pasting.js";
import { enablePointing } from "./gestures/pointing.js";
import { enableMap } from "./map/home.js";
import { enableMapArrows } from "./map/keys.js";
import { canEdit } from "./membership.js";
import { enableBreadcrumb } from "./panels/breadcrumb.js";
import { enableGuidance } from "./panels/guidance.js";
import { enableLibrary } from "./panels/library.js";
import { enableBookmarkBar, enableCurveBar } from "./panels/selection-bars.js";
import { focusStage } from "./panels/stage.js";
import { enableSwitcher } from "./panels/switcher.js";
import { enableTray } from "./panels/tray.js";
import { enableZoneBar } from "./panels/zone-bar.js";
import { diagramInAddress } from "./state/diagrams.js";
import { followChanges } from "./state/follow.js";
import { litZones } from "./state/selection.js";
import { state, watch } from "./state/state.js";
import { openDiagram } from "./state/sync.js";
import { enableBadges } from "./suggest/badges.js";
import { enableGhosts } from "./suggest/ghost-bar.js";
import { enableMentionOffer } from "./suggest/mentions.js";
import { enableReview } from "./suggest/review.js";
import { pointInboxAt, refreshInboxCount } from "./topbar.js";
import { find } from "./ui/dom.js";
import { bookmarkCount } from "./ui/text.js";
import { toast } from "./ui/toast.js";
import { enableHover } from "./view/hover.js";
import { MORPH_MS } from "./view/morph.js";
import { enableNavigation } from "./view/navigation.js";
import { enableReveal } from "./view/reveal.js";
import { Scene } from "./view/scene.js";
import { markTray } from "./view/tray.js";

const scene = new Scene(find("#canvas"));

function showDiagram() {
  const { diagram } = state;
  // The first diagram is made in the middle of a gesture, and the view must not shift under it.
  const isMadeOnDemand = !scene.diagram && diagram?.curves.length === 0 && diagram.items.length === 0;
  const isAnother = diagram?.id !== scene.diagram?.id;
  const moved = scene.render(diagram, !currentDraft());
  if (isAnother && !isMadeOnDemand) scene.fit(false);
  // The camera follows a layout, done or undone. It stays where it was put while a single curve goes back.
  // Somebody else's layout does not take it from where this person has put it.
  else if (moved > (state.isWorking ? 0 : 1) && (scene.camera.isFitted || !state.isFromElsewhere))
    scene.fit(true, MORPH_MS);
  currentDraft()?.draw();
}

function showSelection() {
  const zones = litZones();
  scene.zones.mark("lit", zones);
  markTray("lit", zones);
  scene.dots.mark("picked", state.picked.keys());
  scene.curves.mark("selected", [state.curveId]);
  scene.labels.select(state.curveId);
}

/** @param {number} [id] */
function load(id) {
  openDiagram(id).catch((error) => {
    const isLoggedOut = error.status === 401;
    if (isLoggedOut) location.reload();
    else toast(explain(error), { isError: true, action: { label: "Try again", run: () => load(id) } });
  });
}

// The tray comes first because it takes its room from the canvas, which the diagram is then fitted into.
enableTray((entry) => carryingTrayEntry(scene, entry));
watch(["diagram"], showDiagram);
watch(["diagram", "zone", "picked", "curveId"], showSelection);
watch(["diagram"], () => pointInboxAt(state.diagram?.id));
watch(["libraryVersion"], refreshInboxCount);

enableNavigation(scene.camera);
enableHover(scene, (count) => bookmarkCount(count) + (count > 1 ? " · Double-click to explore" : ""));
enableReveal(scene, ({ id }) => `/api/diagrams/${id}/dots/`);
enablePointing(scene);
enableNudging(scene);
enableDrafts(scene);
enableNaming(scene);
enableOffer();
enableMap();
enableMapArrows();
enableAddress();
enableReview();
enableGhosts(scene);
enableMentionOffer();
enableLibrary(scene);
enableMatches(scene);
enableTraySearch();
enableBulk();
enableCurveBar(scene);
enableBookmarkBar();
enableZoneBar();
enableSwitcher();
enableBreadcrumb();
enableActions(scene);
enableGuidance();
enableZoneList(scene);
enableMover(focusStage);
enableUnsaved();
if (canEdit) {
  enableLinkDrops(scene);
  enablePasting(scene);
  enableHandles(scene);
  enableBadges(scene);
}

for (const button of document.querySelectorAll("dialog .cancel")) {
  button.addEventListener("click", () => button.closest("dialog")?.close());
}

scene.fit(false);
load(diagramInAddress());
followChanges();
