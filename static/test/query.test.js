import assert from "node:assert/strict";
import { test } from "node:test";
import {
  requiresFolder,
  requiresTag,
  tagAt,
  tagTerm,
  toggleFolder,
  toggleTag,
  toggleZone,
  withRequirement,
} from "../js/find/query.js";

test("a tag is quoted only if the search would split it", () => {
  assert.equal(tagTerm("c++"), "#c++");
  assert.equal(tagTerm("web design"), '#"web design"');
  assert.equal(tagTerm("f(x)"), '#"f(x)"');
  assert.equal(tagTerm("'90s"), `#"'90s"`);
  assert.equal(tagTerm('a"b\\c'), '#"a\\"b\\\\c"');
});

test("toggling a tag adds or removes it, and keeps the rest", () => {
  assert.equal(toggleTag("", "go"), "#go");
  assert.equal(toggleTag('"error handling"', "go"), '"error handling" #go');
  assert.equal(toggleTag("#go and #sql", "go"), "#sql");
  assert.equal(toggleTag("not #go", "go"), "not #go #go");
});

test("a required tag is found in any case, and one among alternatives is not required", () => {
  assert.equal(toggleTag("#GO parser", "go"), "parser");
  assert.deepEqual(
    ["#Go", "#go or #sql", "-#go", "not #go", "#golang"].map((query) => requiresTag(query, "go")),
    [true, false, false, false, false],
  );
  assert.equal(withRequirement("a or b", "!unread"), "(a or b) !unread");
  assert.equal(withRequirement("!unread", "!unread"), "!unread");
});

test("alternatives are bracketed while a tag is required beside them", () => {
  assert.equal(toggleTag("a or b", "go"), "(a or b) #go");
  assert.equal(toggleTag("(a or b) #go", "go"), "a or b");
});

test("zones are alternatives to each other", () => {
  const drawn = ["go", "sql"];
  assert.equal(toggleZone("", ["go"], drawn), "(#go not #sql)");
  assert.equal(toggleZone("(#go not #sql)", drawn, drawn), "(#go not #sql) or (#go #sql)");
  assert.equal(toggleZone("orm (#go not #sql)", drawn, drawn), "orm ((#go not #sql) or (#go #sql))");
  assert.equal(toggleZone("orm ((#go not #sql) or (#go #sql))", ["go"], drawn), "orm (#go #sql)");
  assert.equal(toggleZone("(not #go not #sql)", [], drawn), "");
});

test("the tag that ends at the caret is found, even in an open quote", () => {
  assert.deepEqual(tagAt("orm #sq", 7), { start: 4, name: "sq" });
  assert.deepEqual(tagAt('(#"web d', 8), { start: 1, name: "web d" });
  assert.deepEqual(tagAt('#"a\\"b"', 7), { start: 0, name: 'a"b' });
  assert.equal(tagAt("orm #sq", 3), null);
  assert.equal(tagAt("orm #sq", 6), null);
});

test("a minus stays with what it excludes", () => {
  assert.equal(toggleTag('-(a or b) -#"c d" “e or f”', "go"), '-(a or b) -#"c d" “e or f” #go');
  assert.deepEqual(tagAt("a -#g", 5), { start: 3, name: "g" });
});

test("a folder takes the place of another, and a second choice takes it out", () => {
  const query = toggleFolder("tea folder:Work", 'Food or "drink" (old)/misc');
  assert.equal(query, 'tea folder:"Food or \\"drink\\" (old)/misc"');
  assert.ok(requiresFolder(query, 'Food or "drink" (old)/misc'));
  assert.equal(toggleFolder(query, 'Food or "drink" (old)/misc'), "tea");
});
