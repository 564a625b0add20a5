/** The sync page. Runs belong to the server, so the page only asks how they stand. */

import { api, explain } from "../api.js";
import { find, showText } from "../ui/dom.js";
import { Card } from "./card.js";
import { isFormOpen, openForm, startForm } from "./form.js";

/** @import {Connection} from "./words.js" */

/** Milliseconds between two looks: often enough for a bar to move, and otherwise to notice a scheduled run. */
const PAUSE_RUNNING = 500;
const PAUSE_IDLE = 10_000;

const addButton = find("#sync-add");
/** @type {Map<number, Card>} */
const cards = new Map();
let timer = 0;
let looking = Promise.resolve();

/** Looks are taken in turn, so that an old answer never replaces a newer one. */
function refresh() {
  looking = looking.then(look);
  return looking;
}

async function look() {
  clearTimeout(timer);
  let pause = PAUSE_IDLE;
  try {
    const connections = await fetchConnections();
    await showConnections(connections);
    showText(find("#sync-error"), "");
    if (connections.some(({ running }) => running) && !document.hidden) pause = PAUSE_RUNNING;
  } catch (error) {
    showText(find("#sync-error"), explain(error));
  }
  timer = setTimeout(refresh, pause);
}

async function fetchConnections() {
  /** @type {Connection[]} */
  const connections = [];
  for (;;) {
    const { results, next } = await api("GET", `/api/connections/?offset=${connections.length}`);
    connections.push(...results);
    if (!next) return connections;
  }
}

/** @param {Connection[]} connections */
async function showConnections(connections) {
  for (const [id, card] of cards) {
    if (connections.some((connection) => connection.id === id)) continue;
    card.element.remove();
    cards.delete(id);
  }
  for (const connection of connections) {
    const card = cards.get(connection.id) ?? new Card(connection, refresh);
    cards.set(connection.id, card);
    await card.show(connection);
    if (!card.element.isConnected) find("#sync-cards").append(card.element);
  }
  addButton.hidden = cards.size === 0;
  if (cards.size === 0 && !isFormOpen()) openForm({ closable: false });
}

startForm(async (saved) => {
  await refresh();
  const card = saved && cards.get(saved.id);
  (card ? find("h2", card.element) : addButton).focus();
  // A preview made under the old settings must not be what gets approved.
  card?.press(saved?.last_run?.needs_approval ? "preview" : "test");
});
addButton.addEventListener("click", () => openForm());
document.addEventListener("visibilitychange", refresh);
refresh();
