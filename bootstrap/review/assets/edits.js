// Sending an edit of some rows, and undoing what this tab did.

/** How to undo each of this tab's changes, the latest last. */
const undoable = [];

const DONE = {
  confirm: "Confirmed",
  merge: "Merged",
  split: "Split",
  boundary: "Moved the boundary",
  unpair: "Unpaired",
  pair: "Paired",
  "leave out": "Left out of the memory",
  mend: "Mended for export",
  reset: "Dropped the correction",
  realign: "Realigned",
};

/** Save an edit, show its result, and return the number of the last row that it made. */
async function edit(action, rows, details = {}) {
  const { document: name } = text.page;
  const seen = rows.map(({ spans, texts, state }) => ({ spans, texts, state }));
  const saved = await ask("edit", { document: name, action, rows: seen, ...details });
  if (saved.edit === null) return tell("Realigned: the rows around here stay as they are.");
  undoable.push(() => undoEdit(name, saved.edit));
  await text.load({ number: saved.rows[0] });
  const cursor = action === "realign" ? saved.here : saved.rows[0];
  if (!text.row(cursor)) await text.load({ number: cursor });
  text.choose(cursor, cursor);
  text.reveal();
  for (const at of saved.rows) text.element(at)?.classList.add("changed");
  tell(`${DONE[action]}${action === "realign" ? `: ${counted(saved.rows.length, "row")} changed` : ""}. Saved.`);
  places.refresh();
  return saved.rows.at(-1);
}

async function undoEdit(name, id) {
  const { action, spans } = await ask("undo", { document: name, edit: id });
  const at = await text.load({ document: name, spans });
  await text.moveTo(at);
  tell(`Undid “${action}”.`);
  places.refresh();
}

/** When this tab has nothing left to undo, go on with what was done to the document before it opened. */
async function undo() {
  const step = undoable.pop() ?? (() => undoEdit(text.page.document, null));
  await step();
}

async function editAndMoveOn(action) {
  await text.moveTo((await edit(action, await text.chosen())) + 1);
}

async function toggleLeftOut() {
  const rows = await text.chosen();
  await editAndMoveOn(rows.every((row) => row.state === "left out") ? "confirm" : "leave out");
}

async function realign() {
  const rows = await text.chosen();
  tell("Realigning…");
  await edit("realign", rows.slice(0, 1));
}

/** Pairing two rows' text: the first row is picked, and the person moves to the other. */
class Pairing {
  static async start() {
    const rows = await text.chosen();
    if (rows.length === 2) return Pairing.pair(...rows);
    text.mode = new Pairing(rows[0]);
  }

  static pair(first, second) {
    const inOrder = hasText(first, 0) && hasText(second, 1);
    return edit("pair", inOrder ? [first, second] : [second, first]);
  }

  constructor(row) {
    this.row = row;
    this.keys = { enter: () => this.finish(), p: () => this.finish() };
    const side = hasText(row, 0) ? 0 : 1;
    text.element(row.number).children[1 + side].classList.add("picked");
    const picked = `Pairing the ${columnName(side)} of row ${number(row.number + 1)}.`;
    tell(`${picked} Click its translation, or go there and press Enter. Esc cancels.`, "guide");
  }

  async finish() {
    const [other] = await text.chosen();
    this.cancel();
    await Pairing.pair(this.row, other);
  }

  cancel() {
    text.mode = null;
    text.node.querySelector(".picked")?.classList.remove("picked");
    tell("");
  }
}

/** An editor that stands in for some rows until it is finished or cancelled. */
class RowEditor {
  holdsRows = true;

  constructor(rows, guide) {
    this.rows = rows;
    this.body = html("div", {});
    const buttons = [
      button(withKey("Save", "Enter"), () => this.finish(), { class: "primary" }),
      button(withKey("Cancel", "Esc"), () => this.cancel()),
    ];
    const footer = html("div", { class: "controls" }, ...buttons, html("span", { class: "note" }, guide));
    this.node = html("div", { class: "editor" }, this.body, footer);
    for (const row of rows) text.element(row.number).hidden = true;
    text.element(rows[0].number).before(this.node);
    text.mode = this;
    tell("");
  }

  cancel() {
    text.mode = null;
    this.node.remove();
    for (const row of this.rows) text.element(row.number).hidden = false;
    text.node.focus();
  }
}

/** Mending a row's words for export. */
class Mending extends RowEditor {
  constructor(row) {
    super([row], "Only the exported text changes. Tab goes to the other side.");
    this.fields = row.texts.map((shown, side) => {
      const field = html("textarea", { ...columnAttributes(side), "aria-label": columnName(side) });
      field.defaultValue = shown.replace(/\s*[\r\n]\s*/g, " ");
      field.disabled = !shown;
      field.onkeydown = (event) => {
        if (event.key !== "Enter" || event.isComposing) return;
        event.preventDefault();
        text.node.focus(); // The keys typed next are commands again.
        inTurn(() => this.finish());
      };
      return field;
    });
    this.body.append(html("div", { class: "row" }, html("small", {}, number(row.number + 1)), ...this.fields));
    this.node.scrollIntoView({ block: "nearest" });
    this.fields.find((field) => !field.disabled).focus();
  }

  async finish() {
    if (this.fields.every((field) => field.value === field.defaultValue)) return this.cancel();
    await edit("mend", this.rows, { texts: this.fields.map((field) => field.value) });
  }
}
