import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import "./browser-globals.js";
import { ViewCache } from "../js/map/view/view-cache.js";

const placeOf = (island) => ({ island, open: [] });
const needsOf = (islands, hasDots = false) => [...islands].map((island) => ({ place: placeOf(island), hasDots }));

function newCache() {
  const requests = [];
  const view = (spot, dots) => new Promise((answer, refuse) => requests.push({ ...spot, dots, answer, refuse }));
  const asked = () => requests.map(({ island }) => island).join("");
  return { cache: new ViewCache({ view }, () => {}), requests, asked };
}

test("views are fetched three at a time, and those no longer needed not at all", async () => {
  const { cache, requests, asked } = newCache();
  cache.want(needsOf("abcde"));
  assert.equal(asked(), "abc");
  cache.want(needsOf("abce"));
  requests[0].answer({ items: [] });
  await tick();
  assert.equal(asked(), "abce");
});

test("after a change a view is shown until the next has come, and is fetched only when needed", async () => {
  const { cache, requests, asked } = newCache();
  cache.want(needsOf("ab"));
  for (const { answer } of requests) answer({ name: "old" });
  await tick();
  cache.outdate();
  cache.want(needsOf("a"));
  assert.deepEqual([asked(), cache.at(placeOf("a")).name], ["aba", "old"]);
  requests[2].answer({ name: "new" });
  await tick();
  assert.equal(cache.at(placeOf("a")).name, "new");
});

test("an answer that was on its way during a change is asked for again", async () => {
  const { cache, requests, asked } = newCache();
  cache.want(needsOf("a"));
  cache.outdate();
  requests[0].answer({});
  await tick();
  assert.equal(asked(), "aa");
});

test("a late answer without dots does not replace one with a bookmark's dot", async () => {
  const { cache, requests } = newCache();
  cache.want(needsOf("a"));
  const loading = cache.load({ ...placeOf("a"), bookmark: 7 });
  assert.deepEqual([requests[0].dots, requests[1].bookmark], [0, 7]);
  requests[1].answer({ items: [{ id: 7 }] });
  await loading;
  requests[0].answer({ items: [] });
  await tick();
  assert.deepEqual(cache.at(placeOf("a")).items, [{ id: 7 }]);
});

test("a place that is gone is not asked for again", async () => {
  const { cache, requests, asked } = newCache();
  cache.want(needsOf("a"));
  requests[0].refuse({ status: 404 });
  await tick();
  cache.want(needsOf("a"));
  assert.deepEqual([asked(), cache.isBusy], ["a", false]);
});
