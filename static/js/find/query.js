/** Builds a search from labels and zones, around whatever has been typed. */

/** The search's tokens: brackets, quoted phrases (perhaps still open) and words. */
const TOKEN = /-?\(|\)|-?(?:#|folder:)?(?:"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|[“”„][^“”"]*[“”"]?)|[^\s()"]+/gs;

/** @param {string} name */
export function tagTerm(name) {
  return /^['‘“”„«]|[\s()"]/.test(name) ? `#"${name.replace(/["\\]/g, "\\$&")}"` : `#${name}`;
}

/**
 * @param {string[]} tags of the zone
 * @param {string[]} drawn
 */
function zoneTerm(tags, drawn) {
  const inside = drawn.filter((tag) => tags.includes(tag)).map(tagTerm);
  const outside = drawn.filter((tag) => !tags.includes(tag)).map((tag) => `not ${tagTerm(tag)}`);
  return `(${[...inside, ...outside].join(" ")})`;
}

/**
 * The tokens outside any bracket, with each bracket and its content as one piece.
 * @param {string} text
 */
function piecesOf(text) {
  const pieces = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (depth === 0) start = index;
    if (token === "(" || token === "-(") depth++;
    if (token === ")") depth = Math.max(0, depth - 1);
    if (depth === 0) pieces.push(text.slice(start, index + token.length));
  }
  return depth > 0 ? [...pieces, text.slice(start)] : pieces;
}

/** @param {string} piece */
const isOr = (piece) => piece.toLowerCase() === "or";
/** @param {string} piece */
const isNot = (piece) => piece.toLowerCase() === "not";
/** @param {string} piece */
const inside = (piece) => (piece.startsWith("(") && piece.endsWith(")") ? piecesOf(piece.slice(1, -1)) : []);

/** @param {string} piece */
function isZone(piece) {
  const parts = inside(piece);
  return parts.length > 0 && parts.every((part) => part.startsWith("#") || isNot(part));
}

/**
 * The zones that a piece offers as alternatives; none if it is anything else.
 * @param {string} piece
 */
function zonesIn(piece) {
  if (isZone(piece)) return [piece];
  const parts = inside(piece);
  const isChoice = parts.every((part, index) => (index % 2 ? isOr(part) : isZone(part)));
  return isChoice ? parts.filter(isZone) : [];
}

/**
 * The parts of a query that must all hold.
 * @param {string} query
 */
function requirementsOf(query) {
  const pieces = piecesOf(query);
  if (pieces.some(isOr)) return [`(${query})`];
  /** @type {string[]} */
  const parts = [];
  for (const [index, piece] of pieces.entries()) {
    if (index > 0 && isNot(pieces[index - 1])) parts.push(`${parts.pop()} ${piece}`);
    else if (piece.toLowerCase() !== "and") parts.push(piece);
  }
  return parts;
}

/** @param {string[]} parts */
function queryOf(parts) {
  return parts.length === 1 && inside(parts[0]).some(isOr) ? parts[0].slice(1, -1) : parts.join(" ");
}

/**
 * @param {string[]} terms
 * @param {string} term
 */
function toggled(terms, term) {
  return terms.includes(term) ? terms.filter((other) => other !== term) : [...terms, term];
}

/**
 * A tag is the same in any case.
 * @param {string} part
 * @param {string} tag
 */
const isTermOf = (part, tag) => part.toLowerCase() === tagTerm(tag).toLowerCase();

/**
 * Requires the tag, or stops requiring it.
 * @param {string} query
 * @param {string} tag
 */
export function toggleTag(query, tag) {
  const parts = requirementsOf(query);
  const others = parts.filter((part) => !isTermOf(part, tag));
  return queryOf(others.length < parts.length ? others : [...parts, tagTerm(tag)]);
}

/**
 * @param {string} query
 * @param {string} tag
 */
export function requiresTag(query, tag) {
  return requirementsOf(query).some((part) => isTermOf(part, tag));
}

/** @param {string} path the folders' names, with slashes between */
function folderTerm(path) {
  return `folder:${tagTerm(path).slice(1)}`;
}

/**
 * Requires the folder instead of any other, or stops requiring it.
 * @param {string} query
 * @param {string} path
 */
export function toggleFolder(query, path) {
  const others = requirementsOf(query).filter((part) => !part.startsWith("folder:"));
  return queryOf(requiresFolder(query, path) ? others : [...others, folderTerm(path)]);
}

/**
 * @param {string} query
 * @param {string} path
 */
export function requiresFolder(query, path) {
  return query.includes("folder:") && requirementsOf(query).includes(folderTerm(path));
}

/**
 * @param {string} query
 * @param {string} term which must hold as well
 */
export function withRequirement(query, term) {
  return queryOf([...requirementsOf(query).filter((part) => part !== term), term]);
}

/**
 * Adds the zone to those that the query chooses among, or takes it out.
 * @param {string} query
 * @param {string[]} tags of the zone
 * @param {string[]} drawn
 */
export function toggleZone(query, tags, drawn) {
  const parts = requirementsOf(query);
  const at = parts.findIndex((part) => zonesIn(part).length > 0);
  const zones = toggled(at < 0 ? [] : zonesIn(parts[at]), zoneTerm(tags, drawn));
  const choice = zones.length > 1 ? [`(${zones.join(" or ")})`] : zones;
  parts.splice(at < 0 ? parts.length : at, 1, ...choice);
  return queryOf(parts);
}

/**
 * The tag whose name ends at the caret.
 * @param {string} query
 * @param {number} caret
 */
export function tagAt(query, caret) {
  const token = [...query.matchAll(TOKEN)].find((match) => match.index + match[0].length === caret);
  if (!token || !/^-?#/.test(token[0])) return null;
  const minus = token[0].indexOf("#");
  const term = token[0].slice(minus);
  const quoted = term.match(/^#(["'])((?:\\.|[^\\])*?)\1?$/s);
  return { start: token.index + minus, name: quoted ? quoted[2].replace(/\\(.)/gs, "$1") : term.slice(1) };
}
