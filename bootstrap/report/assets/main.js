// Build the page, and keep the map and the text on the same document.

const textView = new TextView();
const mapView = new MapView(textView);
const documentChoices = document.querySelectorAll(".document-choice select");

function openDocument(index) {
  for (const select of documentChoices) select.value = index;
  textView.open(report.documents[index]);
  mapView.open(report.documents[index]);
}

function offerDocuments() {
  const { documents, related } = report;
  // The isolates keep a right-to-left name from drawing the count into itself.
  const label = ({ name, placeCount }) => `\u2068${name}\u2069 (${number(placeCount)} to check)`;
  for (const select of documentChoices) {
    select.append(...documents.map((bitext, index) => new Option(label(bitext), index)));
    select.onchange = () => openDocument(select.value);
    select.parentElement.hidden = related + report.unrelated.count === 1;
  }
  if (documents.length < related) {
    byId("documents-left-out").append(
      `This page holds the map and text of ${documents.length} of the ${number(related)} aligned documents: `,
      "those with the most rows to check. The figures above and the lexicon cover them all.",
    );
  }
}

showSummary();
showRounds();
offerDocuments();
new LexiconView();
openDocument(0);
drawRounds();
addEventListener("resize", () => {
  drawRounds();
  mapView.draw();
});
