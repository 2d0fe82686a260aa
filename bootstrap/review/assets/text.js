// The aligned text. The page holds only the rows around the place in view, however long the document.

// More rows are fetched when fewer pixels than this are left to scroll.
const SCROLL_RESERVE = 600;

class TextView {
  /** The chosen rows run from `anchor` to `cursor`. `mode` is a cut, mend or pairing that is under way. */
  constructor() {
    this.node = byId("rows");
    this.cursor = this.anchor = 0;
    this.mode = null;
    this.node.onscroll = () => this.needsRows() && inTurn(() => this.followScroll());
    this.node.onmousedown = (event) => {
      if (event.shiftKey && !this.mode) event.preventDefault(); // It chooses rows, not text.
    };
    this.node.onclick = ({ target, shiftKey }) => {
      const row = target.closest("[data-number]");
      if (row) inTurn(() => this.click(Number(row.dataset.number), shiftKey));
    };
    this.node.onpointerover = lightLink;
    byId("strip").onclick = ({ clientY, currentTarget }) => {
      const { top, height } = currentTarget.getBoundingClientRect();
      inTurn(() => this.jumpTo({ number: Math.floor((this.page.count * (clientY - top)) / height) }));
    };
    byId("row-number").onchange = ({ target }) =>
      inTurn(() => this.jumpTo({ number: Math.round(target.value) - 1 }));
    byId("documents").onchange = ({ target }) =>
      inTurn(() => this.jumpTo({ document: target.value, number: 0 }));
  }

  row(at) {
    return this.page.rows[at - this.page.rows[0].number];
  }

  element(at) {
    return this.node.querySelector(`[data-number="${at}"]`);
  }

  /** The chosen rows, or with only one chosen, that and so many `more`. */
  async chosen(more = 0) {
    const [first, end] = [Math.min(this.anchor, this.cursor), Math.max(this.anchor, this.cursor)];
    const last = Math.min(first === end ? first + more : end, this.page.count - 1);
    if (!this.row(first) || !this.row(last)) {
      await this.load({ number: (first + last) >> 1 });
      this.reveal();
    }
    if (!this.row(first) || !this.row(last)) throw new Refusal("choose fewer rows");
    return this.page.rows.filter((row) => first <= row.number && row.number <= last);
  }

  /** Fetch the rows around one, named by its `number` or `spans`, and return its number. */
  async load(where) {
    const page = await ask("rows", { document: this.page?.document, ...where });
    const isSameDocument = page.document === this.page?.document;
    if (this.mode?.holdsRows || !isSameDocument) this.mode?.cancel();
    const inView = isSameDocument ? this.inView() : [];
    this.page = page;
    this.node.replaceChildren(...page.rows.map(reviewRow));
    // Keep a row that is still there where the eye has it.
    for (const { spans, top } of inView) {
      const same = page.rows.find((row) => String(row.spans) === spans);
      if (!same) continue;
      this.node.scrollTop += this.element(same.number).getBoundingClientRect().top - top;
      break;
    }
    byId("documents").value = page.document;
    byId("progress").textContent = `of ${number(page.count)} · ${number(page.settled)} checked`;
    byId("suspect").hidden = page.status === "aligned";
    byId("strip").replaceChildren(
      ...page.strip.map((state) => html("i", { class: state })),
      html("span", {}),
    );
    this.choose(this.anchor, this.cursor);
    return page.number;
  }

  inView() {
    const frame = this.node.getBoundingClientRect();
    return this.page.rows
      .map((row) => ({
        at: row.number,
        spans: String(row.spans),
        box: this.element(row.number).getBoundingClientRect(),
      }))
      .filter(({ box }) => box.bottom > frame.top && box.top < frame.bottom)
      .map(({ at, spans, box }) => ({ at, spans, top: box.top }));
  }

  needsRows() {
    const { scrollTop, scrollHeight, clientHeight } = this.node;
    const { rows, count } = this.page;
    const below = scrollHeight - scrollTop - clientHeight;
    const nearEdge =
      (scrollTop < SCROLL_RESERVE && rows[0].number > 0) ||
      (below < SCROLL_RESERVE && rows.at(-1).number < count - 1);
    return nearEdge && !this.mode?.holdsRows;
  }

  async followScroll() {
    const inView = this.needsRows() ? this.inView() : [];
    const middle = inView[inView.length >> 1]?.at;
    if (middle !== undefined && middle !== this.page.number) await this.load({ number: middle });
  }

  /** Show the rows as they now stand in the store. */
  async reload() {
    const spans = this.row(this.cursor)?.spans;
    const at = await this.load(spans ? { spans } : { number: this.page.number });
    if (spans) this.choose(at, at);
  }

  async jumpTo(where) {
    const at = await this.load(where);
    this.choose(at, at);
    this.element(at).scrollIntoView({ block: "center" });
    // In the search box, Enter must go on finding, and not start confirming.
    if (document.activeElement !== byId("phrase")) this.node.focus();
  }

  async moveTo(wanted, extend = false) {
    const at = Math.max(0, Math.min(wanted, this.page.count - 1));
    if (!this.row(at) || !this.row(Math.min(at + 1, this.page.count - 1))) await this.load({ number: at });
    this.choose(extend ? this.anchor : at, at);
    this.reveal();
  }

  async click(at, extend) {
    if (this.mode?.holdsRows) return;
    this.choose(extend ? this.anchor : at, at);
    await this.mode?.finish();
  }

  reveal() {
    this.element(this.cursor)?.scrollIntoView({ block: "nearest" });
  }

  choose(anchor, cursor) {
    [this.anchor, this.cursor] = [anchor, cursor].map((at) => Math.min(at, this.page.count - 1));
    for (const { number: at } of this.page.rows) {
      this.element(at).classList.toggle("current", (at - this.anchor) * (at - this.cursor) <= 0);
    }
    byId("row-number").value = this.cursor + 1;
    byId("strip").lastChild.style.top = `${(100 * (this.cursor + 0.5)) / this.page.count}%`;
    history.replaceState(null, "", `#${this.page.document}/${this.cursor + 1}`);
  }
}
