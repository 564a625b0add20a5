/** The parts of the import page, by their ids. */

/**
 * @template {HTMLElement} T
 * @param {string} name the id, without "import-"
 * @param {new () => T} type
 * @returns {T}
 */
export function typedPart(name, type) {
  const element = document.getElementById(`import-${name}`);
  if (!(element instanceof type)) throw new Error(`The page lacks #import-${name}.`);
  return element;
}

/** @param {string} name the id, without "import-" */
export function part(name) {
  return typedPart(name, HTMLElement);
}
