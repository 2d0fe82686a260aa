"""The cells of an XLSX workbook, as text."""

import io
import warnings
import zipfile
from pathlib import Path

import openpyxl

from lexicons.files.limits import unzip
from simr.errors import InputError

_PROLOGUE_SIZE = 1 << 16


def workbook_rows(data: bytes, path: Path) -> list[tuple[int, list[str]]]:
    """The numbered rows of the first visible sheet that has two columns, or else of the first with one."""
    archive = unzip(data, path)
    try:
        if _has_doctype(archive):
            raise ValueError("a workbook has no DOCTYPE, and one could define entities")
        with warnings.catch_warnings(action="ignore"):  # About styles and extensions, which do not matter.
            return _first_table(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True))
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise InputError(path, f"is not a readable XLSX workbook ({error})") from None


def _has_doctype(archive: zipfile.ZipFile) -> bool:
    parts = (name for name in archive.namelist() if name.endswith((".xml", ".rels")))
    return any(b"<!DOCTYPE" in archive.open(name).read(_PROLOGUE_SIZE).replace(b"\0", b"") for name in parts)


def _first_table(workbook: openpyxl.Workbook) -> list[tuple[int, list[str]]]:
    single_column: list[tuple[int, list[str]]] = []
    for sheet in workbook.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # Some programs state them wrongly.
        rows = [
            (number, ["" if value is None else str(value) for value in values])
            for number, values in enumerate(sheet.iter_rows(values_only=True), 1)
            if any(value is not None for value in values)
        ]
        if any(sum(map(bool, cells)) > 1 for _, cells in rows):
            return rows
        single_column = single_column or rows
    return single_column
