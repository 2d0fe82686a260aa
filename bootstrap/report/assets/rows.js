// One row of aligned text, with its linked words marked.

const HAS_WORD = /[\p{L}\p{N}]/u;

function rowElement(row) {
  // Offsets count code points, which indexing a string would not.
  const characters = row.texts.map((text) => Array.from(text));
  const links = linksOf(row, characters);
  const style = row.kind === "unpaired" ? SIDES[row.texts[0] ? 0 : 1] : row.kind;
  const label = html("small", { title: `Confidence ${percent(row.confidence)}` }, number(row.number + 1));
  const warning = row.kind === "doubtful" ? `${percent(row.confidence)} sure` : row.kind;
  if (row.kind !== "sure") label.append(html("b", {}, warning));
  const cells = characters.map((each, side) => cell(row, side, each, links));
  return html("div", { class: `row ${style}` }, label, ...cells);
}

/** Each link as its two ends. Linked punctuation is left unmarked, since it would only be clutter. */
function linksOf(row, characters) {
  const links = [];
  for (let at = 0; at < row.links.length; at += 4) {
    const ends = [0, 1].map((side) => {
      const [start, end] = row.links.slice(at + 2 * side);
      return { start, end, word: characters[side].slice(start, end).join("") };
    });
    if (ends.every(({ word }) => HAS_WORD.test(word))) links.push(ends);
  }
  return links;
}

function cell(row, side, characters, links) {
  if (!characters.length) return html("div", { class: "note" }, `Nothing in ${LANGUAGE_NAMES[side]}`);
  const passage = html("div", { class: "passage", ...inLanguage(side) }, ...marked(characters, side, links));
  const cut = row.spans[2 * side + 1] - row.spans[2 * side] - characters.length;
  if (!cut) return passage;
  return html("div", {}, passage, html("p", { class: "note" }, `${counted(cut, "more character")} left out`));
}

function* marked(characters, side, links) {
  let done = 0;
  const inOrder = [...links.entries()].sort(([, a], [, b]) => a[side].start - b[side].start);
  for (const [link, ends] of inOrder) {
    const { start, end, word } = ends[side];
    if (start < done) continue;
    yield characters.slice(done, start).join("");
    yield html("mark", { "data-link": link, title: ends[1 - side].word }, word);
    done = end;
  }
  yield characters.slice(done).join("");
}

/** Light up the word under the pointer, and its partner. */
function lightLink({ target }) {
  for (const mark of document.querySelectorAll("mark.lit")) mark.classList.remove("lit");
  if (!target.matches("mark")) return;
  const ends = target.closest(".row").querySelectorAll(`[data-link="${target.dataset.link}"]`);
  for (const mark of ends) mark.classList.add("lit");
}
