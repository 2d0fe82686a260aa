// Small parts that all of the page uses: languages, buttons and keys.

/** The languages and documents under review. */
let overview;

const sideAttributes = (side) => ({
  lang: overview.languages[side].code,
  dir: overview.languages[side].direction,
});
const languageName = (side) => overview.languages[side].name;
const inSide = (side, ...children) => html("bdi", sideAttributes(side), ...children);

const TYPING_PAUSE_MS = 150;

function whenTyped(input, act) {
  let timer;
  input.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(act, TYPING_PAUSE_MS);
  };
}

function button(label, act, attributes = {}) {
  const node = html("button", { type: "button", ...attributes }, ...[label].flat());
  node.onclick = (event) => {
    event.stopPropagation();
    inTurn(act);
  };
  return node;
}

const withKey = (label, key) => [label, " ", html("kbd", {}, key)];

/** A key's name, such as "shift+n". A letter keeps its place when the layout is Korean or Arabic. */
function keyName(event) {
  const foreign = event.key === "Process" || /[^ -~]/.test(event.key);
  const place = event.code.replace(/^Key/, "").replace("Slash", event.shiftKey ? "?" : "/");
  const key = (foreign ? place : event.key).toLowerCase();
  const shifted = event.shiftKey && /^[a-z]/.test(key);
  const held = [(event.ctrlKey || event.metaKey) && "ctrl", event.altKey && "alt", shifted && "shift"];
  return [...held.filter(Boolean), key].join("+");
}

/** A passage with one word of it marked. */
const excerpt = (side, [before, word, after]) =>
  html(
    "div",
    { class: "excerpt", ...sideAttributes(side) },
    before,
    html("mark", { class: "found" }, word),
    after,
  );
