// What to check first: the inputs that gave nothing, the gravest places, and each document's figures.

const GRAVEST_PLACES = 8;
const UNUSED = {
  doubtful: "may be no translation: few of its words match",
  unrelated: "does not appear to be a translation",
  unpartnered: "has no partner",
  skipped: "was skipped",
};

/** `goTo` takes a document's index and one of its places, if any. */
function showChecks(goTo) {
  if (report.unused.count) showUnused(report.unused);
  showGravest(goTo);
  if (report.documentCount > 1) showTallies(goTo);
}

function showUnused({ count, rows }) {
  const notice = byId("unused");
  notice.hidden = false;
  notice.open = count <= 5;
  notice.querySelector("summary").append(`${counted(count, "input")} gave the clean memory nothing.`);
  const list = notice.querySelector("ul");
  for (const [name, status, note] of rows) {
    list.append(html("li", {}, html("bdi", {}, name), ` ${UNUSED[status]}`, note ? `: ${note}` : ""));
  }
  if (count > rows.length) list.append(html("li", {}, `and ${number(count - rows.length)} more`));
}

function showGravest(goTo) {
  const gravity = ({ place: [, , value] }) => value;
  const gravest = report.documents
    .flatMap((bitext, index) => bitext.places.map((place) => ({ bitext, index, place })))
    .sort((a, b) => gravity(b) - gravity(a))
    .slice(0, GRAVEST_PLACES);
  byId("checks-guide").append(
    gravest.length ? "The gravest places come first. " : "No place needs checking. ",
    `A pair is doubtful, and left out, under ${percent(report.minConfidence)} confidence. `,
    "To confirm or mend one, run ", html("code", {}, "simr review"), ".",
  );
  for (const { bitext, index, place } of gravest) {
    const row = bitext.rows[place[0]];
    const where = report.documentCount > 1 ? [html("bdi", {}, bitext.name), html("br", {})] : [];
    const button = html(
      "button",
      { class: styleOf(row) },
      html("small", {}, ...where, describePlace(bitext, place)),
      ...row.texts.map((text, side) => html("span", inLanguage(side), text)),
    );
    button.onclick = () => goTo(index, place);
    byId("gravest").append(html("li", {}, button));
  }
}

function showTallies(goTo) {
  const { documentCount, documents, tallies } = report;
  const details = byId("tallies");
  const which = tallies.length < documentCount ? `The first ${number(tallies.length)} of ` : "All ";
  details.hidden = false;
  details.querySelector("summary").append(`${which}${counted(documentCount, "document")}, by rows to check`);
  const unpaired = LANGUAGE_NAMES.map((name) => `${name} unpaired`);
  const table = details.querySelector("table");
  table.tHead.append(tableRow("th", ["Document", "To check", "In the memory", "Left out", ...unpaired]));
  for (const [index, tally] of tallies.entries()) {
    let name = html("bdi", {}, tally.name);
    if (index < documents.length) {
      name = html("a", { href: "#text" }, name);
      name.onclick = () => goTo(index);
    }
    const counts = [tally.toCheck, tally.kept, tally.leftOut].map((count) => number(count));
    table.tBodies[0].append(tableRow("td", [name, ...counts, ...tally.unpaired.map(percent)]));
  }
  if (documents.length < documentCount) {
    byId("documents-left-out").append(
      `This page holds the text and map of ${documents.length} of the ${number(documentCount)} documents: `,
      "those with the most rows to check. The figures above and the lexicon cover them all.",
    );
  }
}
