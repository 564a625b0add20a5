import assert from "node:assert/strict";
import { test } from "node:test";
import "./browser-globals.js";
import { coastOf, discAround, fitInto, geometryOf, project } from "../js/map/view/fitting.js";
import { discsTo, flightBetween, overview, shotOf } from "../js/map/view/flight.js";
import { hitIn } from "../js/map/view/hit-testing.js";
import { placeIn, withPlace } from "../js/map/view/places.js";
import { placeAt, survey } from "../js/map/view/regions.js";
import { compose } from "../js/map/view/scene.js";
import { boxAt, distance, encloses, overlaps, surrounds } from "../js/view/shape.js";
import { circle, island, measure, nested, outlookAt, screen } from "./map-fixtures.js";
import { assertNear } from "./near.js";

const kitchen = island("kitchen", 0, 0, 100);
const garden = island("garden", 300, 0, 50);

function sceneAt(shot, islands = [kitchen, garden], more = {}) {
  const outlook = { ...outlookAt(shot), ...more };
  const { regions, needs } = survey(islands, outlook);
  return { ...compose(regions, { ...outlook, measure, bars: [], search: null }), needs, outlook };
}

function shotAt(open, bookmark, size = screen) {
  const { viewAt } = outlookAt({ x: 0, y: 0, zoom: 1 });
  return shotOf(discsTo(kitchen, open, viewAt), viewAt({ open }), bookmark, size);
}

test("the disc round some points holds them all, and is nearly the smallest", () => {
  const corners = [90, 210, 330].map((angle) => (angle * Math.PI) / 180);
  const points = corners.map((turn) => ({ x: 7 + 100 * Math.cos(turn), y: 100 * Math.sin(turn) }));
  const disc = discAround(points);
  assert.ok(points.every((point) => distance(point, disc) <= disc.radius));
  assert.ok(disc.radius < 102, `the radius is ${disc.radius}`);
});

test("curves lie within the coast, and the coast within the disc", () => {
  const view = { curves: [circle("a", 0, 0, 90), circle("b", 400, 30, 40), circle("c", 150, 200, 15)] };
  const disc = { x: 50, y: -20, radius: 200 };
  const coast = coastOf(view, disc);
  const { rings } = geometryOf(view);
  assert.ok(rings.flat().every((point) => surrounds(coast, project(fitInto(view, disc), point))));
  assert.ok(coast.every((point) => distance(point, disc) <= disc.radius + 1e-9));
});

test("a view lies in the same place with and without its dots", () => {
  assert.deepEqual(fitInto({ ...nested(), items: [] }, kitchen), fitInto(nested(), kitchen));
});

test("from afar islands are names, and their curves are fetched without dots, the largest first", () => {
  const { names, labels, regions, needs } = sceneAt({ x: 100, y: 0, zoom: 1 }, [garden, kitchen]);
  assert.deepEqual(
    names.map(({ rows }) => rows.map(({ text }) => text).join(" ")),
    ["kitchen 91", "garden 91"],
  );
  assert.deepEqual([labels, regions.flatMap(({ dots }) => dots)], [[], []]);
  assert.deepEqual(
    needs.map(({ place, hasDots }) => `${place.island} ${hasDots}`),
    ["kitchen false", "garden false"],
  );
});

test("an island that is flown to shows labels and dots, with its zones shut and without parked dots", () => {
  const { regions, labels } = sceneAt(shotAt([]), [kitchen]);
  assert.equal(regions.length, 1);
  assert.deepEqual(labels.map(({ text }) => text).sort(), ["bread", "food"]);
  assert.deepEqual(
    regions[0].dots.map(({ item }) => item.id),
    [1, 2],
  );
});

test("a zone that is flown to is open on any screen, and hands its dots to its own diagram", () => {
  for (const size of [screen, { width: 390, height: 700 }]) {
    const shot = shotAt([["food"]], undefined, size);
    const { regions } = sceneAt(shot, [kitchen], { screen: size });
    assert.deepEqual(
      regions.map(({ dots }) => dots.some(({ item }) => item.id === 1)),
      [false, true],
    );
    const middle = { x: shot.x * shot.zoom, y: shot.y * shot.zoom };
    assert.deepEqual(placeAt(regions, middle, size), { island: "kitchen", open: [["food"]] });
  }
});

test("a zone keeps its dots while its room is out of sight", () => {
  const zoom = 3 * shotAt([["food"]]).zoom;
  const everywhere = { area: boxAt({ x: 0, y: 0 }, 1e6) };
  assert.equal(sceneAt({ x: 70, y: 0, zoom }, [kitchen], everywhere).regions.length, 1);
  assert.equal(sceneAt({ x: 0, y: 0, zoom }, [kitchen], everywhere).regions.length, 2);
});

test("no two names overlap in a crowd, and a long name leaves its neighbours theirs", () => {
  const name = "international relations, diplomacy, treaties";
  const crowd = Array.from({ length: 60 }, (_, n) => island(`${n}`, (n % 10) * 96, Math.floor(n / 10) * 96, 46, name));
  for (const zoom of [0.3, 0.6, 1]) {
    const { names } = sceneAt({ x: 430, y: 240, zoom }, crowd);
    assert.ok(names.length >= (zoom === 1 ? 60 : 10), `${names.length} names at ${zoom}`);
    assert.ok(names.every((one) => names.every((other) => one === other || !overlaps(one, other))));
  }
});

test("a hit finds the dot, the zone or the hole in it, the label, and the sea", () => {
  const scene = sceneAt(shotAt([]));
  const at = (x, y) => hitIn(scene, project(scene.regions[0].fit, { x, y }));
  assert.deepEqual([at(801, 601).item.id, at(801, 601).zone.tags], [1, ["food"]]);
  assert.deepEqual([at(1000, 800).item, at(1000, 800).zone.tags], [null, ["food"]]);
  assert.deepEqual(at(1250, 470).zone.tags, ["bread", "food"]);
  assert.equal(at(1250, 400).curve.label, "bread");
  assert.deepEqual([at(1000, 925).island, at(1000, 925).zone], ["kitchen", null]);
  assert.equal(at(1450, 950), null);
});

test("a hit in an opened zone is in that zone's own view", () => {
  const scene = sceneAt(shotAt([["food"]]), [kitchen]);
  const at = (x, y) => hitIn(scene, project(scene.regions[1].fit, { x, y }));
  assert.deepEqual([at(0, 60).open, at(0, 60).zone.tags], [[["food"]], ["soup"]]);
  assert.deepEqual([at(-220, 0).open, at(-220, 0).zone.tags], [[["food"]], []]);
  assert.deepEqual([at(330, 0).open, at(330, 0).zone.tags], [[], ["food"]]);
});

test("the overview shows every island whole", () => {
  const { regions, outlook } = sceneAt(overview([kitchen, garden], screen));
  assert.equal(regions.filter(({ disc }) => encloses(outlook.view, boxAt(disc, 2 * disc.radius))).length, 2);
});

test("on an upright phone a crowded map runs off the sides, but not off the top", () => {
  const crowd = Array.from({ length: 60 }, (_, n) => island(`${n}`, (n % 15) * 100, Math.floor(n / 15) * 100, 50));
  const { zoom } = overview(crowd, { width: 400, height: 700 });
  assertNear(1500 * zoom, 1.4 * 380);
  assertNear(400 * overview(crowd, { width: 400, height: 120 }).zoom, 114);
});

test("a bookmark that is flown to is an icon in the middle", () => {
  const shot = shotAt([], 2);
  const dot = sceneAt(shot).regions[0].dots.find(({ item }) => item.id === 2);
  assertNear([dot.x, dot.y], [shot.x * shot.zoom, shot.y * shot.zoom]);
  assert.ok(dot.size > 0);
});

test("a flight joins its ends, and draws back between distant ones", () => {
  const from = { x: 0, y: 0, zoom: 8 };
  const to = { x: 900, y: 0, zoom: 8 };
  const { at } = flightBetween(from, to, screen);
  assert.deepEqual([at(0), at(1)], [from, to]);
  assert.ok(900 * at(0.5).zoom <= screen.width);
});

test("a place survives the address, whatever its tags, and leaves the other fields", () => {
  const place = { island: "topic-3", open: [["c++", "a & b"], [], ["日本語"]] };
  const fields = new URLSearchParams(`${withPlace(new URLSearchParams("island=other&open=x&q=tea"), place)}`);
  assert.deepEqual([placeIn(fields), fields.get("q")], [place, "tea"]);
});
