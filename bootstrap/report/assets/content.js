// The report's content, and what several of its views need of it.

const report = JSON.parse(byId("content").textContent);

/** The attributes for text of the source (0) or the target (1). */
const inLanguage = (side) => ({ lang: report.languages[side].code, dir: report.languages[side].direction });

const inEnglish = new Intl.DisplayNames("en", { type: "language" });
const LANGUAGE_NAMES = report.languages.map(({ code }) => inEnglish.of(code));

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
