// Editors that stand in for rows, and the one that mends their words.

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
    this.body.append(
      html("div", { class: "row" }, html("small", {}, number(row.number + 1)), ...this.fields),
    );
    this.node.scrollIntoView({ block: "nearest" });
    this.fields.find((field) => !field.disabled).focus();
  }

  async finish() {
    if (this.fields.every((field) => field.value === field.defaultValue)) return this.cancel();
    await edit("mend", this.rows, { texts: this.fields.map((field) => field.value) });
  }
}
