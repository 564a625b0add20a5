/**
 * A browser may refuse storage. The answer is then null, and what was chosen lasts as long as the page.
 * @template T
 * @param {(storage: Storage) => T} use
 */
export function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
