/** The popover beside a curve that asks for a tag's name. */

import { drawnTags, state, watch } from "../state/state.js";
import { allTags } from "../state/tags.js";
import { Completion, fold } from "../ui/completion.js";
import { closest, find, findAs, float, floatBelow, showText } from "../ui/dom.js";
import { attempt, showError } from "../ui/form.js";
import { fillChoices } from "./tag-enclosed.js";

/** @import {Enclosed, Shape} from "../types.js" */
/** @import {Suggestion} from "../ui/completion.js" */
/** @import {Scene} from "../view/scene.js" */

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {string} button
 * @property {Shape | HTMLElement} place the popover stands beside a shape, or below an element
 * @property {(name: string, bookmarks: number[]) => Promise<void>} save
 * @property {string} [note]
 * @property {string} [name] the name so far
 * @property {() => Promise<Suggestion[]>} [suggest] every tag if left out
 * @property {boolean} [prefersKnown] whether Enter completes half a name
 * @property {Enclosed[]} [enclosed] dots to offer
 * @property {() => void} [onClose]
 */

const form = findAs("#naming", HTMLFormElement);
const input = findAs("#naming-input", HTMLInputElement);
const completion = new Completion(input, {
  // With dots on offer, there is more to decide than the name.
  onPick: () => find(".choices", form).hidden && form.requestSubmit(),
  onChange: showNovelty,
});
/** @type {Set<string> | null} the library's tags, folded; null if a new name is no surprise */
let known = null;

/** @type {{scene: Scene, question: Question, diagramId?: number, ticked: () => number[]} | null} */
let asked = null;

/**
 * @param {Scene} scene
 * @param {Question} question
 */
export async function askForName(scene, question) {
  close();
  const ticked = fillChoices(scene, find(".choices", form), question.enclosed ?? []);
  asked = { scene, question, ticked, diagramId: state.diagram?.id };
  find("label", form).textContent = question.title;
  find('[type="submit"]', form).textContent = question.button;
  showText(find(".note", form), question.note ?? "");
  showError(form, "");
  input.value = question.name ?? "";
  known = null;
  completion.offer([]);
  form.hidden = false;
  place();
  input.focus();
  input.select();

  const tags = await (question.suggest ?? allTags)();
  if (asked?.question !== question) return;
  const taken = [...drawnTags(), ...(state.diagram?.scope ?? [])];
  known = tags.length > 0 ? new Set([...tags.map(({ name }) => name), ...taken].map(fold)) : null;
  completion.offer(
    tags.filter(({ name }) => !taken.includes(name)),
    question.prefersKnown,
  );
  place();
}

/** Half a name, or a misspelt one, would make an empty curve. */
function showNovelty() {
  const name = completion.choice;
  const isNew = known !== null && name !== "" && !known.has(fold(name));
  showText(find(".is-new", form), isNew ? `“${name}” will be a new tag.` : "");
}

function place() {
  if (!asked) return;
  const { camera } = asked.scene;
  const anchor = asked.question.place;
  if (anchor instanceof HTMLElement) floatBelow(form, anchor);
  else float(form, camera.boxOf(anchor));
}

function close() {
  if (!asked) return;
  const { scene, question } = asked;
  asked = null;
  form.hidden = true;
  scene.dots.mark("offered", []);
  scene.canvas.focus();
  question.onClose?.();
}

/** @param {Scene} scene */
export function enableNaming(scene) {
  scene.camera.onChange(place);
  watch(["diagram"], () => asked?.diagramId !== state.diagram?.id && close());
  addEventListener("pointerdown", (event) => closest(event.target, "#naming") || close(), { capture: true });
  form.addEventListener("keydown", (event) => {
    event.stopPropagation();
    if (event.key === "Escape") close();
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!asked) return;
    const { question, ticked } = asked;
    const isSaved = await attempt(form, () => question.save(completion.choice, ticked()));
    if (asked?.question !== question) return;
    if (isSaved) close();
    else place();
  });
}
