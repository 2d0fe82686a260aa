"""Reading a lexicon file of any format into word pairs."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Literal

from lexicons.entry import WordPair
from lexicons.files.input_file import InputFile
from lexicons.files.tables import read_sheets
from lexicons.formats.columns import (
    SPREADSHEET_ERRORS,
    Table,
    cell_at,
    find_tables,
    is_comment,
    note_passed_over,
)
from lexicons.formats.escaping import one_line, unguarded
from lexicons.formats.lines import LINE_FORMATS
from lexicons.formats.records import Record, Term, pairings
from lexicons.formats.registry import checked_format, format_by_content
from simr.bitext import Languages
from simr.languages.swapped import scripts_are_swapped

Decision = Literal["accept", "reject"]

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
    `is_review` says that it has a `decision` column, marked or not. `notes` say what was passed over.
    """

    pairs: list[WordPair]
    swapped: bool
    unreadable: list[int]
    decisions: dict[WordPair, Decision]
    is_review: bool
    notes: list[str] = field(default_factory=list)


def read_lexicon(
    path: Path, languages: Languages, *, format: str | None = None, encoding: str | None = None
) -> LexiconFile:
    """Read a lexicon in one of `FORMATS`; without a `format`, the content tells which."""
    file = InputFile(path, languages, encoding)
    records, swapped, is_review = _records(file, languages, format and checked_format(format))
    pairs, unreadable = [], []
    decisions: dict[WordPair, Decision] = {}
    for record in records:
        pair, mark = (_term(record.source), _term(record.target)), record.mark
        decision = _DECISIONS.get(unicodedata.normalize("NFKC", mark).lower().rstrip("\ufe0f"))
        corrected = pair[0], _term(record.correction)
        if not all(pair) or SPREADSHEET_ERRORS.intersection(pair + corrected) or (mark and not decision):
            unreadable.append(record.number)
            continue
        pairs.append(pair)
        if corrected[1]:
            pairs.append(corrected)
            decisions |= {pair: "reject", corrected: "accept"}
        elif decision:
            decisions[pair] = decision
    if unreadable and not pairs:
        cause = "each row needs a word and its translation, and any decision must be a mark such as y or n"
        raise file.refusal(f"has no readable entry (see row {unreadable[0]}): {cause}")
    kept = [pair for pair in dict.fromkeys(pairs) if decisions.get(pair) != "reject"]
    if scripts_are_swapped(pairs, languages):
        turned = {(target, source): decision for (source, target), decision in decisions.items()}
        kept, swapped, decisions = [(target, source) for source, target in kept], not swapped, turned
    return LexiconFile(
        kept, swapped, list(dict.fromkeys(unreadable)), decisions, is_review, file.notes.lines()
    )


def _records(
    file: InputFile, languages: Languages, format: str | None
) -> tuple[Iterable[Record], bool, bool]:
    """The file's rows, whether its header puts the target first, and whether it is a review sheet."""
    if not file.data.startswith(_WORKBOOK_SIGNATURES):
        format = format or format_by_content(file)
        if format == "tbx":
            from lexicons.formats.tbx import tbx_records

            return tbx_records(file, languages), False, False
        if format in LINE_FORMATS:
            rows = LINE_FORMATS[format].rows(file.text)
            return (Record(number, cells[0], cell_at(cells, 1)) for number, cells in rows), False, False
    sheets = read_sheets(file)
    tables = find_tables(sheets, languages, file.path)
    note_passed_over(sheets, tables, file)
    is_review = any(table.column_named("decision") is not None for table in tables)
    return chain(*map(_table_records, tables)), tables[0].target < tables[0].source, is_review


def _table_records(table: Table) -> Iterator[Record]:
    review_columns = table.column_named("decision"), table.column_named("correction")
    for number, cells in table.rows:
        # Under a header, a full row that begins with # is an entry such as `#include`.
        if not is_comment(cells) or (table.header and len(cells) > 1):
            mark, correction = (unguarded(cell_at(cells, column)) for column in review_columns)
            for record in pairings(number, _terms(cells, table.sources), _terms(cells, table.targets)):
                yield (
                    record._replace(mark=mark or record.mark, correction=correction)
                    if mark or correction
                    else record
                )


def _terms(cells: list[str], columns: list[int]) -> list[Term]:
    """memoQ calls a forbidden term a NonTerm, in the column after it."""
    return [
        Term(unguarded(term), "NonTerm" in cell_at(cells, column + 1))
        for column in columns
        if (term := cell_at(cells, column))
    ]


def _term(cell: str) -> str:
    return unicodedata.normalize("NFC", one_line(cell).strip(_INVISIBLE_EDGES))
