// The lexicon of any round, to search and filter.

const FIRST_ENTRIES = 25;
const MORE_ENTRIES = 200;

const isListed = (entry, round) => (entry.scores[round] ?? null) !== null;
const CHANGES = {
  listed: isListed,
  gained: (entry, round) => isListed(entry, round) && !isListed(entry, round - 1),
  lost: (entry, round) => !isListed(entry, round) && isListed(entry, round - 1),
};

class LexiconView {
  constructor() {
    const { rows, count } = report.lexicon;
    this.entries = rows.map(([source, target, origin, scores, links, kind]) => {
      const words = [source, target];
      return { words, keys: words.map(searchable), origin, scores, links, kind };
    });
    offerRounds(byId("lexicon-round"), report.chosen);
    const headings = [...LANGUAGE_NAMES, "Score", "Links", "Kind", "Origin", "First round"];
    byId("entries").tHead.append(tableRow("th", headings));
    for (const id of ["search", "change", "lexicon-round"]) byId(id).oninput = () => this.show(FIRST_ENTRIES);
    byId("more-entries").onclick = () => this.show(this.limit + MORE_ENTRIES);
    if (rows.length < count) {
      byId("lexicon-left-out").append(
        `This page holds the best ${number(rows.length)} of the ${number(count)} entries of all rounds. `,
        "For the rest, see lexicon.tsv or ", html("code", {}, "simr lexicon list"), ".",
      );
    }
    this.show(FIRST_ENTRIES);
  }

  show(limit) {
    const change = byId("change").value;
    const round = Number(byId("lexicon-round").value);
    const query = searchable(byId("search").value.trim());
    // A lost entry has figures only in the round before.
    const scored = change === "lost" ? round - 1 : round;
    const found = this.entries
      .filter((entry) => CHANGES[change](entry, round) && entry.keys.some((key) => key.includes(query)))
      .sort((a, b) => b.keys.includes(query) - a.keys.includes(query) || b.scores[scored] - a.scores[scored]);

    this.limit = limit;
    const rows = found.slice(0, limit).map((entry) => entryRow(entry, scored));
    byId("entries").tBodies[0].replaceChildren(...rows);
    byId("more-entries").hidden = found.length <= limit;
    byId("entry-count").textContent =
      (found.length > limit ? `${number(limit)} of ` : "") + counted(found.length, "entry", "entries");
  }
}

function entryRow({ words, origin, scores, links, kind }, round) {
  return tableRow("td", [
    ...words.map((word, side) => html("bdi", inLanguage(side), word)),
    number(scores[round] / 1000, 2),
    number(links[round]),
    kind,
    origin,
    number(scores.findIndex((score) => score !== null)),
  ]);
}
