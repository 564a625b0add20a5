import "./browser-globals.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { gapsOf, iconSizeFor } from "../js/view/icon-sizes.js";
import { slideAlong, spotAtEdge } from "../js/view/label-slide.js";
import { Lines } from "../js/view/lines.js";
import { sampleOutline } from "../js/view/outline.js";
import { boxAt, distance, encloses, overlaps, surrounds } from "../js/view/shape.js";
import { placeTitles } from "../js/view/title-placement.js";

const ruler = () => 6;
const area = { left: -1000, top: -1000, right: 1000, bottom: 1000 };
const text = "A title that is long enough to need cutting short on most days";
const circle = (radius) => sampleOutline({ ellipse: { cx: 0, cy: 0, rx: radius, ry: radius, angle: 0 } });

function lattice(columns, rows, step, from = { x: 0, y: 0 }, firstId = 0) {
  return Array.from({ length: columns * rows }, (_, index) => {
    const [column, row] = [index % columns, Math.floor(index / columns)];
    const [x, y] = [from.x + (column + (row % 2) / 2) * step, from.y + row * step * 0.866];
    return { id: firstId + index, x, y, radius: step < 24 ? 4 : 10, text };
  });
}

function scattered(count, size) {
  let seed = count;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return (seed / 2147483647 - 0.5) * size;
  };
  return Array.from({ length: count }, (_, id) => {
    return { id, x: random(), y: random(), radius: 8, text: text.slice(0, 3 + (id % 60)) };
  });
}

test("twelve dots are all named, even in one huddle", () => {
  for (const step of [45, 60, 80, 150]) assert.equal(placeTitles(lattice(4, 3, step), { ruler, area }).size, 12, step);
});

test("room is judged dot by dot", () => {
  const crowd = lattice(10, 10, 14, { x: -65, y: -55 });
  const loners = lattice(2, 1, 200, { x: 400, y: 0 }, 100);
  const titles = placeTitles([...crowd, ...loners], { ruler, area, outlines: [circle(100)] });
  assert.deepEqual([...titles.keys()], [100, 101]);
  const sizes = gapsOf([...crowd, ...loners]).map(iconSizeFor);
  assert.deepEqual([new Set(sizes.slice(0, 100)), sizes.slice(100)], [new Set([0]), [20, 20]]);
});

test("gaps are those to the nearest point", () => {
  const points = scattered(200, 900);
  const gaps = gapsOf(points);
  for (const [index, point] of points.entries()) {
    const least = Math.min(...points.filter((other) => other !== point).map((other) => distance(point, other)));
    assert.ok(Math.abs(gaps[index] - least) < 1e-9);
  }
  assert.deepEqual(gapsOf([points[0]]), [Infinity]);
});

test("no title covers a dot, a label or another title, or leaves the view", () => {
  const view = { left: -460, top: -460, right: 460, bottom: 460 };
  const obstacles = [boxAt({ x: 0, y: 0 }, 200, 26), boxAt({ x: 300, y: -200 }, 90, 26)];
  for (const count of [20, 80, 300]) {
    const dots = scattered(count, 900);
    const titles = placeTitles(dots, { ruler, area, view, obstacles });
    assert.ok(titles.size >= 18, `${titles.size} of ${count}`);
    for (const [id, title] of titles) {
      const others = [...titles.values()].filter((other) => other !== title);
      const boxes = [...obstacles, ...others, ...dots.map((dot) => boxAt(dot, 2 * dot.radius))];
      assert.ok(!boxes.some((box) => overlaps(box, title)), `title ${id} of ${count}`);
      assert.ok(encloses(view, title));
      assert.ok(title.lines.every((line) => 6 * line.length <= title.width));
    }
  }
});

test("among many dots a title stays in its own zone", () => {
  const ring = circle(300);
  const dots = lattice(14, 16, 66, { x: -450, y: -450 });
  const inner = [...placeTitles(dots, { ruler, area, outlines: [ring] })].filter(([id]) => {
    return Math.hypot(dots[id].x, dots[id].y) < 340;
  });
  assert.ok(inner.length > 20);
  for (const [id, { left, top, right, bottom }] of inner) {
    const corners = [left, right].flatMap((x) => [top, bottom].map((y) => ({ x, y })));
    for (const corner of corners) assert.equal(surrounds(ring, corner), surrounds(ring, dots[id]));
  }
});

test("a pan changes no title that was shown", () => {
  const dots = scattered(300, 1600);
  const earlier = placeTitles(dots, { ruler, area: { ...area, right: 0 } });
  const later = placeTitles(dots.toReversed(), { ruler, area, earlier, isSameScale: true });
  assert.ok(later.size > earlier.size);
  for (const [id, title] of earlier) assert.deepEqual(later.get(id), title);
});

test("a title that has been edited is not kept", () => {
  const [dot] = lattice(1, 1, 100);
  const earlier = placeTitles([dot], { ruler, area });
  const later = placeTitles([{ ...dot, text: "Renamed" }], { ruler, area, earlier, isSameScale: true });
  assert.deepEqual(later.get(dot.id).lines, ["Renamed"]);
});

test("lines break between words, and never inside a letter", () => {
  const broken = (title, letters, rows) => new Lines(title, ruler).broken(6 * letters, rows).lines;
  assert.deepEqual(broken("  Effective \n Go ", 12, 2), ["Effective Go"]);
  assert.deepEqual(broken("The Architecture of Open Source", 14, 2), ["The", "Architecture…"]);
  assert.deepEqual(broken("Incomprehensibilities", 8, 2), ["Incompr…"]);
  assert.deepEqual(broken("example.org/a/path", 13, 2), ["example.org/", "a/path"]);
  assert.deepEqual(broken("日本語の題名です", 5, 2), ["日本語の題", "名です"]);
  assert.deepEqual(broken("👩‍👩‍👧👩‍👩‍👧👩‍👩‍👧", 2, 1), ["👩‍👩‍👧…"]);
});

test("a label slides along its outline into view, round what is in its way", () => {
  const [size, home, ring] = [{ width: 80, height: 24 }, { x: 0, y: -500 }, circle(500)];
  const view = { left: 200, top: -100, right: 900, bottom: 400 };
  const slide = (within, taken, crossingsAt = () => 0) => slideAlong(size, home, ring, within, taken, crossingsAt);
  const spot = slide(view, []);
  assert.ok(Math.abs(Math.hypot(spot.x, spot.y) - 500) < 1 && spot.y < -70);
  assert.ok(encloses(view, boxAt(spot, 80, 24)));
  const next = slide(view, [boxAt(spot, 80, 24)]);
  assert.ok(!overlaps(boxAt(spot, 80, 24), boxAt(next, 80, 24)));
  assert.ok(slide(view, [], ({ y }) => (y < 100 ? 1 : 0)).y >= 100);

  const grazed = { left: 495, top: -100, right: 900, bottom: 400 };
  assert.ok(encloses(grazed, boxAt(slide(grazed, []), 80, 24)));
  assert.equal(slide(boxAt({ x: 0, y: 0 }, 300), []), null);
});

test("the names of surrounding curves line up at the edge", () => {
  const view = boxAt({ x: 0, y: 0 }, 300);
  const taken = [];
  for (let count = 0; count < 8; count++) {
    const box = boxAt(spotAtEdge({ width: 80, height: 24 }, view, taken), 80, 24);
    assert.ok(encloses(view, box) && !taken.some((other) => overlaps(other, box)));
    taken.push(box);
  }
});
