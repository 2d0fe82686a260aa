// Two rounds' maps as deviation from the diagonal, and the difference between them.

const GAP_NAMES = {
  source: `only in ${LANGUAGE_NAMES[0]}`,
  target: `only in ${LANGUAGE_NAMES[1]}`,
  moved: "moved",
};
const QUARTERS = [0, 0.25, 0.5, 0.75, 1].map((share) => [share, percent(share)]);

const gapStyle = (gap) => (gap.kind === "moved" ? "moved" : gap.side);
const evenlySpaced = (values) => values.map((value, index) => [index / (values.length - 1), value]);

class MapView {
  /** `text` is the view to which a click leads. */
  constructor(text) {
    this.text = text;
    this.selects = [byId("shown-round"), byId("other-round")];
    offerRounds(this.selects[0], report.chosen);
    offerRounds(this.selects[1], report.chosen === 0 ? report.rounds.length - 1 : 0);
    for (const select of this.selects) select.onchange = () => this.draw();
    byId("map-guide").append(
      `From the start of the texts to their end, the line rises where the ${LANGUAGE_NAMES[1]} runs `,
      `longer than usual and falls where the ${LANGUAGE_NAMES[0]} does. `,
      "A cliff is an omission. Click to read the text there.",
    );
  }

  open(bitext) {
    const { gaps, gapCount } = bitext;
    this.bitext = bitext;
    const styles = Object.keys(GAP_NAMES).filter((style) => gaps.some((gap) => gapStyle(gap) === style));
    byId("gap-keys").replaceChildren(
      ...styles.map((style) => html("span", { class: `key band ${style}` }, GAP_NAMES[style])),
    );
    const marked = gaps.length < gapCount ? `${number(gaps.length)} longest of the ${number(gapCount)} ` : "";
    byId("map-left-out").textContent = gapCount
      ? `Bands mark the ${marked}omissions and moved passages of round ${report.chosen}.`
      : `Round ${report.chosen} found no omissions or moved passages.`;
    this.draw();
  }

  draw() {
    const rounds = this.selects.map((select) => select.value);
    const [shown, other] = rounds.map((round) => this.bitext.curves[round]);
    const chart = this.clickableChart("map-chart", [...shown, ...other]);
    for (const gap of this.bitext.gaps) this.markGap(chart, gap);
    chart.curve(evenlySpaced(other), "second");
    chart.curve(evenlySpaced(shown), "first");

    const difference = shown.map((value, index) => value - other[index]);
    byId("difference-title").textContent = `Round ${rounds[0]} minus round ${rounds[1]}`;
    this.clickableChart("difference-chart", difference).curve(evenlySpaced(difference), "");
  }

  clickableChart(id, values) {
    const chart = new Chart(byId(id), values);
    chart.axes(QUARTERS);
    byId(id).onclick = (event) => {
      const share = chart.shareAt(event);
      this.text.goToNearest((row) => row.position - share);
    };
    return chart;
  }

  markGap(chart, gap) {
    const title = `${counted(gap.end - gap.start, "character")} ${GAP_NAMES[gapStyle(gap)]}`;
    const side = SIDES.indexOf(gap.side);
    chart.band(...gap.extent, `gap ${gapStyle(gap)}`, title).onclick = (event) => {
      event.stopPropagation();
      this.text.goToNearest((row) => (row.texts[side] ? row.spans[2 * side] - gap.start : Infinity));
    };
  }
}
