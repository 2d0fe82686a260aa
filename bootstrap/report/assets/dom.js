// Helpers for making elements and phrases.
// Users' text enters the page only as text nodes and attribute values, never as markup.

const byId = (id) => document.getElementById(id);
const SIDES = ["source", "target"];

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const tableRow = (cellTag, cells) => html("tr", {}, ...cells.map((cell) => html(cellTag, {}, cell)));

const number = (value, digits = 0) =>
  value?.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? "–";
const percent = (share) => (share === null ? "–" : `${Math.round(100 * share)}%`);
const counted = (count, noun, plural = `${noun}s`) => `${number(count)} ${count === 1 ? noun : plural}`;

const ACCENTS_AND_POINTS = /[\u0300-\u036f\u0591-\u05c7\u064b-\u065f]/g;

/** Search ignores case, accents and vowel points. Hangul comes apart, so half a syllable matches. */
const searchable = (text) => text.normalize("NFKD").replace(ACCENTS_AND_POINTS, "").toLowerCase();
