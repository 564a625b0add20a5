import assert from "node:assert/strict";

/** Adding 0 turns -0 into 0. */
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, part) => (typeof part === "number" ? Math.round(part * 1e6) / 1e6 + 0 : part)));

/** Like deepEqual, with numbers compared to six decimal places. */
export function assertNear(actual, expected) {
  assert.deepEqual(rounded(actual), rounded(expected));
}
