/** How long a button says what it has done. */
const FEEDBACK_MS = 2000;

/**
 * The text is left selected in the field as well, since a page served over plain HTTP has no clipboard.
 * @param {HTMLElement} button
 * @param {HTMLInputElement} field
 * @param {string} text
 */
export function copyOnClick(button, field, text) {
  const label = button.textContent;
  button.addEventListener("click", async () => {
    field.value = text;
    field.select();
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = "Copied";
    } catch {
      button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
    }
    setTimeout(() => button.replaceChildren(label), FEEDBACK_MS);
  });
}
