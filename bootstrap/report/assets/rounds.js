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
    `${ENDINGS[report.stopReason]} after round ${report.rounds.at(-1).number} `,
    `and kept round ${report.chosen}, which is shaded. `,
    "Each round maps the texts with the lexicon of the round before.",
  );
  byId("gold-key").hidden = !hasGold;

  const columns = {
    "Round": (round) => `${round.number}`,
    "Estimated error": (round) => number(round.estimated, 1),
    ...(hasGold && { "Gold error": (round) => number(round.gold, 1) }),
    "Spanned by matches": (round) => percent(round.coverage),
    "Entries": (round) => number(round.entries),
    "Gained": (round) => number(round.gained),
    "Lost": (round) => number(round.lost),
  };
  const table = byId("round-table");
  table.tHead.append(tableRow("th", Object.keys(columns)));
  for (const round of report.rounds) {
    const cells = Object.values(columns).map((column) => column(round));
    table.tBodies[0].append(tableRow("td", cells));
  }
  table.tBodies[0].rows[report.chosen].className = "chosen";
}

function drawRounds() {
  drawByRound(byId("error-chart"), { first: "estimated", second: "gold" }, 1);
  const growth = drawByRound(byId("growth-chart"), { first: "entries" }, 0);
  if (!isRoomy(growth)) return;
  for (const round of report.rounds.slice(1).filter(({ gained, lost }) => gained || lost)) {
    const change = `+${number(round.gained)} −${number(round.lost)}`;
    growth.labelBelow(centreOf(round.number), round.entries, change);
  }
}

const centreOf = (round) => (round + 0.5) / report.rounds.length;
const isRoomy = (chart) => chart.width / report.rounds.length > 2.5 * ROUND_LABEL_WIDTH;

/** `series` gives, for each style of curve, the field of a round that it plots. */
function drawByRound(element, series, digits) {
  const { rounds, chosen } = report;
  const values = Object.values(series).flatMap((field) => rounds.map((round) => round[field]));
  const chart = new Chart(element, values);
  const every = Math.ceil((rounds.length * ROUND_LABEL_WIDTH) / chart.width);
  const labelled = rounds.map((round) => round.number).filter((round) => round % every === 0);
  chart.band(centreOf(chosen - 0.5), centreOf(chosen + 0.5), "kept", `Round ${chosen} was kept`);
  chart.axes(labelled.map((round) => [centreOf(round), `${isRoomy(chart) ? "round " : ""}${round}`]));
  for (const [style, field] of Object.entries(series)) {
    const measured = rounds.filter((round) => round[field] !== null);
    chart.curve(measured.map((round) => [centreOf(round.number), round[field]]), style);
    for (const round of measured) {
      const title = `Round ${round.number}: ${number(round[field], digits)}`;
      chart.dot(centreOf(round.number), round[field], style, title);
    }
  }
  return chart;
}
