import assert from "node:assert/strict";
import { test } from "node:test";
import "./browser-globals.js";
import { ancestorsOf, rememberParent } from "../js/state/parents.js";

const diagrams = [
  { id: 1, scope: [], tags: ["go", "sql"] },
  { id: 2, scope: ["go"], tags: ["sql"] },
  { id: 3, scope: [], tags: ["art"] },
];
const ancestors = (id, scope) => ancestorsOf({ id, scope }, diagrams).map((diagram) => diagram.id);

test("the nearest parent is taken, and the outermost comes first", () => {
  assert.deepEqual(ancestors(10, ["go", "sql"]), [1, 2]);
  assert.deepEqual(ancestors(11, ["go", "art"]), []);
});

test("a remembered parent wins, as long as it is still a parent", () => {
  rememberParent(12, 1);
  assert.deepEqual(ancestors(12, ["go", "sql"]), [1]);
  rememberParent(12, 3);
  assert.deepEqual(ancestors(12, ["go", "sql"]), [1, 2]);
});
