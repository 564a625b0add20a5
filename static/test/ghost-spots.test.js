import assert from "node:assert/strict";
import { test } from "node:test";
import { keepSpots } from "../js/suggest/spots.js";

/** @type {(id: number, zone: string, x: number) => import("../js/types.js").Suggestion} */
const ghost = (id, zone, x) => ({ id, reason: "", zone: [zone], at: [x, 0] });

test("ghosts keep their spots within a zone, and a new one keeps away from them", () => {
  const shown = new Map([ghost(1, "a", 0), ghost(2, "a", 50), ghost(3, "a", 20)].map((entry) => [entry.id, entry]));
  const fresh = [ghost(4, "a", 1), ghost(1, "a", 49), ghost(2, "a", 100), ghost(3, "b", 300)];
  keepSpots(fresh, shown);
  assert.deepEqual(
    fresh.map(({ at }) => at?.[0]),
    [100, 0, 50, 300],
  );
});
