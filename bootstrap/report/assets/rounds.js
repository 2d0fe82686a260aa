// Accuracy and the lexicon's growth, round by round.

const ENDINGS = {
  "converged": "The loop converged",
  "oscillating": "The loop began to oscillate",
  "max-rounds": "The loop reached its limit of rounds",
};
const ROUND_LABEL_WIDTH = 24;
const hasGold = report.rounds.some((round) => round.gold !== null);

function showRounds() {
  byId("ending").append(
    `${ENDINGS[report.stopReason]} after round ${report.rounds.at(-1).number} and kept round ${report.chosen}. `,
    "Each round maps the texts with the lexicon of the round before.",
  );
  byId("gold-key").hidden = !hasGold;

  const columns = {
    "Round": (round) => `${round.number}`,
    "Estimated error": (round) => number(round.estimated, 1),
    ...(hasGold && { "Gold error": (round) => number(round.gold, 1) }),
    "Coverage": (round) => percent(round.coverage),
    "Entries": (round) => number(round.entries),
    "Gained": (round) => number(round.gained),
    "Lost": (round) => number(round.lost),
  };
  const table = byId("round-table");
  table.tHead.append(tableRow("th", Object.keys(columns)));
  for (const round of report.rounds) {
    const cells = Object.values(columns).map((column) => column(round));
    table.tBodies[0].append(tableRow("td", cells, round.number === report.chosen ? { class: "chosen" } : {}));
  }
}

function drawRounds() {
  drawByRound(byId("error-chart"), { first: "estimated", second: "gold" }, 1);
  drawByRound(byId("growth-chart"), { first: "entries" }, 0);
}

/** `series` gives, for each style of curve, the field of a round that it plots. */
function drawByRound(element, series, digits) {
  const { rounds, chosen } = report;
  const chart = new Chart(element, Object.values(series).flatMap((field) => rounds.map((round) => round[field])));
  const centre = (round) => (round + 0.5) / rounds.length;
  const every = Math.ceil((rounds.length * ROUND_LABEL_WIDTH) / chart.width);
  const prefix = chart.width / rounds.length > 3 * ROUND_LABEL_WIDTH ? "round " : "";
  const labelled = rounds.map((round) => round.number).filter((round) => round % every === 0);
  chart.band(centre(chosen - 0.5), centre(chosen + 0.5), "kept", `Round ${chosen} was kept`);
  chart.axes(labelled.map((round) => [centre(round), `${prefix}${round}`]));
  for (const [style, field] of Object.entries(series)) {
    const measured = rounds.filter((round) => round[field] !== null);
    chart.curve(measured.map((round) => [centre(round.number), round[field]]), style);
    for (const round of measured) {
      chart.dot(centre(round.number), round[field], style, `Round ${round.number}: ${number(round[field], digits)}`);
    }
  }
}
