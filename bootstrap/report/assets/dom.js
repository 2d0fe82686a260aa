// The report's content, and helpers for making elements and phrases.
// Users' text enters the page only as text nodes and attribute values, never as markup.

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("content").textContent);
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

/** The attributes for text of the source (0) or the target (1). */
const inLanguage = (side) => ({ lang: report.languages[side].code, dir: report.languages[side].direction });

const inEnglish = new Intl.DisplayNames("en", { type: "language" });
const LANGUAGE_NAMES = report.languages.map(({ code }) => inEnglish.of(code));

const number = (value, digits = 0) =>
  value?.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits }) ?? "–";
const percent = (share) => (share === null ? "–" : `${Math.round(100 * share)}%`);
const counted = (count, noun, plural = `${noun}s`) => `${number(count)} ${count === 1 ? noun : plural}`;

function offerRounds(select, selected) {
  const label = (round) => `round ${round}${round === report.chosen ? " (kept)" : ""}`;
  select.append(...report.rounds.map((round) => new Option(label(round.number), round.number)));
  select.value = selected;
}

/** The index of the item for which `distance` is least. */
function nearest(items, distance) {
  const distances = items.map((item) => Math.abs(distance(item)));
  return distances.reduce((best, each, index) => (each < distances[best] ? index : best), 0);
}
