"""Rows of cells, from TSV, CSV or XLSX."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lexicons.files.input_file import InputFile
from lexicons.files.limits import MAX_FILE_SIZE

Row = tuple[int, list[str]]
"""The line or row number, from 1, and the cells."""

_DELIMITERS = "\t;,"
_DELIMITER_LINE = re.compile(r'"?sep=(.)"?[\t;, ]*(?=\n)', re.IGNORECASE)
_ROWS_TO_SNIFF = 200


class Sheet(NamedTuple):
    """The rows that hold anything. Cells are trimmed, and empty ones at a row's end are dropped.

    Of a CSV, `widths` has how many cells each row had before that, by the row's number.
    """

    name: str
    rows: list[Row]
    widths: Mapping[int, int] = {}


def read_sheets(file: InputFile) -> list[Sheet]:
    """A workbook's visible sheets, or a text file as one sheet."""
    if file.data.startswith(b"PK\x03\x04"):
        from lexicons.files.workbook import workbook_sheets

        return [Sheet(name, _trimmed(rows)) for name, rows in workbook_sheets(file).items()]
    if file.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise file.refusal("is an old or password-protected Office file; save it as XLSX or CSV")
    delimiter, text = _delimiter(file.text, file.path)
    rows = _delimited_rows(text, delimiter)
    return [
        Sheet("", _trimmed(rows), {} if delimiter == "\t" else {number: len(cells) for number, cells in rows})
    ]


def _trimmed(rows: Iterable[Row]) -> list[Row]:
    kept = []
    for number, row in rows:
        cells = [cell.strip() for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append((number, cells))
    return kept


def _delimiter(text: str, path: Path) -> tuple[str, str]:
    """The delimiter, and the text without any line that states it."""
    csv.field_size_limit(MAX_FILE_SIZE)
    if stated := _DELIMITER_LINE.match(text):
        return stated[1], text[stated.end() :]
    if path.suffix.lower() in (".tsv", ".tab") and "\t" in text:
        return "\t", text
    return max(_DELIMITERS, key=lambda candidate: _regularity(text, candidate)), text


def _delimited_rows(text: str, delimiter: str) -> list[Row]:
    try:
        rows = _quoted_rows(text, delimiter)
    except csv.Error:
        rows = None
    if rows is None or (delimiter == "\t" and _has_swallowed_rows(rows)):
        return [(number, _split(line, delimiter)) for number, line in enumerate(text.split("\n"), 1)]
    return rows


def _regularity(text: str, delimiter: str) -> int:
    """How many of the first rows this delimiter cuts into the same number of cells, two or more."""
    rows = islice(csv.reader(io.StringIO(text), delimiter=delimiter), _ROWS_TO_SNIFF)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    # A tab is hardly ever part of a cell, so rows of any width speak for it.
    return widths.total() if delimiter == "\t" else max(widths.values(), default=0)


def _quoted_rows(text: str, delimiter: str) -> list[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows, number = [], 1
    for cells in reader:
        rows.append((number, cells))
        number = reader.line_num + 1
    return rows


def _has_swallowed_rows(rows: list[Row]) -> bool:
    """Whether two stray quotes of a TSV paired up: a cell spans lines, and holds a tab or widens its row."""
    width = max((len(cells) for _, cells in rows if not any("\n" in cell for cell in cells)), default=2)
    return any("\n" in cell and ("\t" in cell or len(cells) > width) for _, cells in rows for cell in cells)


def _split(line: str, delimiter: str) -> list[str]:
    """One line on its own, for files whose quotes do not pair up."""
    if delimiter == "\t":
        return line.split(delimiter)
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return line.split(delimiter)
