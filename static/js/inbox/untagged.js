/** How other pages learn whether to point to the inbox. */

import { api } from "../api.js";

/** @returns {Promise<number>} 0 if it cannot be told, since the pointer is only a convenience */
export function countUntagged() {
  return api("GET", "/api/bookmarks/?q=!untagged&limit=1").then(
    ({ count }) => count,
    () => 0,
  );
}
