"""A table with a column for each language, as a bitext."""

import re
from pathlib import Path
from typing import NamedTuple

from bootstrap.documents.formats.units import unit_texts
from bootstrap.documents.guess import ASK_FOR_LANGUAGES, Sample, are_swapped, guess_languages
from lexicons.files.tables import Row, read_rows
from lexicons.files.variants import choose_variants
from lexicons.formats.columns import heads_row_numbers
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.tags import language_named

_SOURCE_HEADING = re.compile(r"source|src|original|원문|原文", re.IGNORECASE)
_TARGET_HEADING = re.compile(r"target|tgt|translation|번역문?|訳文|译文", re.IGNORECASE)
_ROWS_ABOVE_HEADER = 5
_LETTER = re.compile(r"[^\W\d_]")
_ONE_FILE = "alone, a file must be a TMX or a table with two columns of text; else give a second file"


class _Column(NamedTuple):
    position: int
    language: str | None = None


def read_table(path: Path, languages: Languages | None, encoding: str | None) -> tuple[str, str, Languages]:
    """The source and target text, a row a line, and their languages."""
    rows = read_rows(path, languages=languages or (), encoding=encoding)
    if not rows:
        raise InputError(path, "is empty: it holds no text")
    columns, body = _find_columns(rows, languages, path)
    first, second = (column.position for column in columns)
    source, target = unit_texts(((_cell(cells, first), _cell(cells, second)) for _, cells in body), path)
    if languages is None:
        sides = Sample(path, columns[0].language, source), Sample(path, columns[1].language, target)
        languages = guess_languages(*sides)
    elif are_swapped(source, target, languages):
        source, target = target, source
    return source, target, languages


def _find_columns(
    rows: list[Row], languages: Languages | None, path: Path
) -> tuple[list[_Column], list[Row]]:
    """The source and target column, and the rows below any header."""
    for index, (_, cells) in enumerate(rows[: _ROWS_ABOVE_HEADER + 1]):
        if columns := _headed_columns(cells, languages, path):
            return columns, rows[index + 1 :]
    width = max(len(cells) for _, cells in rows)
    columns = [_Column(position) for position in range(width) if _holds_text(rows, position)]
    if len(columns) != 2:
        raise InputError(path, f"has {len(columns)} column(s) of text: {_ONE_FILE}")
    # A delimiter that should have been quoted would cut a sentence short without a sign.
    widths = sorted(len(cells) for _, cells in rows)
    usual_width = max(widths[len(widths) // 2], columns[1].position + 1)
    for number, cells in rows:
        if len(cells) > usual_width:
            raise InputError(path, f"row {number} has {len(cells)} cells, not {usual_width}: {_ONE_FILE}")
    return columns, rows


def _headed_columns(cells: list[str], languages: Languages | None, path: Path) -> list[_Column] | None:
    named = {language: position for position, cell in enumerate(cells) if (language := _language_of(cell))}
    if languages and all(variants := choose_variants(languages, [named], path)):
        return [_Column(named[tags[0]], tags[0]) for tags in variants]
    if len(named) > 2:
        named = {code: position for code, position in named.items() if not heads_row_numbers(code)}
    if len(named) == 2 and languages is None:
        return [_Column(position, language) for language, position in named.items()]
    if len(named) >= 2:
        raise InputError(path, f"has columns for {', '.join(named)}; to choose two, {ASK_FOR_LANGUAGES}")
    roles = [_position_of(heading, cells) for heading in (_SOURCE_HEADING, _TARGET_HEADING)]
    columns = [_Column(position) for position in roles if position is not None]
    return columns if len(columns) == 2 else None


def _language_of(heading: str) -> str | None:
    return language_named(heading.partition("(")[0].strip())


def _position_of(heading: re.Pattern[str], cells: list[str]) -> int | None:
    names = (re.sub(r"[ _]?text$", "", cell, flags=re.IGNORECASE) for cell in cells)
    return next((position for position, name in enumerate(names) if heading.fullmatch(name)), None)


def _holds_text(rows: list[Row], position: int) -> bool:
    """False for a column of numbers, or a mostly empty one."""
    return sum(bool(_LETTER.search(_cell(cells, position))) for _, cells in rows) > len(rows) / 3


def _cell(cells: list[str], position: int) -> str:
    return cells[position] if position < len(cells) else ""
