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

/**
 * A page served over plain HTTP has no clipboard, and copies by the older command.
 * @param {string} text
 * @returns {Promise<boolean>} whether it was copied
 */
export async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (/** @type {ClipboardEvent} */ event) => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return isCopied;
  }
}
