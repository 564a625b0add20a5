/** The save window's choice of library. Tags, suggestions and diagrams all depend on it, so the window loads again. */

/**
 * @param {HTMLFormElement} form
 * @param {() => boolean} showsKnown whether the fields hold a stored bookmark, whose text must stay in its library
 */
export function enableLibraryChoice(form, showsKnown) {
  const choice = form.querySelector("#save-library");
  if (!(choice instanceof HTMLSelectElement)) return; // There is only one library.
  const typed = new Map();
  form.addEventListener("input", ({ target }) => {
    const isText =
      target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type === "text");
    if (isText && !showsKnown()) typed.set(target.name, target.value);
  });
  choice.addEventListener("change", () => {
    const query = new URLSearchParams(location.search);
    for (const [name, value] of typed) query.set(name, value);
    // A window with more than one page behind it could not close itself.
    location.replace(`${choice.value}?${query}`);
  });
}
