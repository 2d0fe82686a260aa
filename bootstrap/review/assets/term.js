// The form that adds a term, or replaces the entry that is being corrected.

class TermForm {
  constructor() {
    this.node = byId("term");
    this.fields = SIDES.map((name, side) =>
      filled(
        this.node.elements[name],
        {
          ...sideAttributes(side),
          placeholder: languageName(side),
          "aria-label": `${languageName(side)} term`,
        },
        [],
      ),
    );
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
    const passage =
      range &&
      [...byId("rows").querySelectorAll("[data-side]")].find((each) =>
        each.contains(range.commonAncestorContainer),
      );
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
    await glossary.save(
      [...(corrected ? [[corrected, "rejected"]] : []), [words, "accepted"]],
      corrected ? "corrected to" : "added",
    );
    this.reset();
    (corrected ? glossary.node : text.node).focus();
  }
}

/** The stretch of a row's `side` that is linked with the words in a range of the other side. */
function linkedWords(row, side, range) {
  const marks = (each) => [...row.querySelectorAll(`[data-side="${each}"] mark`)];
  const links = marks(1 - side)
    .filter((mark) => range.intersectsNode(mark.firstChild))
    .map((mark) => mark.dataset.link);
  const partners = marks(side).filter((mark) => links.includes(mark.dataset.link));
  if (!partners.length) return "";
  const stretch = new Range();
  stretch.setStartBefore(partners[0]);
  stretch.setEndAfter(partners.at(-1));
  return stretch.toString().replace(/\s+/g, " ");
}
