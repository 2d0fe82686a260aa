"""Finding the source and the target column of a table that a person made."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lexicons.files.input_file import InputFile
from lexicons.files.tables import Row, Sheet
from lexicons.files.variants import choose_variants
from lexicons.formats.headings import MAX_TITLE_ROWS, Heading, heading_of, is_annotation, languages_in_header
from simr.bitext import Languages, Sides
from simr.errors import InputError
from simr.languages.tags import language_of

SPREADSHEET_ERRORS = {"#DIV/0!", "#ERROR!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}

# The columns of text in this package's own output, which nobody expects to be read back.
_OWN_COLUMNS = {"origin", "kind", "decision", "correction", "source_example", "target_example", "document"}
_LETTER = re.compile(r"[^\W\d_]")
_NUMBER = re.compile(r"[\d.,]*")
_KEY = re.compile(r"\w*[A-Za-z0-9][_.][A-Za-z0-9][\w.]*|[A-Za-z]+-?\d+")
_ROWS_TO_SAMPLE = 100
# A column whose every value comes this often on average holds categories.
_USES_OF_A_CATEGORY = 4


class Table(NamedTuple):
    """The rows under a header, if there is one. A side's columns after its first hold synonyms."""

    sheet: Sheet
    header: Row | None
    rows: list[Row]
    sources: list[int]
    targets: list[int]
    tags: Sides[str | None] = (None, None)

    @property
    def source(self) -> int:
        return self.sources[0]

    @property
    def target(self) -> int:
        return self.targets[0]

    @property
    def headings(self) -> list[str]:
        return self.header[1] if self.header else []

    def column_named(self, name: str) -> int | None:
        return next((column for column, cell in enumerate(self.headings) if cell.lower() == name), None)

    def overlong_rows(self) -> list[int]:
        """The rows of a CSV in which a delimiter should have been quoted."""
        width = self.sheet.widths.get(self.header[0]) if self.header else None
        return [number for number, cells in self.rows if width and len(cells) > width]


def find_tables(sheets: list[Sheet], languages: Languages, path: Path) -> list[Table]:
    """The sheets whose headers fit. With none, the fullest sheet's first two columns of words."""
    if tables := headed_tables(sheets, languages, path):
        return tables
    sheet = fullest(sheets)
    _refuse_unusable_header(next((cells for _, cells in sheet.rows if len(cells) > 1), []), languages, path)
    source, target = _word_columns(sheet.rows, path)
    return [Table(sheet, None, sheet.rows, [source], [target])]


def headed_tables(sheets: list[Sheet], languages: Languages | None, path: Path) -> list[Table]:
    """The sheets with a header, under any title, that names a source and a target."""
    tables = []
    for sheet in sheets:
        for place, header in enumerate(sheet.rows[:MAX_TITLE_ROWS]):
            headings = [heading_of(cell, languages) for cell in header[1]]
            if columns := _named_columns(headings, languages, path):
                rows = [row for row in sheet.rows[place + 1 :] if row[1] != header[1]]
                tags = headings[columns[0][0]].tag, headings[columns[1][0]].tag
                tables.append(Table(sheet, header, rows, *columns, tags))
                break
    return tables


def fullest(sheets: list[Sheet]) -> Sheet:
    return max(
        sheets, key=lambda sheet: sum(len(cells) > 1 for _, cells in sheet.rows), default=Sheet("", [])
    )


def text_columns(rows: list[Row]) -> list[int]:
    """Not those of numbers, or mostly empty ones."""
    return [column for column, count in sorted(_cells_with_text(rows).items()) if 3 * count > len(rows)]


def note_passed_over(sheets: list[Sheet], tables: list[Table], file: InputFile) -> None:
    used = {table.sheet.name for table in tables}
    file.note("Sheets passed over", [sheet.name for sheet in sheets if sheet.rows and sheet.name not in used])
    columns = [
        cell_at(table.headings, column) or f"column {column + 1}"
        for table in tables
        for column in sorted(_cells_with_text(table.rows))
        if column not in (*table.sources, *table.targets)
    ]
    file.note("Columns passed over", [name for name in dict.fromkeys(columns) if name not in _OWN_COLUMNS])


def cell_at(cells: Sequence[str], column: int | None) -> str:
    return cells[column] if column is not None and column < len(cells) else ""


def is_comment(cells: Sequence[str]) -> bool:
    return cells[0].startswith("#") and cells[0] not in SPREADSHEET_ERRORS


def _cells_with_text(rows: list[Row]) -> Counter[int]:
    return Counter(column for _, cells in rows for column, cell in enumerate(cells) if _LETTER.search(cell))


def _named_columns(
    headings: list[Heading], languages: Languages | None, path: Path
) -> Sides[list[int]] | None:
    tags = [heading.tag for heading in headings if heading.tag]
    variants = choose_variants(languages, [list(dict.fromkeys(tags))], path) if languages else ([], [])
    first, second = (_columns(headings, [heading.tag in own for heading in headings]) for own in variants)
    source, target, term = (
        _columns(headings, [heading.role == role for heading in headings])[:1]
        for role in ("source", "target", "term")
    )
    for sides in ((first, second), (source, target)):
        if all(sides):
            return sides
    # Headings of different kinds are less sure, so they must be plain.
    mixed = [
        (term, target),
        (first, target),
        (source, second),
        (term, second),
        (target, second),
        (first, term),
    ]
    return next(
        (sides for sides in mixed if all(side and headings[side[0]].is_plain for side in sides)), None
    )


def _columns(headings: list[Heading], fitting: list[bool]) -> list[int]:
    """Those with a plain heading, or else the first of the others."""
    columns = [column for column, fits in enumerate(fitting) if fits]
    return [column for column in columns if headings[column].is_plain] or columns[:1]


def _refuse_unusable_header(cells: list[str], languages: Languages, path: Path) -> None:
    names = {cell.lower() for cell in cells}
    if names & {"source", "target"} and names & {"score", "decision"}:
        raise InputError(path, f"has no {'target' if 'source' in names else 'source'} column")
    named = languages_in_header(cells, languages)
    if len(named) > 1 and not set(map(language_of, named)).isdisjoint(map(language_of, languages)):
        raise InputError(path, f"has columns for {' and '.join(named)}, not for {' and '.join(languages)}")
    # An entry such as `key, 열쇠, noun` has only one such word.
    known = [is_annotation(cell) or any(heading_of(cell, languages)[:2]) for cell in cells]
    if len(cells) > 2 and any(map(is_annotation, cells[:2])) and any(known[2:]):
        raise _unclear_columns(cells, path)


def _word_columns(rows: Sequence[Row], path: Path) -> tuple[int, int]:
    """The first two columns that hold more than row numbers or scores."""
    sample = [cells for _, cells in rows[:_ROWS_TO_SAMPLE] if len(cells) > 1]
    columns = [
        [cell_at(cells, column) for cells in sample] for column in range(max(map(len, sample), default=0))
    ]
    wordy = [
        place
        for place, cells in enumerate(columns)
        if 2 * sum(not _NUMBER.fullmatch(cell) for cell in cells) > len(cells)
    ]
    if (
        len(wordy) > 2
        and not _is_label(columns[wordy[2]])
        and any(_is_label(columns[place]) for place in wordy[:2])
    ):
        raise _unclear_columns(sample[0], path)
    return (wordy[0], wordy[1]) if len(wordy) > 1 else (0, 1)


def _is_label(cells: list[str]) -> bool:
    """Whether a column holds categories or keys such as `btn_ok`, and no terms."""
    is_category = len(cells) >= _USES_OF_A_CATEGORY * len(set(cells))
    return is_category or 2 * sum(bool(_KEY.fullmatch(cell)) for cell in cells) > len(cells)


def _unclear_columns(cells: list[str], path: Path) -> InputError:
    return InputError(
        path,
        f"has the columns {', '.join(cells)}; put their languages above the two that are to be read",
    )
