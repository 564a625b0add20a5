/** The library's tags, fetched when completion needs them. */

import { report } from "../ui/toast.js";
import { watch } from "./state.js";
import { fetchList } from "./sync.js";

/** @import {Tag} from "../types.js" */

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
