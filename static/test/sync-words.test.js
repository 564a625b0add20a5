import assert from "node:assert/strict";
import { test } from "node:test";
import { describeMode, describePrivacy, describeRun, describeSchedule } from "../js/connections/words.js";

const connection = { kind: "pinboard", name: "pinboard", mode: "pull" };

test("a schedule uses the largest unit that divides it", () => {
  assert.deepEqual([0, 45, 3600, 5400, 172800].map(describeSchedule), [
    "Only when you ask",
    "Every 45 seconds",
    "Every hour",
    "Every 90 minutes",
    "Every 2 days",
  ]);
});

test("a connection is called by its service unless it has a name", () => {
  assert.equal(describeMode(connection), "From Pinboard to Eulermark only");
  assert.equal(describeMode({ ...connection, name: "Work", mode: "push" }), "From Eulermark to Work only");
});

test("only a preview says that no privacy changes", () => {
  const none = { private_here: 0, public_here: 0, private_there: 0, public_there: 0 };
  const said = (privacy, preview) => describePrivacy({ privacy, preview }, connection);
  assert.deepEqual(said(none, true), ["No bookmark would change its privacy."]);
  assert.deepEqual(said(none, false), []);
  assert.deepEqual(said({ ...none, public_there: 2 }, true), ["2 bookmarks would become public in Pinboard."]);
  assert.deepEqual(said({ ...none, private_here: 1 }, false), ["1 bookmark became private in Eulermark."]);
});

test("a run's outcome counts both sides, unless it failed or is unfinished", () => {
  const counts = { created: 1, changed: 2, deleted: 3 };
  const run = { started: "2020-01-01T00:00:00Z", finished: "2020-01-01T00:01:00Z", here: counts, there: counts };
  const outcome = (fields) => describeRun({ ...run, ...fields }).split(" · ")[1];
  assert.equal(outcome({}), "12 bookmarks synced");
  assert.equal(outcome({ error: "timeout" }), "stopped early");
  assert.equal(outcome({ finished: null }), "under way");
});
