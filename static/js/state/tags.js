/** The library's tags, fetched when completion needs them. */

import { api } from "../api.js";
import { report } from "../ui/toast.js";
import { watch } from "./state.js";
import { fetchList } from "./sync.js";

/** @import {RelatedTag, Tag} from "../types.js" */

/** About three lines of chips. */
const MAX_RELATED = 10;

/** @type {Promise<Tag[]> | null} */
let cached = null;

watch(["libraryVersion"], () => {
  cached = null;
});

/** The commonest first. If they cannot be had there are none, and a name can still be typed. */
export function allTags() {
  cached ??= fetchList("/api/tags/", new URLSearchParams({ sort: "count" })).then(
    ({ results }) => results,
    (error) => {
      cached = null;
      report(error);
      return [];
    },
  );
  return cached;
}

/**
 * The tags that best go with these, or the commonest. They are only a help, so a failure just gives none.
 * @param {string[]} tags
 * @param {string[]} scope
 * @returns {Promise<RelatedTag[]>}
 */
export async function relatedTags(tags, scope) {
  const query = new URLSearchParams([...tags.map((tag) => ["tag", tag]), ...scope.map((tag) => ["scope", tag])]);
  const list = await api("GET", `/api/tags/related/?limit=${MAX_RELATED}&${query}`).catch(() => null);
  return list?.results ?? [];
}
