import assert from "node:assert/strict";
import { test } from "node:test";
import { search } from "../js/visitor/search.js";

const links = [
  { title: "Café Straße", description: "Coffee in Berlin", url: "https://example.com/a", tags: ["travel"] },
  { title: "Time travel", description: "", url: "https://example.org/b#intro", tags: ["physics"] },
];
const found = (query) => search(links, query).map(({ title }) => title);

test("case and accents do not matter", () => {
  assert.deepEqual(found("CAFE strasse"), ["Café Straße"]);
});

test("every word must occur, in any field", () => {
  assert.deepEqual(found(" "), ["Café Straße", "Time travel"]);
  assert.deepEqual(found("travel example.org"), ["Time travel"]);
  assert.deepEqual(found("berlin physics"), []);
});

test("a word with # starts a tag, or occurs as it is", () => {
  assert.deepEqual(found("#trav"), ["Café Straße"]);
  assert.deepEqual(found("#ravel"), []);
  assert.deepEqual(found("#intro"), ["Time travel"]);
});

test("special letters, curly quotes, vowel marks and percent-encoding do not matter", () => {
  const link = {
    title: "It’s Wrocław, Ærø, Đakovo, kız, كَتَبَ",
    description: "",
    url: "https://a.example/%D0%B4%D0%BE%D0%BC%",
    tags: [],
  };
  for (const query of ["it's", "“wroclaw”", "aero dakovo kiz", "كتب", "дом", "%D0%B4"]) {
    assert.deepEqual(search([link], query), [link], query);
  }
});
