"""Finding the source and the target column of a table that a person made."""

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lexicons.files.tables import Row
from lexicons.files.variants import choose_variants
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.tags import language_labelled, language_of

SPREADSHEET_ERRORS = {"#DIV/0!", "#ERROR!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}

_ROLES = {
    "source": {"source", "src", "original", "headword", "원어", "원문", "표제어", "原文"},
    "target": {
        "target",
        "tgt",
        "trg",
        "translation",
        "번역",
        "번역어",
        "번역문",
        "대역어",
        "뜻",
        "訳語",
        "译文",
    },
    "term": {"term", "terms", "word", "words", "text", "sentence", "phrase", "language", "용어", "단어"},
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words}
_WORD = re.compile(r"\b[a-z]{2}[-_](?:[a-z]{2}|han[st])\b|[^\W_]+")
_NUMBER = re.compile(r"[\d.,]*")
_MAX_TITLE_ROWS = 6
_ROWS_TO_SAMPLE = 100


class Table(NamedTuple):
    """The rows under the header, and where their source and target stand. `header` may be empty."""

    header: list[str]
    rows: list[Row]
    source: int
    target: int

    def column_named(self, name: str) -> int | None:
        return next((column for column, cell in enumerate(self.header) if cell.lower() == name), None)


def find_table(rows: Sequence[Row], languages: Languages, path: Path) -> Table:
    """Go by the header, under any title; with none, take the first two columns of words."""
    for place, (_, cells) in enumerate(rows[:_MAX_TITLE_ROWS]):
        labels = [_label(cell, languages) for cell in cells]
        sources, targets = choose_variants(languages, [list(filter(None, labels))], path)
        if columns := _named_columns(labels, ([*sources, ""][0], [*targets, ""][0])):
            return Table(cells, [row for row in rows[place + 1 :] if row[1] != cells], *columns)
    _refuse_unusable_header(next((cells for _, cells in rows if len(cells) > 1), []), languages, path)
    return Table([], list(rows), *_word_columns(rows))


def cell_at(cells: Sequence[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def is_comment(cells: Sequence[str]) -> bool:
    return cells[0].startswith("#") and cells[0] not in SPREADSHEET_ERRORS


def heads_row_numbers(cell: str) -> bool:
    """`ID` and `No.` do that far more often than they name Indonesian or Norwegian."""
    return cell.lower().rstrip(".") in ("id", "no")


def _label(cell: str, languages: Languages) -> str | None:
    """A language's code or a role, if `cell` consists of words that head columns, as `Term (ko-KR)` does."""
    words = _WORD.findall(unicodedata.normalize("NFKC", cell).lower())
    labels = [_ROLE_OF.get(word) or language_labelled(word, languages) for word in words]
    if not labels or None in labels:
        return None
    return min(labels, key=lambda label: (label in _ROLES, label == "term"))


def _named_columns(labels: list[str | None], languages: Languages) -> tuple[int, int] | None:
    source, target = languages
    headers = [(source, target), ("source", "target"), ("term", "target")]
    headers += [
        (source, "target"),
        ("source", target),
        ("term", target),
        ("target", target),
        (source, "term"),
    ]
    for first, second in headers:
        if first != second and first in labels and second in labels:
            return labels.index(first), labels.index(second)
    return None


def _refuse_unusable_header(cells: list[str], languages: Languages, path: Path) -> None:
    names = {cell.lower() for cell in cells}
    if names & {"source", "target"} and names & {"score", "decision"}:
        raise InputError(path, f"has no {'target' if 'source' in names else 'source'} column")
    labels = dict.fromkeys(_label(cell, languages) for cell in cells if not heads_row_numbers(cell))
    named = [label for label in labels if label and label not in _ROLES]
    if len(named) > 1 and not set(map(language_of, named)).isdisjoint(map(language_of, languages)):
        raise InputError(path, f"has columns for {' and '.join(named)}, not for {' and '.join(languages)}")


def _word_columns(rows: Sequence[Row]) -> tuple[int, int]:
    """The first two columns that hold more than row numbers or scores."""
    sample = [cells for _, cells in rows[:_ROWS_TO_SAMPLE] if len(cells) > 1]
    wordy = [
        column
        for column in range(max(map(len, sample), default=0))
        if sum(not _NUMBER.fullmatch(cell_at(cells, column)) for cells in sample) * 2 > len(sample)
    ]
    return (wordy[0], wordy[1]) if len(wordy) > 1 else (0, 1)
