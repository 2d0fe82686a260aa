// The places to go to: the queue of doubts, gravest first, or while a phrase is typed, where it occurs.

const PLACES_AT_A_TIME = 100;

class PlacesView {
  constructor() {
    this.places = [];
    this.visited = [];
    this.limit = PLACES_AT_A_TIME;
    this.fetch = latestOnly("places", (answer) => this.show(answer));
    whenTyped(byId("phrase"), () => this.restart());
    byId("phrase").onkeydown = (event) => {
      if (event.key === "Enter" && !event.isComposing)
        inTurn(() => (event.shiftKey ? this.previous() : this.next()));
    };
    byId("next-place").onclick = () => inTurn(() => this.next());
    byId("previous-place").onclick = () => inTurn(() => this.previous());
  }

  restart() {
    if (this.phrase === byId("phrase").value.trim()) return;
    this.phrase = byId("phrase").value.trim();
    this.visited = [];
    this.limit = PLACES_AT_A_TIME;
    this.refresh();
    byId("place-list").scrollTop = 0;
  }

  search(phrase) {
    byId("phrase").value = phrase;
    this.restart();
  }

  refresh() {
    this.fetched = this.fetch({ phrase: this.phrase, limit: this.limit });
  }

  async more() {
    this.limit += PLACES_AT_A_TIME;
    this.refresh();
    await this.fetched;
  }

  show({ places, count }) {
    this.places = places;
    this.count = count;
    byId("places-title").textContent = this.phrase
      ? `${counted(count, "row")} found`
      : `${counted(count, "place")} to check`;
    const empty = this.phrase ? "No document has this phrase." : "Nothing is in doubt.";
    byId("place-list").replaceChildren(...places.map((place) => this.item(place)));
    if (!count) byId("place-list").append(html("p", { class: "note" }, empty));
    if (places.length < count) byId("place-list").append(button("More", () => this.more()));
    this.markVisited();
  }

  item(place) {
    const { name } = overview.documents.find(({ id }) => id === place.document) ?? {};
    const rows =
      place.size > 1
        ? `Rows ${number(place.number + 1)}–${number(place.number + place.size)}`
        : `Row ${number(place.number + 1)}`;
    const where = html("small", {}, html("b", {}, stateLabel(place)), rows);
    if (overview.documents.length > 1) where.append(html("bdi", {}, name ?? ""));
    const item = html("div", { class: `item ${place.state}` }, where, excerpt(place.side, place.excerpt));
    item.onclick = () => inTurn(() => this.visit(place));
    return item;
  }

  isVisited(place) {
    return this.visited.some((each) => isSamePlace(each, place));
  }

  markVisited() {
    for (const [index, place] of this.places.entries()) {
      const { classList } = byId("place-list").children[index];
      classList.toggle("visited", this.isVisited(place));
      classList.toggle("current", this.visited.length > 0 && isSamePlace(place, this.visited.at(-1)));
    }
  }

  async visit(place) {
    this.visited.push(place);
    this.markVisited();
    byId("place-list").querySelector(".current")?.scrollIntoView({ block: "nearest" });
    await text.jumpTo({ document: place.document, spans: place.spans });
    tell(this.phrase ? "Esc goes from the search box to the text, and Esc again ends the search." : "");
  }

  async next() {
    this.restart();
    await this.fetched;
    const unvisited = () => this.places.find((place) => !this.isVisited(place));
    if (!unvisited() && this.places.length < this.count) await this.more();
    if (unvisited()) return this.visit(unvisited());
    tell(
      this.count
        ? "That was the last place. Next starts again from the first."
        : "There is no place to go to.",
    );
    this.visited = [];
    this.markVisited();
  }

  async previous() {
    if (this.visited.length < 2) return tell("There is no place before this one.");
    await this.visit(this.visited.splice(-2)[0]);
  }
}

const isSamePlace = (one, other) =>
  one.document === other.document && String(one.spans) === String(other.spans);
