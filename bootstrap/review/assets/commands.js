// Every command, with its key. Those with a label are buttons too, and those with help are in the help.

const ROWS_PER_LEAP = 10;

async function startCutting(action, count) {
  const rows = (await text.chosen(count - 1)).slice(0, count);
  if (rows.length < count) throw new Refusal("the last row has no boundary after it");
  new Cutting(action, rows);
}

const COMMANDS = [
  {
    key: "Enter",
    label: "Confirm",
    help: "The row is right. Go on to the next.",
    act: () => editAndMoveOn("confirm"),
  },
  {
    key: "M",
    label: "Merge",
    help: "Join the chosen rows, or this row and the next.",
    act: async () => edit("merge", await text.chosen(1)),
  },
  {
    key: "S",
    label: "Split",
    help: "Cut the row in two, at a place that you choose on each side.",
    act: () => startCutting("split", 1),
  },
  {
    key: "B",
    label: "Boundary",
    help: "Move text between this row and the next.",
    act: () => startCutting("boundary", 2),
  },
  {
    key: "U",
    label: "Unpair",
    help: "Neither side has a translation.",
    act: async () => edit("unpair", await text.chosen()),
  },
  { key: "P", label: "Pair", help: "Pair this row's text with that of any other row.", act: Pairing.start },
  {
    key: "X",
    label: "Leave out",
    help: "Keep the pair out of the memory, or let it in again.",
    act: toggleLeftOut,
  },
  {
    key: "E",
    label: "Mend",
    help: "Mend a typo in the exported text.",
    act: async () => new Mending((await text.chosen())[0]),
  },
  {
    key: "R",
    label: "Realign from here",
    help: "Align the rows around this one again, keeping your corrections.",
    act: realign,
  },
  {
    key: "D",
    label: "Reset",
    help: "Drop the row's correction, however old.",
    act: async () => edit("reset", await text.chosen()),
  },
  {
    key: "Z",
    also: "Ctrl+Z",
    label: "Undo",
    help: "Undo the last change, also one from before a restart.",
    act: undo,
  },
  {
    key: "N",
    help: "The next place to check, or the next search result. With Shift, the one before.",
    act: () => places.next(),
  },
  { key: "Shift+N", act: () => places.previous() },
  {
    key: "ArrowDown",
    shown: "↑ ↓",
    help: "Go to another row. With Shift, choose several.",
    act: () => text.moveTo(text.cursor + 1),
  },
  { key: "ArrowUp", act: () => text.moveTo(text.cursor - 1) },
  { key: "Shift+ArrowDown", act: () => text.moveTo(text.cursor + 1, true) },
  { key: "Shift+ArrowUp", act: () => text.moveTo(text.cursor - 1, true) },
  { key: "PageDown", act: () => text.moveTo(text.cursor + ROWS_PER_LEAP) },
  { key: "PageUp", act: () => text.moveTo(text.cursor - ROWS_PER_LEAP) },
  { key: "Home", act: () => text.moveTo(0) },
  { key: "End", act: () => text.moveTo(Infinity) },
  { key: "/", help: "Search all documents.", act: () => byId("phrase").select() },
  {
    key: "G",
    help: "Go to the glossary: ↑ ↓ choose an entry, A accepts, X rejects, E corrects.",
    act: () => glossary.enter(),
  },
  { key: "T", help: "Add a term. Selecting its words in a pair fills them in.", act: () => term.focus() },
  { key: "Escape", shown: "Esc", help: "Cancel, and go back to the text.", act: backToText },
  { key: "?", act: () => byId("help").showModal() },
];

const commandFor = (name) =>
  COMMANDS.find(({ key, also }) => [key, also].some((each) => each?.toLowerCase() === name));

function backToText() {
  if (document.activeElement === text.node && !text.mode) places.search("");
  if (term.node.contains(document.activeElement)) term.reset();
  text.mode?.cancel();
  text.node.focus();
}

/** What a key does now, if anything. */
function actionFor(name) {
  const command = commandFor(name);
  if (name === "escape") return command.act;
  if (document.activeElement === glossary.node) {
    return glossary.keys[name] ?? (!command?.label || command.act === undo ? command?.act : null);
  }
  if (!text.mode) return command?.act;
  return text.mode.keys?.[name] ?? (text.mode.holdsRows || command?.label ? null : command?.act);
}

function onKey(event) {
  const name = keyName(event);
  const typing = event.target.matches("input, select, textarea");
  const pressing = event.target.matches("button, summary") && name === "enter";
  if (byId("help").open || event.isComposing || pressing || (typing && name !== "escape")) return;
  // An earlier key may be about to open or close an editor, and so change what this one does.
  if (!actionFor(name) && !(stepsWaiting && (commandFor(name) || /tab|arrow/.test(name)))) return;
  event.preventDefault();
  // A key that is held down must not go on working after it is let go.
  if (!event.repeat || !stepsWaiting) inTurn(() => actionFor(name)?.());
}

function offerCommands() {
  for (const { key, shown = key, label, help, act } of COMMANDS) {
    const fromButton = () => {
      text.mode?.cancel();
      text.node.focus();
      return act();
    };
    if (label)
      byId("commands").append(button(withKey(label, key.replace("Enter", "↵")), fromButton, { title: help }));
    if (!help) continue;
    const meaning = html("dd", {}, ...(label ? [html("b", {}, label), ". "] : []), help);
    byId("help")
      .querySelector("dl")
      .append(html("dt", {}, html("kbd", {}, shown)), meaning);
  }
  byId("show-help").onclick = () => byId("help").showModal();
  document.addEventListener("keydown", onKey);
}
