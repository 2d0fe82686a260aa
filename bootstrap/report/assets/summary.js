// The verdict, the headline figures and what the clean memory leaves out.

function showSummary() {
  const { documents, documentCount, lexicon, total, verdict } = report;
  const subject = documentCount === 1 ? documents[0].name : counted(documentCount, "document");
  const languages = LANGUAGE_NAMES.join(" → ");
  document.title = `${subject} · SIMR report`;
  byId("subject").append(html("bdi", {}, subject), ` · ${languages} · run ${report.run}`);
  byId("verdict").append(verdict.sentence);
  byId("verdict").className = verdict.grade;
  byId("footer").append(`Aligned by simr-bootstrap ${report.version}.`);

  const figures = [
    ["In the clean memory", number(total.kept)],
    ["Left out", number(total.leftOut)],
    ["Rows to check", number(total.toCheck)],
    ...LANGUAGE_NAMES.map((name, side) => [`${name} unpaired`, percent(total.unpaired[side])]),
    ["In the glossary", number(lexicon.kept)],
  ];
  for (const [name, value] of figures) {
    byId("figures").append(html("div", {}, html("dt", {}, name), html("dd", {}, value)));
  }
  if (total.reasons) byId("left-out").append(`Left out: ${total.reasons}. The pairs.tsv files have every pair.`);
}
