"""The cells of an XLSX workbook, as text."""

import io
import re
from functools import reduce

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from lexicons.files.archive import Archive
from lexicons.files.input_file import InputFile

_PROLOGUE_SIZE = 1 << 16
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]{1,3})(\d{1,9})["'][^<>]*(?<!/)>(?!</)""")
# calamine lays a sheet out as a full rectangle, so one far cell could take gigabytes.
_MAX_AREA, _MAX_AREA_PER_CELL = 5_000_000, 20


def workbook_sheets(file: InputFile) -> dict[str, list[tuple[int, list[str]]]]:
    """The numbered rows of each visible sheet, by its name."""
    archive = Archive(file)
    if not archive.is_workbook:
        raise file.refusal("is a zip file, but not an XLSX workbook; save it as XLSX or CSV")
    for name in archive.names:
        if name.endswith((".xml", ".rels")):
            _check_part(archive.read(name), file)
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(file.data))
        sheets = [sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        hidden = [sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible]
        file.note("Hidden sheets, passed over", hidden)
        return {
            sheet.name: _rows(workbook.get_sheet_by_name(sheet.name))
            for sheet in sheets
            if sheet.name not in hidden
        }
    except (CalamineError, ValueError, OverflowError) as error:
        raise file.refusal(f"is not a readable XLSX workbook ({error})") from None


def _check_part(part: bytes, file: InputFile) -> None:
    if b"<!DOCTYPE" in part[:_PROLOGUE_SIZE].replace(b"\0", b""):
        raise file.refusal("is not a readable XLSX workbook (it has a DOCTYPE, which could define entities)")
    cells = _FILLED_CELL.findall(part)
    if cells:
        column = max((column for column, _ in cells), key=lambda letters: (len(letters), letters))
        row = max(int(row) for _, row in cells)
        width = reduce(lambda number, letter: 26 * number + letter - ord("A") + 1, column, 0)
        if width * row > max(_MAX_AREA, _MAX_AREA_PER_CELL * len(cells)):
            raise file.refusal(
                f"has stray cells as far out as column {column.decode()} and row {row}; delete them"
            )


def _rows(sheet: CalamineSheet) -> list[tuple[int, list[str]]]:
    rows = enumerate(sheet.to_python(skip_empty_area=False), 1)
    return [
        (number, list(map(_as_shown, values))) for number, values in rows if values.count("") < len(values)
    ]


def _as_shown(value: object) -> str:
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)
