/** A person's initials on a colour that is theirs on every page and for everybody. */

/** Hues far enough apart to be told from each other. */
const HUES = [25, 55, 95, 140, 170, 205, 240, 270, 305, 345];

/** @param {string} name such as "ada", "ada.lovelace" or "ada@example.org" */
function initialsOf(name) {
  const words = name.split("@")[0].match(/[\p{L}\p{N}]+/gu) ?? [name];
  const [first, second = ""] = words.length > 1 ? words.map((word) => [...word][0].toUpperCase()) : [...words[0]];
  return first.toUpperCase() + second;
}

/** @param {string} name */
function hueOf(name) {
  const hash = [...name].reduce((sum, letter) => (sum * 31 + (letter.codePointAt(0) ?? 0)) % 65521, 0);
  return HUES[hash % HUES.length];
}

/** @param {string} name empty for the server and for a removed account */
export function avatarOf(name) {
  const avatar = document.createElement("span");
  avatar.className = name ? "avatar" : "avatar nobody";
  avatar.ariaHidden = "true";
  if (!name) return avatar;
  avatar.dataset.letters = initialsOf(name);
  avatar.style.setProperty("--hue", String(hueOf(name)));
  return avatar;
}
