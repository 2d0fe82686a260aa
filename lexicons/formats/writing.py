"""Writing entries to a lexicon file of any format."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lexicons.atomic import whole_file, write_bytes, write_text
from lexicons.entry import Entry
from lexicons.formats.escaping import one_line, table_cells, unguarded
from lexicons.formats.lines import LINE_FORMATS
from lexicons.formats.registry import TABLE_FORMATS, checked_format, format_by_extension
from lexicons.formats.tbx import tbx_document
from simr.bitext import Languages
from simr.errors import InputError

COLUMNS = ("source", "target", "score", "origin", "links", "p_target", "p_source", "run", "round")
_DECIMALS = 4
_TERM_COLUMN_WIDTH = 28

_Row = tuple[str, str, *tuple[str | float | None, ...]]


def write_lexicon(
    path: Path,
    entries: Sequence[Entry],
    languages: Languages,
    *,
    format: str | None = None,
    review: bool = False,
) -> int:
    """Write `entries` in one of `FORMATS`, by default the one that the extension names.

    `review` adds an empty `decision` column to a table. Returns how many entries were written: a
    line format cannot hold a term that contains its separator.
    """
    format = checked_format(format) if format else format_by_extension(path)
    if review and format not in TABLE_FORMATS:
        raise InputError(path, f"a file to review must be a table: {', '.join(TABLE_FORMATS)}")
    header = [*COLUMNS, "decision"] if review else list(COLUMNS)
    rows = [row for row in map(_row, entries) if row[0] and row[1]]
    if format in LINE_FORMATS:
        lines = LINE_FORMATS[format].lines(row[:2] for row in rows)
        write_text(path, lines)
        return len(lines)
    if format == "tbx":
        write_bytes(path, tbx_document([row[:2] for row in rows], languages))
    elif format == "xlsx":
        _write_workbook(path, header, rows)
    else:
        write_bytes(path, _delimited(header, rows, "," if format == "csv" else "\t"))
    return len(rows)


def _row(entry: Entry) -> _Row:
    score, p_target, p_source = (round(x, _DECIMALS) for x in (entry.score, entry.p_target, entry.p_source))
    source, target = one_line(entry.source), one_line(entry.target)
    return source, target, score, entry.origin, entry.links, p_target, p_source, entry.run, entry.round


def _delimited(header: list[str], rows: list[_Row], delimiter: str) -> Iterator[bytes]:
    sources, targets = (table_cells([str(row[side]).encode() for row in rows], delimiter) for side in (0, 1))
    line_end = delimiter * (len(header) - len(COLUMNS)) + "\n"
    yield f"{delimiter.join(header)}\n".encode()
    for source, target, row in zip(sources, targets, rows, strict=True):
        figures = delimiter.join(["" if value is None else str(value) for value in row[2:]]) + line_end
        yield delimiter.encode().join((source, target, figures.encode()))


def _write_workbook(path: Path, header: list[str], rows: list[_Row]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    def text_cell(term: str) -> object:
        # Reading takes a guarding apostrophe off, so a term that begins with one needs another.
        cell = WriteOnlyCell(sheet, term if unguarded(term) == term else "'" + term)
        cell.data_type, cell.number_format = "s", "@"  # Text, and still text after someone edits it.
        return cell

    with whole_file(path) as draft, draft.open("wb") as file:
        workbook = Workbook(write_only=True)
        sheet = workbook.create_sheet("lexicon")
        sheet.freeze_panes = "A2"
        sheet.column_dimensions["A"].width = sheet.column_dimensions["B"].width = _TERM_COLUMN_WIDTH
        sheet.append(header)
        for source, target, *figures in rows:
            sheet.append([text_cell(source), text_cell(target), *figures])
        workbook.save(file)
