// Marking the linked words of a row.

const HAS_WORD = /[\p{L}\p{N}]/u;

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

function* marked(characters, side, links) {
  let done = 0;
  // A term's link overlaps those of its words, which come first and so are the ones marked.
  const inOrder = [...links.entries()]
    .sort(([, a], [, b]) => a[side].start - b[side].start || a[side].end - b[side].end);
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
