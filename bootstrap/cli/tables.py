"""Rows of values, printed as an aligned table or as JSON."""

import json
import re
import sys
from collections.abc import Mapping, Sequence

import typer
from rich.cells import cell_len

from bootstrap.exports.wording import counted as counted
from db.records import Passage

Row = Mapping[str, object]

# Line breaks, terminal escapes and direction overrides in users' text would rearrange the screen.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def print_rows(rows: Sequence[Row], *, as_json: bool = False) -> None:
    """Print rows that share their keys; the keys head the columns, and numbers stand to the right."""
    if as_json:
        print_json(rows)
    elif rows:
        columns = [_column(name, [row[name] for row in rows]) for name in rows[0]]
        print("\n".join("  ".join(cells).rstrip() for cells in zip(*columns, strict=True)))


def print_json(value: object) -> None:
    """Print strict JSON, in which a figure that is infinite or not a number is null."""
    strict = json.loads(json.dumps(value), parse_constant=lambda _: None)
    print(json.dumps(strict, ensure_ascii=False, indent=2))


def printable(text: str) -> str:
    """The text on one line, with a space for each character that a terminal would obey."""
    return _CONTROLS.sub(" ", text)


def highlighted(passage: Passage) -> str:
    """The passage on one line, with its word underlined, or bracketed if the output is no terminal."""
    before, word, after = (printable(re.sub(r"\s+", " ", part)) for part in passage)
    if word:
        word = typer.style(word, bold=True, underline=True) if sys.stdout.isatty() else f"[{word}]"
    return before + word + after


def _column(name: str, values: Sequence[object]) -> list[str]:
    cells = [name.replace("_", " "), *map(_cell, values)]
    widths = [len(cell) if cell.isascii() else cell_len(cell) for cell in cells]
    widest = max(widths)
    padded = zip(cells, (" " * (widest - width) for width in widths), strict=True)
    if any(isinstance(value, (int, float)) and not isinstance(value, bool) for value in values):
        return [padding + cell for cell, padding in padded]
    return [cell + padding for cell, padding in padded]


def _cell(value: object) -> str:
    if value is None or value is False:
        return ""
    if value is True:
        return "yes"
    if isinstance(value, str):
        return printable(value)
    return f"{value:.2f}" if isinstance(value, float) else str(value)
