// The verdict, the headline figures and the documents that are not translations.

function showSummary() {
  const { documents, related, tally, unrelated, verdict } = report;
  const total = related + unrelated.count;
  const subject = total === 1 ? documents[0].name : counted(total, "document");
  const languages = LANGUAGE_NAMES.join(" → ");
  document.title = `${subject} · SIMR report`;
  byId("subject").append(html("bdi", {}, subject), ` · ${languages} · run ${report.run}`);
  byId("verdict").append(verdict.sentence);
  byId("verdict").className = verdict.grade;
  byId("footer").append(`Aligned by simr-bootstrap ${report.version}.`);

  const kept = report.rounds[report.chosen];
  const figures = {
    "Aligned pairs": number(tally.sure + tally.doubtful + tally.moved),
    "Doubtful pairs": number(tally.doubtful),
    "Moved pairs": number(tally.moved),
    "Unpaired segments": number(tally.unpaired),
    "Lexicon entries": number(kept.entries),
    "Spanned by matches": percent(kept.coverage),
  };
  for (const [name, value] of Object.entries(figures)) {
    byId("figures").append(html("div", {}, html("dt", {}, name), html("dd", {}, value)));
  }
  if (unrelated.count) showUnrelated(unrelated);
}

function showUnrelated({ count, names }) {
  const notice = byId("unrelated");
  const finding = count === 1 ? "does not appear to be a translation" : "do not appear to be translations";
  notice.hidden = false;
  notice.open = count <= 5;
  notice.querySelector("summary").append(`${counted(count, "document")} ${finding}, and had no output.`);
  const list = notice.querySelector("ul");
  list.append(...names.map((name) => html("li", {}, html("bdi", {}, name))));
  if (count > names.length) list.append(html("li", {}, `and ${number(count - names.length)} more`));
}
