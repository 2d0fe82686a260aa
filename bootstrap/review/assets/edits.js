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
  const changed = action === "realign" ? `: ${counted(saved.rows.length, "row")} changed` : "";
  tell(`${DONE[action]}${changed}. Saved.`);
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
