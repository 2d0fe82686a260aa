// The aligned text, a page of rows at a time, and the ways to move through it.

const ROWS_PER_PAGE = 20;
const ROWS_BEFORE_A_PLACE = 2;

class TextView {
  constructor() {
    this.places = byId("places");
    this.places.onchange = () => this.goTo(...this.bitext.places[this.places.value]);
    byId("previous-place").onclick = () => this.goTo(...this.previousPlace());
    byId("next-place").onclick = () => this.goTo(...this.nextPlace());
    byId("earlier-rows").onclick = () => this.turnTo(this.top - ROWS_PER_PAGE);
    byId("later-rows").onclick = () => this.turnTo(this.top + ROWS_PER_PAGE);
    document.addEventListener("pointerover", lightLink);
  }

  open(bitext) {
    const { rows, rowCount, places, placeCount } = bitext;
    this.bitext = bitext;
    this.current = [-1, -1];
    this.places.replaceChildren(
      html("option", { value: -1, disabled: "" }, `${counted(places.length, "place")} to check`),
      ...places.map((place, index) => new Option(describePlace(bitext, place), index)),
    );
    this.places.disabled = !places.length;
    const which = places.length < placeCount
      ? `those around the ${number(places.length)} gravest of its ${counted(placeCount, "place")} to check`
      : `its opening${placeCount ? ", and those around every place to check" : ""}`;
    byId("text-left-out").textContent = rows.length < rowCount
      ? `This page holds ${number(rows.length)} of the document's ${counted(rowCount, "row")}: ${which}. ` +
        "The run's output files have them all."
      : "";
    this.show(0);
  }

  previousPlace() {
    return this.bitext.places.findLast(([first]) => first < this.current[0]);
  }

  nextPlace() {
    return this.bitext.places.find(([first]) => first > this.current[0]);
  }

  goToNearest(distance) {
    const index = nearest(this.bitext.rows, distance);
    this.goTo(index, index);
  }

  goTo(first, last) {
    this.current = [first, last];
    this.turnTo(first - ROWS_BEFORE_A_PLACE);
    byId("rows").querySelector(".current").scrollIntoView({ block: "nearest" });
  }

  turnTo(top) {
    this.show(Math.max(top, 0));
    byId("text").scrollIntoView();
  }

  show(top) {
    const { rows, rowCount, places } = this.bitext;
    const [first, last] = this.current;
    const page = rows.slice(top, top + ROWS_PER_PAGE);
    this.top = top;
    byId("rows").replaceChildren();
    for (const [offset, row] of page.entries()) {
      const index = top + offset;
      noteSkipped(row.number - (rows[index - 1]?.number ?? -1) - 1);
      byId("rows").appendChild(rowElement(row)).classList.toggle("current", first <= index && index <= last);
      if (index === rows.length - 1) noteSkipped(rowCount - row.number - 1);
    }
    this.places.value = places.findIndex(([from, to]) => from <= first && first <= to);
    byId("row-range").textContent = `Rows ${rowRange(page[0], page.at(-1))} of ${number(rowCount)}`;
    byId("earlier-rows").disabled = top === 0;
    byId("later-rows").disabled = top + ROWS_PER_PAGE >= rows.length;
    byId("previous-place").disabled = !this.previousPlace();
    byId("next-place").disabled = !this.nextPlace();
  }
}

function noteSkipped(count) {
  if (count) byId("rows").append(html("p", { class: "skipped note" }, `${counted(count, "row")} not shown`));
}
