// One row of aligned text, with its linked words marked.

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

function cell(row, side, characters, links) {
  if (!characters.length) return html("div", { class: "note" }, `Nothing in ${LANGUAGE_NAMES[side]}`);
  const passage = html("div", { class: "passage", ...inLanguage(side) }, ...marked(characters, side, links));
  const cut = row.spans[2 * side + 1] - row.spans[2 * side] - characters.length;
  if (!cut) return passage;
  return html("div", {}, passage, html("p", { class: "note" }, `${counted(cut, "more character")} left out`));
}
