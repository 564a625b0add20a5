/** What the top bar gains from a script: the inbox's count, the list of libraries, and keys in the menus. */

import { WRITTEN } from "./api.js";
import { inLibrary } from "./base.js";
import { countUntagged } from "./inbox/untagged.js";
import { isTeam } from "./membership.js";
import { showNotice } from "./teams/notice.js";
import { watchMembership } from "./teams/standing.js";
import { enableLibrarySwitcher } from "./teams/switcher.js";
import { closest, find, showText } from "./ui/dom.js";

/** Gathers a burst of changes. */
const PAUSE_MS = 300;

const badge = find("#inbox-count");
const link = find("#places a:has(#inbox-count)");
const menus = ["#more-places", "#library-menu", ...(isTeam ? ["#people-list"] : [])].map((menu) => find(menu));
let timer = 0;
let latest = 0;

async function showCount() {
  const asked = ++latest;
  const count = await countUntagged();
  if (asked !== latest) return;
  showText(badge, count > 0 ? count.toLocaleString("en", { notation: "compact" }) : "");
  link.title = count > 0 ? `${count.toLocaleString("en")} untagged` : "";
}

/** For changes that the page hears of without having sent them through api.js. */
export function refreshInboxCount() {
  clearTimeout(timer);
  timer = setTimeout(showCount, PAUSE_MS);
}

/** @param {number | undefined} id the diagram that the inbox is to open beside */
export function pointInboxAt(id) {
  link.setAttribute("href", inLibrary(id ? `/inbox?diagram=${id}` : "/inbox"));
}

/**
 * While a menu is open, the page's own shortcuts rest. They would also keep Escape from closing it.
 * @param {KeyboardEvent} event
 */
function onKey(event) {
  const menu = menus.find((each) => each.matches(":popover-open"));
  if (!menu) return;
  event.stopImmediatePropagation();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const items = [...menu.querySelectorAll("a[href], button, :checked")].filter((item) => item instanceof HTMLElement);
  const at = items.findIndex((item) => item.matches(":focus"));
  items.at(at < 0 && step < 0 ? -1 : (at + step) % items.length)?.focus();
}

addEventListener("keydown", onKey, { capture: true });
addEventListener("focusin", ({ target }) => {
  for (const menu of menus) {
    if (!closest(target, `#${menu.id}, [popovertarget="${menu.id}"]`)) menu.togglePopover(false);
  }
});
for (const menu of menus) addEventListener("pagehide", () => menu.togglePopover(false));
addEventListener(WRITTEN, refreshInboxCount);
document.addEventListener("visibilitychange", () => document.hidden || refreshInboxCount());
showCount();
enableLibrarySwitcher();
showNotice();
if (isTeam) watchMembership();
