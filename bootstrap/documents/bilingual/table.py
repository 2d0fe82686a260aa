"""A table with a column for each language, as a bitext."""

from collections.abc import Iterator
from itertools import groupby

from bootstrap.documents.bilingual.units import Unit, Units, guessed_languages, in_languages, whole_units
from bootstrap.documents.formats.blocks import Block
from bootstrap.documents.guess import ASK_FOR_LANGUAGES
from lexicons.files.input_file import InputFile
from lexicons.files.tables import Row, Sheet
from lexicons.formats.columns import Table, cell_at, fullest, headed_tables, note_passed_over, text_columns
from lexicons.formats.escaping import unguarded
from lexicons.formats.headings import MAX_TITLE_ROWS, languages_in_header
from simr.bitext import Languages

_ONE_FILE = (
    "alone, a table must have two columns of text, or a header that names two; else give a second file"
)


def read_table(sheets: list[Sheet], asked: Languages | None, file: InputFile) -> Units:
    if not any(sheet.rows for sheet in sheets):
        raise file.refusal("is empty: it holds no text")
    languages = asked or _headed_languages(sheets, file)
    tables = headed_tables(sheets, languages, file.path) or [_unheaded_table(sheets, file)]
    overlong = [number for table in tables for number in table.overlong_rows()]
    file.note("Rows left out for a delimiter that lacks quotes", [f"row {number}" for number in overlong])
    tables = list(map(_without_overlong_rows, tables))
    note_passed_over(sheets, tables, file)
    units = whole_units((unit for table in tables for unit in _units(table)), file)
    # A first row of short words could pass for language codes, so the text must agree with it.
    return in_languages(units, tables[0].tags, asked or guessed_languages(units, tables[0].tags, file), file)


def sheet_of(blocks: list[Block]) -> Sheet:
    """The tables of a document, one under the other."""
    cells = sorted(((block.cell, block.text) for block in blocks if block.cell), key=lambda cell: cell[0])
    rows: list[Row] = []
    for number, (_, row) in enumerate(groupby(cells, lambda cell: cell[0].row), 1):
        texts = {
            cell.column: " ".join(text for _, text in same)
            for cell, same in groupby(row, lambda cell: cell[0])
        }
        rows.append((number, [texts.get(column, "") for column in range(max(texts) + 1)]))
    return Sheet("", rows)


def _without_overlong_rows(table: Table) -> Table:
    overlong = set(table.overlong_rows())
    return table._replace(rows=[(number, cells) for number, cells in table.rows if number not in overlong])


def _units(table: Table) -> Iterator[Unit]:
    for _, cells in table.rows:
        yield unguarded(cell_at(cells, table.source)), unguarded(cell_at(cells, table.target))


def _headed_languages(sheets: list[Sheet], file: InputFile) -> Languages | None:
    for _, cells in (row for sheet in sheets for row in sheet.rows[:MAX_TITLE_ROWS]):
        named = languages_in_header(cells)
        if len(named) > 2:
            raise file.refusal(f"has columns for {', '.join(named)}; to choose two, {ASK_FOR_LANGUAGES}")
        if len(named) == 2:
            return named[0], named[1]
    return None


def _unheaded_table(sheets: list[Sheet], file: InputFile) -> Table:
    sheet = fullest(sheets)
    if languages := _headed_languages([sheet], file):
        raise file.refusal(f"has columns for {', '.join(languages)}; to choose them, {ASK_FOR_LANGUAGES}")
    columns = text_columns(sheet.rows)
    if len(columns) != 2:
        raise file.refusal(f"has {len(columns)} column(s) of text: {_ONE_FILE}")
    # A delimiter that should have been quoted would cut a sentence short without a sign.
    widths = sorted(len(cells) for _, cells in sheet.rows)
    usual_width = max(widths[len(widths) // 2], columns[1] + 1)
    for number, cells in sheet.rows:
        if len(cells) > usual_width:
            raise file.refusal(f"row {number} has {len(cells)} cells, not {usual_width}: {_ONE_FILE}")
    return Table(sheet, None, sheet.rows, [columns[0]], [columns[1]])
