/** Who is there, in the top bar of a team library, and a quiet sign of what the others have just done. */

import { api } from "../api.js";
import { inLibrary } from "../base.js";
import { followLibrary } from "../events.js";
import { accountName } from "../membership.js";
import { clone, find } from "../ui/dom.js";
import { avatarOf } from "./avatar.js";
import { fetchActivity, sentenceOf } from "./entries.js";

/** @import {Person} from "../events.js" */

/** More people than this are counted, and named in the list. */
const MOST_AVATARS = 4;
const SIGN_MS = 5000;
/** The sign waits for the change itself to be fetched, and gathers a burst. */
const SIGN_DELAY_MS = 200;
/** One's own steps may have followed the other's, so the newest entry alone would not do. */
const RECENT_ENTRIES = 5;

const button = find("#people");
const list = find("#people-list");
const sign = find("#latest-change");

/** @type {Person[]} */
let people = [{ user: accountName, diagram: 0 }];
/** @type {Map<number, string>} */
let diagramNames = new Map();
/** @type {number | null} the newest entry that has been read */
let readId = null;
let readTimer = 0;
let signTimer = 0;

function showAvatars() {
  const here = people.find(({ user }) => user === accountName)?.diagram;
  const others = people.filter(({ user }) => user !== accountName);
  const shown = [...others.slice(0, MOST_AVATARS - 1), { user: accountName, diagram: 0 }];
  const avatars = shown.map(({ user, diagram }) => {
    const avatar = avatarOf(user);
    avatar.dataset.user = user;
    avatar.classList.toggle("beside", diagram > 0 && diagram === here);
    return avatar;
  });
  const unshown = others.length + 1 - shown.length;
  if (unshown > 0) {
    const more = avatarOf("");
    more.dataset.letters = `+${unshown}`;
    avatars.push(more);
  }
  button.replaceChildren(...avatars);
  button.title = others.length > 0 ? `Here now: ${others.map(({ user }) => user).join(", ")}` : "Only you are here now";
  button.ariaLabel = button.title;
}

/** @param {Person} person */
function rowOf({ user, diagram }) {
  const row = clone("person-template");
  row.prepend(avatarOf(user));
  find("strong", row).textContent = user === accountName ? `${user} (you)` : user;
  const name = diagramNames.get(diagram);
  find(".muted", row).textContent = diagram
    ? name
      ? `Looking at “${name}”`
      : "Looking at a diagram"
    : "Not in a diagram";
  if (diagram) row.setAttribute("href", inLibrary(`/?diagram=${diagram}`));
  return row;
}

async function showList() {
  if (!list.matches(":popover-open")) return;
  const fill = () => find(".persons", list).replaceChildren(...people.map(rowOf));
  fill();
  /** @type {{results: {id: number, name: string}[]} | null} */
  const diagrams = await api("GET", "/api/diagrams/?limit=100000").catch(() => null); // the list does without names
  if (diagrams) diagramNames = new Map(diagrams.results.map(({ id, name }) => [id, name]));
  fill();
}

async function showLatestChange() {
  readTimer = 0;
  const recent = await fetchActivity(RECENT_ENTRIES).catch(() => null); // the page reports a lost connection itself
  if (!recent) return;
  const entry = recent.results.find(({ id, user }) => readId !== null && id > readId && user !== accountName);
  readId = Math.max(readId ?? 0, recent.results[0]?.id ?? 0);
  if (!entry) return;
  const words = document.createElement("span");
  words.append(...sentenceOf(entry));
  sign.replaceChildren(avatarOf(entry.user), words);
  sign.hidden = false;
  clearTimeout(signTimer);
  signTimer = setTimeout(() => sign.setAttribute("hidden", ""), SIGN_MS);
}

followLibrary({
  onPeople(there) {
    people = there;
    showAvatars();
    showList();
  },
  onVersion() {
    // The activity's own page shows the same, and more.
    if (readTimer || document.querySelector("#activity")) return;
    readTimer = setTimeout(showLatestChange, readId === null ? 0 : SIGN_DELAY_MS);
  },
});
document.querySelector("#stage")?.append(sign);
list.addEventListener("toggle", showList);
showAvatars();
