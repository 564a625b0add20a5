/** The rules page. */

import { inLibrary } from "../base.js";
import { canEdit } from "../membership.js";
import { isUndoKey, listAll, Steps } from "../tags/steps.js";
import { clone, closest, find, findAs, isTyping } from "../ui/dom.js";
import { bookmarkCount } from "../ui/text.js";
import { RuleEditor } from "./editor.js";
import { tagChips } from "./preview.js";

/** @import {Rule} from "./editor.js" */

const list = find("#rule-list");
const newButton = find("#rule-new");

async function load() {
  const [rules, tags] = await Promise.all([listAll("/api/searches/"), listAll("/api/tags/?sort=count")]);
  list.replaceChildren(...rules.map(rowOf));
  find("#no-rules").hidden = rules.length > 0;
  editor.offerTags(tags);
}

/** @param {Rule} rule */
function rowOf(rule) {
  const row = clone("rule-template");
  row.dataset.id = String(rule.id);
  find(".name", row).textContent = rule.name === rule.query ? "" : rule.name;
  const query = findAs(".query", HTMLAnchorElement, row);
  query.textContent = rule.query;
  query.href = inLibrary(`/?${new URLSearchParams({ q: rule.query })}`);
  find(".chips", row).append(...(rule.tags.length > 0 ? tagChips(rule.tags) : ["Adds no tags"]));
  const actions = { Apply: () => editor.confirm(rule), Edit: () => editor.open(rule), Delete: () => remove(rule) };
  for (const [verb, run] of Object.entries(actions)) {
    const button = find(`[data-do="${verb.toLowerCase()}"]`, row);
    button.ariaLabel = `${verb} ${rule.name}`;
    button.addEventListener("click", run);
  }
  find('[data-do="apply"]', row).hidden = rule.tags.length === 0;
  return row;
}

/** @param {Rule} rule */
function remove(rule) {
  return steps.run(async () => {
    await steps.write(["DELETE", `/api/searches/${rule.id}/`], `Deleted the rule “${rule.name}”`);
    await load();
    newButton.focus();
  });
}

const steps = new Steps(load);
const editor = new RuleEditor((id, fields, gaining) =>
  steps.hold(async () => {
    const rule = `the rule “${fields.name || fields.query}”`;
    const summary = fields.apply ? `Tagged ${bookmarkCount(gaining)} by ${rule}` : `Saved ${rule}`;
    const saved = await steps.write(
      id ? ["PATCH", `/api/searches/${id}/`, fields] : ["POST", "/api/searches/", fields],
      summary,
    );
    await load();
    // The rows are new, so the focus needs a new home once the dialog has closed.
    setTimeout(() => find(`[data-id="${saved.id}"] [data-do="edit"]`, list).focus());
  }),
);

newButton.addEventListener("click", () => editor.open({ id: 0, name: "", query: "", tags: [] }));
addEventListener("keydown", (event) => {
  if (closest(event.target, "dialog") || isTyping(event) || !isUndoKey(event)) return;
  event.preventDefault();
  steps.undo();
});

await steps.start();
const asked = new URLSearchParams(location.search);
const query = asked.get("q");
history.replaceState(null, "", location.pathname);
if (canEdit && query) editor.open({ id: 0, name: "", query, tags: [] });
else if (canEdit)
  list.querySelector(`[data-id="${Number(asked.get("edit"))}"] [data-do="edit"]`)?.dispatchEvent(new Event("click"));
