"""Reading a lexicon file of any format into word pairs."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from lexicons.entry import WordPair
from lexicons.files.decoding import decode
from lexicons.files.limits import read_bytes
from lexicons.files.tables import read_rows
from lexicons.formats.columns import SPREADSHEET_ERRORS, Table, cell_at, find_table, is_comment
from lexicons.formats.escaping import one_line, unguarded
from lexicons.formats.lines import LINE_FORMATS
from lexicons.formats.registry import checked_format, format_by_content
from lexicons.formats.tbx import tbx_pairs
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.swapped import scripts_are_swapped

Decision = Literal["accept", "reject"]
_Record = tuple[int, str, str, str]
"""A row's number, its source, its target and its review mark."""

_MARKS: dict[Decision, str] = {
    "accept": "accept accepted a yes y ok o true 1 1.0 + v keep ✓ ✔ ✅ ○ ◯ 〇 ⭕ ㅇ 예 네 승인 수락",
    "reject": "reject rejected r no n x false 0 0.0 - drop ✗ ✘ ✕ ❌ × 아니오 아니요 거부 거절",
}
_DECISIONS = {
    unicodedata.normalize("NFKC", mark): decision
    for decision, marks in _MARKS.items()
    for mark in marks.split()
}
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_INVISIBLE_EDGES = " \u200b\u200e\u200f\ufeff"


@dataclass(frozen=True)
class LexiconFile:
    """What a lexicon file holds.

    `pairs` are distinct, source first, and leave out those that `decisions` rejects. `swapped` says
    that the file had its languages the other way round. `unreadable` numbers rows or lines from 1.
    `is_review` says that it has a `decision` column, marked or not.
    """

    pairs: list[WordPair]
    swapped: bool
    unreadable: list[int]
    decisions: dict[WordPair, Decision]
    is_review: bool


def read_lexicon(
    path: Path, languages: Languages, *, format: str | None = None, encoding: str | None = None
) -> LexiconFile:
    """Read a lexicon in one of `FORMATS`; without a `format`, the content tells which."""
    records, swapped, is_review = _records(path, languages, format and checked_format(format), encoding)
    pairs, unreadable = [], []
    decisions: dict[WordPair, Decision] = {}
    for number, source, target, mark in records:
        pair = _term(source), _term(target)
        decision = _DECISIONS.get(unicodedata.normalize("NFKC", mark).lower().rstrip("\ufe0f"))
        if not all(pair) or SPREADSHEET_ERRORS.intersection(pair) or (mark and not decision):
            unreadable.append(number)
            continue
        pairs.append(pair)
        if decision:
            decisions[pair] = decision
    if unreadable and not pairs:
        cause = "each row needs a word and its translation, and any decision must be a mark such as y or n"
        raise InputError(path, f"has no readable entry (see row {unreadable[0]}): {cause}")
    kept = [pair for pair in dict.fromkeys(pairs) if decisions.get(pair) != "reject"]
    if scripts_are_swapped(pairs, languages):
        turned = {(target, source): decision for (source, target), decision in decisions.items()}
        kept, swapped, decisions = [(target, source) for source, target in kept], not swapped, turned
    return LexiconFile(kept, swapped, unreadable, decisions, is_review)


def _records(
    path: Path, languages: Languages, format: str | None, encoding: str | None
) -> tuple[Iterable[_Record], bool, bool]:
    """The file's rows, whether its header puts the target first, and whether it is a review sheet."""
    data = read_bytes(path)
    if not data.startswith(_WORKBOOK_SIGNATURES):
        text = decode(data, path, languages=languages, encoding=encoding)
        format = format or format_by_content(text)
        if format == "tbx":
            return ((*row, "") for row in tbx_pairs(text, path, languages)), False, False
        if format in LINE_FORMATS:
            rows = LINE_FORMATS[format].rows(text)
            return ((number, cells[0], cell_at(cells, 1), "") for number, cells in rows), False, False
    table = find_table(read_rows(path, languages=languages, encoding=encoding), languages, path)
    return _table_records(table), table.target < table.source, table.column_named("decision") is not None


def _table_records(table: Table) -> Iterable[_Record]:
    columns = table.source, table.target, table.column_named("decision")
    for number, cells in table.rows:
        # Under a header, a full row that begins with # is an entry such as `#include`.
        if not is_comment(cells) or (table.header and len(cells) > 1):
            source, target, mark = (unguarded(cell_at(cells, column)) for column in columns)
            yield number, source, target, mark


def _term(cell: str) -> str:
    return unicodedata.normalize("NFC", one_line(cell).strip(_INVISIBLE_EDGES))
