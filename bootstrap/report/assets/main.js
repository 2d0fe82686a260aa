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
  // The isolates keep a right-to-left name from drawing the count into itself.
  const label = ({ name, placeCount }) => `\u2068${name}\u2069 (${counted(placeCount, "place")} to check)`;
  for (const select of documentChoices) {
    select.append(...report.documents.map((bitext, index) => new Option(label(bitext), index)));
    select.onchange = () => openDocument(select.value);
    select.parentElement.hidden = report.documentCount === 1;
  }
}

showSummary();
showChecks((index, place) => {
  openDocument(index);
  if (place) textView.goTo(...place);
});
showRounds();
offerDocuments();
new LexiconView();
openDocument(0);
drawRounds();
addEventListener("resize", () => {
  drawRounds();
  mapView.draw();
});
