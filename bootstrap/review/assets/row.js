// One row of the text, with its state and its linked words.

// A document's columns stand as its run had them, which may be the other way round from the glossary.
const languageOf = (column) => (text.page.mirrored ? 1 - column : column);
const columnAttributes = (column) => sideAttributes(languageOf(column));
const columnName = (column) => languageName(languageOf(column));

const hasText = (row, side) => row.texts[side] !== "";

function reviewRow(row) {
  const characters = row.texts.map((each) => Array.from(each));
  const links = linksOf(row, characters);
  const cells = characters.map((each, side) =>
    each.length
      ? html(
          "div",
          { class: "passage", "data-side": side, ...columnAttributes(side) },
          ...marked(each, side, links),
        )
      : html("div", { class: "note" }, `Nothing in ${columnName(side)}`),
  );
  for (const side of [0, 1]) {
    if (row.mendedFrom[side]) filled(cells[side], { title: `Mended from: ${row.mendedFrom[side]}` }, []);
  }
  const notes = [stateLabel(row), row.mendedFrom.some(Boolean) && "mended"].filter(Boolean);
  const title = `Confidence ${percent(row.confidence)}${row.inMemory ? "" : "; not in the clean memory"}`;
  const label = html("small", { title }, number(row.number + 1), ...notes.map((note) => html("b", {}, note)));
  return html(
    "div",
    { class: `row ${row.state.replace(" ", "-")}`, "data-number": row.number },
    label,
    ...cells,
  );
}

const stateLabel = ({ state, confidence }) =>
  ({ sure: "", doubtful: `${percent(confidence)} sure`, confirmed: "✓ confirmed" })[state] ?? state;
