// Starting the page.

const text = new TextView();
const places = new PlacesView();
const glossary = new GlossaryView();
let term;

async function download(name) {
  byId("downloads").open = false;
  tell(`Writing ${name}…`);
  const address = URL.createObjectURL(await (await request(`download/${name}`)).blob());
  html("a", { href: address, download: name }).click();
  URL.revokeObjectURL(address);
  tell(`Downloaded ${name}, with all your corrections.`);
}

async function start() {
  overview = await ask("overview");
  const names = new Intl.DisplayNames("en", { type: "language" });
  for (const language of overview.languages) language.name = names.of(language.code);
  document.title = `${overview.store} · simr review`;
  byId("documents").append(
    ...overview.documents.map(
      ({ id, name, status }) => new Option(status === "aligned" ? name : `${name} (${status})`, id),
    ),
  );
  byId("downloads").lastElementChild.append(
    ...overview.downloads.map((name) => button(name, () => download(name))),
  );
  document.addEventListener("focusin", ({ target }) => {
    byId("downloads").open &&= byId("downloads").contains(target);
  });
  term = new TermForm();

  // The address remembers the place, so that reloading stays there.
  const [wanted, row] = location.hash.slice(1).split("/");
  const known = overview.documents.find(({ id }) => id === wanted);
  await text.jumpTo({
    document: (known ?? overview.documents[0]).id,
    number: known ? (parseInt(row) || 1) - 1 : 0,
  });
  offerCommands();
  places.restart();
  glossary.refresh();
  tell("Press N for the gravest doubt, Enter to confirm a row, and ? for all keys.");

  // Another tab may have made changes meanwhile.
  document.onvisibilitychange = () => {
    if (document.hidden || text.mode) return;
    inTurn(() => text.reload());
    places.refresh();
    glossary.refresh();
  };
}

inTurn(start);
