/** A small map for the tests of its view. */

const ring = (x, y, radius) =>
  Array.from({ length: 48 }, (_, step) => (2 * Math.PI * step) / 48).map((turn) => [
    x + radius * Math.cos(turn),
    y + radius * Math.sin(turn),
  ]);

export const circle = (label, cx, cy, radius) => ({
  label,
  colour: "#0072b2",
  count: 10,
  label_at: [cx, cy - radius],
  ellipse: { cx, cy, rx: radius, ry: radius, angle: 0 },
});

const zone = (tags, outline, centre, room, more) => {
  return { tags, outline, centre, room, area: Math.PI * room ** 2, count: 1, shown: 1, ...more };
};

/** A large curve with a small one inside it. The zone between them opens. */
export const nested = () => ({
  spacing: 30,
  curves: [circle("food", 1000, 500, 400), circle("bread", 1250, 500, 100)],
  zones: [
    zone(["food"], [ring(1000, 500, 400), ring(1250, 500, 100)], [870, 500], 270, { count: 90, opens: true }),
    zone(["bread", "food"], [ring(1250, 500, 100)], [1250, 500], 100),
  ],
  tray: [],
  items: [
    { id: 1, x: 800, y: 600, tags: ["food"] },
    { id: 2, x: 1250, y: 540, tags: ["bread", "food"] },
    { id: 3, x: 1390, y: 690, tags: [] },
  ],
});

/** What is inside that zone: one curve, and round it an outer zone. */
export const inside = () => ({
  spacing: 30,
  disc: { x: 0, y: 0, radius: 300 },
  curves: [circle("soup", 0, 0, 150)],
  zones: [zone(["soup"], [ring(0, 0, 150)], [0, 0], 150)],
  outer: zone([], [ring(0, 0, 300), ring(0, 0, 150)], [225, 0], 75),
  tray: [],
  items: [{ id: 1, x: 0, y: 220, tags: [] }],
});

export const island = (id, x, y, radius, name = id) => ({ id, kind: "topic", name, tags: [], count: 91, x, y, radius });

export const screen = { width: 1000, height: 800 };

/** What the screen sees of a map whose islands all have these two views. */
export function outlookAt({ x, y, zoom }) {
  const [left, top] = [x * zoom - screen.width / 2, y * zoom - screen.height / 2];
  const view = { left, top, right: left + screen.width, bottom: top + screen.height };
  const views = [nested(), inside()];
  return { zoom, view, area: view, screen, viewAt: ({ open }) => views[open.length] ?? null };
}

export const measure = (text, size) => 0.6 * size * text.length;
