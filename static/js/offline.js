/** The script inside an offline file: search, and picking a zone. It can import nothing. */

const field = document.querySelector("input");
const zones = document.querySelector("select");
const tally = document.querySelector("output");

/** @param {string} text */
const fold = (text) =>
  text
    .normalize("NFKD")
    .replace(/\p{Mn}/gu, "")
    .toLowerCase()
    .toUpperCase();

const sections = [...document.querySelectorAll("section")].map((section) => ({
  section,
  rows: [...section.querySelectorAll("li")].map((row) => {
    const url = row.querySelector("a")?.getAttribute("href");
    const words = [".title", ".description"].map((part) => row.querySelector(part)?.textContent);
    return { row, url, text: fold(`${words.join(" ")} ${url} ${section.dataset.tags}`) };
  }),
}));

function show() {
  if (!field || !zones || !tally) return;
  const words = fold(field.value).split(/\s+/);
  const shown = new Set();
  for (const { section, rows } of sections) {
    const isPicked = !zones.value || zones.value === section.dataset.tags;
    for (const { row, url, text } of rows) {
      row.hidden = !isPicked || !words.every((word) => text.includes(word));
      if (!row.hidden) shown.add(url);
    }
    section.hidden = rows.every(({ row }) => row.hidden);
  }
  for (const dot of document.querySelectorAll("svg a"))
    dot.classList.toggle("dim", !shown.has(dot.getAttribute("href")));
  tally.value = `${shown.size} shown`;
}

const figure = document.querySelector("figure");
figure?.addEventListener("click", ({ target, clientX, clientY }) => {
  if (!zones || (target instanceof Element && target.closest("a"))) return;
  // The picture's only translucent paths are the curves' fills, in the curves' order.
  const fills = [...figure.querySelectorAll("path")].filter((path) => path.hasAttribute("fill-opacity"));
  const point = new DOMPoint(clientX, clientY).matrixTransform(fills[0]?.getScreenCTM()?.inverse());
  const tags = figure.dataset.curves?.split(",").filter((_, index) => fills[index]?.isPointInFill(point));
  const isHere = (/** @type {string} */ key) => key.split(",").sort().join() === tags?.sort().join();
  zones.value = [...zones.options].map(({ value }) => value).find(isHere) ?? "";
  show();
});

document.querySelector("search")?.removeAttribute("hidden");
addEventListener("input", show);
show();

export {};
