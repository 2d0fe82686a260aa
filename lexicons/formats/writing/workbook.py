"""A table as an Excel workbook, streamed from templates.

Every run writes one, and openpyxl takes longer over a manual's glossary than a round of the loop does.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import chain, count, islice
from pathlib import Path
from string import ascii_uppercase
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile, is_zipfile

from lexicons.atomic import whole_file
from lexicons.formats.escaping import unguarded
from simr.errors import InputError

Cell = str | float | None

# Excel's limits. Further rows go to further sheets; a cell's size counts UTF-16 units.
SHEET_ROWS, CELL_SIZE = 1_048_576, 32_767
# A sheet also ends after this many characters, well before it needs ZIP64, which some readers refuse.
SHEET_SIZE = 400_000_000
_ROWS_AT_ONCE = 1024
# Excel reads `_x0041_` as A, unless its underscore is written in the same way.
_ESCAPE_LIKE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")

_XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
# Cell styles: 0 is for numbers, 1 for text, which stays text when someone edits it, and 2 for headings.
_STYLES = f"""<styleSheet xmlns="{_MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>
<cellXfs count="3"><xf numFmtId="0" fontId="0" xfId="0" applyAlignment="1"><alignment vertical="top"/></xf>
<xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1" applyAlignment="1">
<alignment vertical="top" wrapText="1"/></xf>
<xf numFmtId="0" fontId="1" xfId="0" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>"""
_SHEET_HEAD = f"""{_XML}<worksheet xmlns="{_MAIN}"><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>"""


class Column(NamedTuple):
    heading: str
    width: int = 11


def write_workbook(path: Path, title: str, columns: Sequence[Column], rows: Iterable[Sequence[Cell]]) -> None:
    """Write the rows under a header. Their texts must each be `one_line`."""
    remaining = iter(rows)
    with (
        whole_file(path) as draft,
        draft.open("wb") as file,
        ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        first = list(islice(remaining, 1))
        for sheets in count(1):
            sheet = _sheet(columns, islice(chain(first, remaining), SHEET_ROWS - 1), path)
            _add(archive, f"xl/worksheets/sheet{sheets}.xml", sheet)
            if not (first := list(islice(remaining, 1))):
                break
        for name, content in _other_parts(title, range(1, sheets + 1)).items():
            _add(archive, name, [_XML, content])


def is_resaved(path: Path) -> bool:
    """Whether a spreadsheet program has saved the file since. All add shared strings or properties."""
    if not path.is_file() or not is_zipfile(path):
        return False
    with ZipFile(path) as archive:
        return any(name.startswith(("xl/sharedStrings", "docProps/")) for name in archive.namelist())


def _add(archive: ZipFile, name: str, chunks: Iterable[str]) -> None:
    # A part that is opened by name has no date, so the same rows give the same bytes.
    with archive.open(name, "w") as part:
        part.writelines(map(str.encode, chunks))


def _sheet(columns: Sequence[Column], rows: Iterable[Sequence[Cell]], path: Path) -> Iterator[str]:
    widths = (
        f'<col min="{at}" max="{at}" width="{column.width}" customWidth="1"/>'
        for at, column in enumerate(columns, 1)
    )
    header = _row(1, [column.heading for column in columns], path).replace('s="1"', 's="2"')
    yield f"{_SHEET_HEAD}<cols>{''.join(widths)}</cols><sheetData>{header}"
    lines = (_row(number, row, path) for number, row in enumerate(rows, 2))
    size = 0
    while size < SHEET_SIZE and (batch := "".join(islice(lines, _ROWS_AT_ONCE))):
        size += len(batch)
        yield batch
    yield "</sheetData></worksheet>"


def _row(number: int, row: Sequence[Cell], path: Path) -> str:
    cells = []
    for letter, value in zip(ascii_uppercase, row, strict=False):
        if value == "":
            cells.append(f'<c r="{letter}{number}" s="1"/>')
        elif isinstance(value, str):
            cells.append(
                f'<c r="{letter}{number}" s="1" t="inlineStr"><is><t>{_text(value, path)}</t></is></c>'
            )
        elif value is not None:
            cells.append(f'<c r="{letter}{number}"><v>{value}</v></c>')
    return f'<row r="{number}">{"".join(cells)}</row>\n'


def _text(text: str, path: Path) -> str:
    if 2 * len(text) > CELL_SIZE and len(text.encode("utf-16-le")) > 2 * CELL_SIZE:
        cause = f"“{text[:30]}…” is too long for a workbook's cell; choose another format"
        raise InputError(path, cause)
    if unguarded(text) != text:  # Reading takes a guarding apostrophe off, so this one needs another.
        text = "'" + text
    return escape(_ESCAPE_LIKE.sub("_x005F_", text) if "_x" in text else text, quote=False)


def _other_parts(title: str, sheets: range) -> dict[str, str]:
    types = {"workbook": "sheet.main", "styles": "styles"} | {
        f"worksheets/sheet{n}": "worksheet" for n in sheets
    }
    overrides = (
        f'<Override PartName="/xl/{part}.xml" ContentType="{_TYPE}.{kind}+xml"/>'
        for part, kind in types.items()
    )
    listed = (
        f'<sheet name="{title}{f" {n}" if n > 1 else ""}" sheetId="{n}" r:id="rId{n}"/>' for n in sheets
    )
    return {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types">'
        '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{"".join(overrides)}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATION}">'
        f"<bookViews><workbookView/></bookViews><sheets>{''.join(listed)}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": _relationships(
            [*(("worksheet", f"worksheets/sheet{n}.xml") for n in sheets), ("styles", "styles.xml")]
        ),
        "xl/styles.xml": _STYLES,
    }


def _relationships(targets: Sequence[tuple[str, str]]) -> str:
    each = (
        f'<Relationship Id="rId{n}" Type="{_RELATION}/{kind}" Target="{target}"/>'
        for n, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(each)}</Relationships>'
