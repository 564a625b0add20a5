/** Breaking a title into lines. */

/** @typedef {(text: string) => number} Ruler gives the width of a text in pixels */

const ELLIPSIS = "…";
/** A line may end after one of these: a hyphen, a slash, or a letter of a script that puts no spaces between words. */
const BREAKS_AFTER =
  /[-/_\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\u3001\u3002\uff0c]/u;
/** No title shows more characters than this, so the rest need not be measured. */
const MAX_LENGTH = 160;

const segmenter = new Intl.Segmenter();

/**
 * What a line may be cut between. Segmenting is slow, so it is kept for letters made of several characters.
 * @param {string} text
 */
function lettersOf(text) {
  if (!/[\p{M}\p{RI}\p{Emoji_Modifier}\u200d]/u.test(text)) return [...text];
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/**
 * A ruler that measures each letter once, since measuring thousands of titles would take several frames.
 * @param {Ruler} measure
 * @returns {Ruler}
 */
export function rulerOf(measure) {
  /** @type {Map<string, number>} */
  const widths = new Map();
  return (letter) => {
    if (!widths.has(letter)) widths.set(letter, measure(letter));
    return widths.get(letter) ?? 0;
  };
}

/** A text that has been measured, to be broken at any width. */
export class Lines {
  #letters;
  /** Where each letter starts, and where the last ends. */
  #starts = [0];
  #ellipsis;

  /**
   * @param {string} text
   * @param {Ruler} ruler is asked for single letters
   */
  constructor(text, ruler) {
    this.#letters = lettersOf(text.replace(/\s+/g, " ").trim().slice(0, MAX_LENGTH));
    this.#ellipsis = ruler(ELLIPSIS);
    let width = 0;
    for (const letter of this.#letters) {
      width += ruler(letter);
      this.#starts.push(width);
    }
    /** Of the whole text on one line. */
    this.width = Math.ceil(width);
  }

  /**
   * The text in at most `count` lines, with an ellipsis if it needs more.
   * @param {number} limit the most that a line may measure
   * @param {number} count
   * @returns {{lines: string[], width: number}} the width is that of the widest line
   */
  broken(limit, count) {
    const [letters, starts] = [this.#letters, this.#starts];
    /** @type {string[]} */
    const lines = [];
    let from = 0;
    let width = 0;
    while (from < letters.length && lines.length < count) {
      const isLast = lines.length === count - 1;
      const wordEnd = this.#wordEnd(from, limit);
      // A word that is too long for a line is cut short, since half of it on each of two lines reads as two words.
      const isCut = wordEnd === from || (isLast && wordEnd < letters.length);
      const end = isCut ? this.#reach(from, limit - this.#ellipsis) : wordEnd;
      const to = letters[end - 1] === " " ? end - 1 : end;
      lines.push(letters.slice(from, to).join("") + (isCut ? ELLIPSIS : ""));
      width = Math.max(width, starts[to] - starts[from] + (isCut ? this.#ellipsis : 0));
      if (isCut) break;
      from = letters[end] === " " ? end + 1 : end;
    }
    return { lines, width };
  }

  /**
   * The end of the letters that fit, of which there is at least one.
   * @param {number} from
   * @param {number} limit
   */
  #reach(from, limit) {
    let end = from + 1;
    while (end < this.#letters.length && this.#starts[end + 1] - this.#starts[from] <= limit) end++;
    return end;
  }

  /**
   * The end of the whole words that fit.
   * @param {number} from
   * @param {number} limit
   */
  #wordEnd(from, limit) {
    const reach = this.#reach(from, limit);
    if (reach === this.#letters.length) return reach;
    let end = reach;
    while (end > from && this.#letters[end] !== " " && !BREAKS_AFTER.test(this.#letters[end - 1])) end--;
    return end;
  }
}
