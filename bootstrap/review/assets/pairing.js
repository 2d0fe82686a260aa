// Pairing two rows' text: the first row is picked, and the person moves to the other.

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
