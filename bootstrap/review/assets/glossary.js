// The glossary beside the text: its entries with their examples, to accept or reject.

const ENTRIES_AT_A_TIME = 100;

class GlossaryView {
  constructor() {
    this.node = byId("glossary");
    this.entries = [];
    this.limit = ENTRIES_AT_A_TIME;
    this.fetch = latestOnly("entries", (answer) => this.show(answer));
    this.fetchExamples = latestOnly("examples", (examples) => this.showExamples(examples));
    whenTyped(byId("word"), () => this.find(byId("word").value));
    byId("entry-status").onchange = () => this.find(byId("word").value);
    byId("word").onkeydown = (event) => {
      if (["Enter", "ArrowDown"].includes(event.key) && !event.isComposing) inTurn(() => this.enter());
    };
    this.keys = {
      arrowdown: () => this.step(1),
      arrowup: () => this.step(-1),
      a: () => this.decide("accepted"),
      enter: () => this.decide("accepted"),
      x: () => this.decide("rejected"),
      e: () => this.current() && term.correct(this.current().words),
    };
  }

  find(word) {
    byId("word").value = word;
    this.limit = ENTRIES_AT_A_TIME;
    this.node.scrollTop = 0;
    return this.refresh();
  }

  refresh() {
    return this.fetch({
      word: byId("word").value.trim(),
      status: byId("entry-status").value,
      limit: this.limit,
    });
  }

  more() {
    this.limit += ENTRIES_AT_A_TIME;
    return this.refresh();
  }

  show({ entries, count }) {
    this.entries = entries;
    this.count = count;
    byId("glossary-title").title = counted(count, "entry", "entries");
    this.node.replaceChildren(...entries.map((entry) => this.item(entry)));
    if (!count) this.node.append(html("p", { class: "note" }, "No such entry."));
    if (entries.length < count) this.node.append(button("More", () => this.more()));
    this.open(this.index());
  }

  item(entry) {
    const figures = html(
      "small",
      {},
      html("b", {}, entry.status === "undecided" ? "" : entry.status),
      entry.links ? number(entry.links) : "",
    );
    const words = html(
      "div",
      { class: "words" },
      ...entry.words.map((word, side) => inSide(side, word)),
      figures,
    );
    const item = html("div", { class: `item ${entry.status}` }, words);
    words.onclick = () => this.open(entry === this.current() ? -1 : this.entries.indexOf(entry));
    return item;
  }

  index() {
    return this.entries.findIndex(({ words }) => words.every((word, side) => word === this.opened?.[side]));
  }

  current() {
    return this.entries[this.index()];
  }

  /** Show one entry's examples and buttons; none for -1. */
  open(index) {
    this.details?.parentNode?.classList.remove("current");
    this.details?.remove();
    const entry = this.entries[index];
    this.opened = entry?.words;
    if (!entry) return;
    const decision = (label, key, verdict) =>
      button(withKey(label, key), () => this.decide(verdict), { "aria-pressed": entry.status === verdict });
    const buttons = [
      decision("Accept", "A", "accepted"),
      decision("Reject", "X", "rejected"),
      button(withKey("Correct", "E"), this.keys.e),
      button("Find", () => places.search(entry.words[0]), { title: "Search all documents for it" }),
    ];
    this.details = html("div", {}, html("div", { class: "controls" }, ...buttons));
    this.node.children[index].append(this.details);
    this.node.children[index].classList.add("current");
    this.fetchExamples({ words: entry.words });
  }

  showExamples(examples) {
    const shown = examples.map((sides) =>
      html("div", { class: "example" }, excerpt(0, sides[0]), excerpt(1, sides[1])),
    );
    this.details.append(
      ...(shown.length ? shown : [html("p", { class: "note" }, "No example in the text.")]),
    );
    this.details.parentNode?.scrollIntoView({ block: "nearest" });
  }

  enter() {
    this.node.focus();
    if (!this.current()) this.open(0);
  }

  async step(by) {
    const index = this.index() + by;
    if (index === this.entries.length && index < this.count) await this.more();
    if (this.entries[index]) this.open(index);
  }

  /** Deciding the same twice takes the decision back. */
  async decide(verdict) {
    const entry = this.current();
    if (!entry) return;
    const again = entry.status === verdict;
    if (!again) this.opened = (this.entries[this.index() + 1] ?? entry).words;
    this.node.focus();
    await this.save([[entry.words, again ? null : verdict]], again ? "Took back the decision on" : verdict);
  }

  /** Give each pair of words its verdict. The message names the last. */
  async save(decisions, done) {
    const before = await ask("decide", { decisions });
    const name = decisions
      .at(-1)[0]
      .map((word) => `\u2068${word}\u2069`)
      .join(" = ");
    undoable.push(async () => {
      await ask("decide", { decisions: before });
      await this.refresh();
      tell(`Undid the decision on ${name}.`);
    });
    await this.refresh();
    tell(`${done[0].toUpperCase()}${done.slice(1)} ${name}. Saved.`);
  }
}
