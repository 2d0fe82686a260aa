// Choosing where one row ends and the next begins: this splits a row, and moves a boundary.

const OPENER = /[\p{Ps}\p{Pi}¿¡]$|(^|\s)["']$/u;

/** The places in a text where a `unit` begins: a "sentence", "word" or "grapheme". */
function starts(passage, unit) {
  const segments = new Intl.Segmenter(undefined, { granularity: unit }).segment(passage);
  // Signs stay with the word that they touch.
  const beginsWord = ({ segment, index, isWordLike }) => {
    const before = passage.slice(Math.max(index - 2, 0), index);
    return /\s$/.test(before) || ((isWordLike || /^[\p{Ps}\p{Pi}]/u.test(segment)) && !OPENER.test(before));
  };
  return Array.from(segments)
    .filter((each) => each.index && each.segment.trim() && (unit !== "word" || beginsWord(each)))
    .map(({ index }) => index);
}

class Cutting extends RowEditor {
  constructor(action, rows) {
    super(
      rows,
      "Click a word to send it to the other row. ← → move a word, ↑ ↓ a sentence, Tab changes side.",
    );
    this.action = action;
    this.texts = [0, 1].map((side) => rows.map((row) => row.texts[side]).join(""));
    this.seams = rows[0].texts.map((passage) => passage.length);
    this.cuts = rows.length > 1 ? [...this.seams] : this.likeliestCuts();
    this.side = this.texts[0] ? 0 : 1;
    const forward = () => (columnAttributes(this.side).dir === "rtl" ? -1 : 1);
    this.keys = {
      enter: () => this.finish(),
      tab: () => this.turn(),
      "shift+tab": () => this.turn(),
      arrowright: () => this.step("word", forward()),
      arrowleft: () => this.step("word", -forward()),
      "shift+arrowright": () => this.step("grapheme", forward()),
      "shift+arrowleft": () => this.step("grapheme", -forward()),
      arrowdown: () => this.step("sentence", 1),
      arrowup: () => this.step("sentence", -1),
    };
    this.show();
    this.node.scrollIntoView({ block: "nearest" });
  }

  /** Where the cut may stand on one side, both ends included. */
  stops(side, unit) {
    const [whole, seam] = [this.texts[side], this.seams[side]];
    const later = starts(whole.slice(seam), unit).map((at) => seam + at);
    return [...new Set([0, ...starts(whole.slice(0, seam), unit), seam, ...later, whole.length])];
  }

  /** The two ends of sentences, or else of lines or words, that divide the sides most alike. */
  likeliestCuts() {
    const [sources, targets] = this.texts.map((passage, side) => {
      const choices = [
        starts(passage.replace(/\s/g, " "), "sentence"),
        starts(passage, "sentence"),
        starts(passage, "word"),
        [passage.length],
      ];
      return choices.find((each) => each.length).map((at) => ({ at, share: at / passage.length || 0.5 }));
    });
    const closest = (cuts, share) =>
      cuts.reduce((best, cut) => (Math.abs(cut.share - share) < Math.abs(best.share - share) ? cut : best));
    const cost = ([source, target]) =>
      Math.abs(source.share - target.share) + Math.abs(source.share - 0.5) / 4;
    return sources
      .map((source) => [source, closest(targets, source.share)])
      .reduce((best, pair) => (cost(pair) < cost(best) ? pair : best))
      .map(({ at }) => at);
  }

  turn() {
    this.cutAt(1 - this.side, this.cuts[1 - this.side]);
  }

  step(unit, direction) {
    const [stops, cut] = [this.stops(this.side, unit), this.cuts[this.side]];
    const next = direction > 0 ? stops.find((at) => at > cut) : stops.findLast((at) => at < cut);
    this.cutAt(this.side, next ?? cut);
  }

  cutAt(side, at) {
    this.side = side;
    this.cuts[side] = at;
    this.show();
  }

  show() {
    const halves = [0, 1].map((side) => {
      const cut = this.cuts[side];
      const stops = [...new Set([...this.stops(side, "word"), cut])].sort((a, b) => a - b);
      const active = side === this.side ? " active" : "";
      const cells = ["before", "after"].map((half) =>
        html("div", { class: `passage ${half}${active}`, ...columnAttributes(side) }),
      );
      for (const [place, end] of stops.slice(1).entries()) {
        const start = stops[place];
        const word = html("span", {}, this.texts[side].slice(start, end));
        word.onclick = () => this.cutAt(side, start < cut ? start : end);
        cells[start < cut ? 0 : 1].append(start === this.seams[side] ? " " : "", word);
      }
      return cells;
    });
    const row = (half) =>
      html(
        "div",
        { class: "row" },
        html("small", {}, number(this.rows[0].number + 1 + half)),
        halves[0][half],
        halves[1][half],
      );
    this.body.replaceChildren(row(0), row(1));
  }

  finish() {
    // The server counts code points.
    const cuts = this.cuts.map((cut, side) => Array.from(this.texts[side].slice(0, cut)).length);
    return edit(this.action, this.rows, { cuts });
  }
}
