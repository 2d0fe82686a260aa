// The glossary beside the text: its entries with their examples, and the form that adds or corrects one.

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
    return this.fetch({ word: byId("word").value.trim(), status: byId("entry-status").value, limit: this.limit });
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
    const figures = html("small", {}, html("b", {}, entry.status === "undecided" ? "" : entry.status), entry.links ? number(entry.links) : "");
    const words = html("div", { class: "words" }, ...entry.words.map((word, side) => inSide(side, word)), figures);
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
    const shown = examples.map((sides) => html("div", { class: "example" }, excerpt(0, sides[0]), excerpt(1, sides[1])));
    this.details.append(...(shown.length ? shown : [html("p", { class: "note" }, "No example in the text.")]));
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
    const name = decisions.at(-1)[0].map((word) => `\u2068${word}\u2069`).join(" = ");
    undoable.push(async () => {
      await ask("decide", { decisions: before });
      await this.refresh();
      tell(`Undid the decision on ${name}.`);
    });
    await this.refresh();
    tell(`${done[0].toUpperCase()}${done.slice(1)} ${name}. Saved.`);
  }
}

/** The form that adds a term, or replaces the entry that is being `corrected`. */
class TermForm {
  constructor() {
    this.node = byId("term");
    this.fields = SIDES.map((name, side) =>
      filled(this.node.elements[name], { ...sideAttributes(side), placeholder: languageName(side), "aria-label": `${languageName(side)} term` }, []));
    this.node.onsubmit = (event) => {
      event.preventDefault();
      inTurn(() => this.save());
    };
    byId("rows").addEventListener("mouseup", () => this.takeSelection());
    this.reset();
  }

  reset() {
    this.fill(["", ""], null);
    this.selected = {};
  }

  fill(words, corrected) {
    this.corrected = corrected;
    for (const [side, field] of this.fields.entries()) field.value = words[side];
    byId("save-term").textContent = corrected ? "Save" : "Add";
    byId("term-guide").textContent = corrected
      ? "Correct the entry. The old pair will be rejected."
      : "To add a term, select its words in a pair, or type them (T).";
  }

  correct(words) {
    this.fill(words, words);
    this.fields[1].focus();
    this.fields[1].select();
  }

  focus() {
    (this.fields.find((field) => !field.value) ?? this.fields[1]).focus();
  }

  /** Selected words fill their side. Until the other side is selected too, their linked words stand in. */
  takeSelection() {
    const selection = getSelection();
    const words = selection.toString().trim().replace(/\s+/g, " ");
    const range = words && selection.getRangeAt(0);
    const passage = range && [...byId("rows").querySelectorAll("[data-side]")]
      .find((each) => each.contains(range.commonAncestorContainer));
    if (!passage) return;
    const [side, row] = [Number(passage.dataset.side), passage.parentNode];
    if (this.selected.row !== row) this.selected = { row };
    this.selected[side] = words;
    const both = [0, 1].map((each) => this.selected[each] ?? linkedWords(row, each, range));
    inTurn(async () => {
      this.fill(await ask("headwords", { words: [0, 1].map((each) => both[languageOf(each)]) }), null);
      glossary.find(this.fields[languageOf(side)].value);
    });
  }

  async save() {
    const words = this.fields.map((field) => field.value.trim().replace(/\s+/g, " "));
    const { corrected } = this;
    glossary.opened = words;
    if (!corrected) byId("word").value = words[0];
    await glossary.save([...(corrected ? [[corrected, "rejected"]] : []), [words, "accepted"]], corrected ? "corrected to" : "added");
    this.reset();
    (corrected ? glossary.node : text.node).focus();
  }
}

/** The stretch of a row's `side` that is linked with the words in a range of the other side. */
function linkedWords(row, side, range) {
  const marks = (each) => [...row.querySelectorAll(`[data-side="${each}"] mark`)];
  const links = marks(1 - side).filter((mark) => range.intersectsNode(mark.firstChild)).map((mark) => mark.dataset.link);
  const partners = marks(side).filter((mark) => links.includes(mark.dataset.link));
  if (!partners.length) return "";
  const stretch = new Range();
  stretch.setStartBefore(partners[0]);
  stretch.setEndAfter(partners.at(-1));
  return stretch.toString().replace(/\s+/g, " ");
}
