// One row of aligned text, with its linked words marked, and the words for a run of rows.

function styleOf({ check, kind, texts }) {
  if (check === "unpaired") return SIDES[texts[0] ? 0 : 1];
  return check ?? (kind === "translation" ? "sure" : "aside");
}

const rowRange = (from, to) => `${number(from.number + 1)}–${number(to.number + 1)}`;

function describePlace(bitext, [first, last]) {
  const [from, to] = [bitext.rows[first], bitext.rows[last]];
  const where = first === last ? `Row ${number(from.number + 1)}` : `Rows ${rowRange(from, to)}`;
  return `${where}: ${from.check}`;
}

function rowElement(row) {
  // Offsets count code points, which indexing a string would not.
  const characters = row.texts.map((text) => Array.from(text));
  const links = linksOf(row, characters);
  const label = html("small", { title: `Confidence ${percent(row.confidence)}` }, number(row.number + 1));
  const remark = row.check ?? (row.kind === "translation" ? null : row.kind);
  if (remark) label.append(html("b", {}, remark === "doubtful" ? `${remark}, ${percent(row.confidence)}` : remark));
  const cells = characters.map((each, side) => cell(row, side, each, links));
  return html("div", { class: `row ${styleOf(row)}` }, label, ...cells);
}

function cell(row, side, characters, links) {
  if (!characters.length) return html("div", { class: "note" }, `Nothing in ${LANGUAGE_NAMES[side]}`);
  const passage = html("div", { class: "passage", ...inLanguage(side) }, ...marked(characters, side, links));
  const cut = row.cut[side];
  if (!cut) return passage;
  return html("div", {}, passage, html("p", { class: "note" }, `${counted(cut, "more character")} not shown`));
}
