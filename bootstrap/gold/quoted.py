"""Gold that is written as pairs of text: tables, TMX and two line-aligned files."""

from pathlib import Path

import numpy as np

from bootstrap.gold.locating import Unit, locate_units
from lexicons.files.decoding import read_text
from lexicons.files.tables import Sheet
from lexicons.formats.columns import Table, cell_at, find_tables
from lexicons.formats.escaping import one_line, unguarded
from simr.arrays import Ints
from simr.bitext import Bitext, Languages, Span
from simr.errors import InputError
from simr.languages.tags import language_of
from simr.lines import split_lines

_OFFSET_COLUMNS = ("source_start", "source_end", "target_start", "target_end")


def table_spans(sheet: Sheet, path: Path, bitext: Bitext, languages: Languages) -> tuple[Ints, int]:
    """As `locate_units`, but going by the table's own offsets as long as they hold its text."""
    table = find_tables([sheet], languages, path)[0]
    units = table_units(table)
    if units and not any(map(all, units)):
        raise InputError(path, "is not a map, beads, a ladder, a TMX or a table with two columns")
    spans = stated_spans(table)
    if spans is not None and units == [
        passages(bitext, (x_start, x_end), (y_start, y_end))
        for x_start, x_end, y_start, y_end in spans.tolist()
    ]:
        return np.minimum(spans, np.repeat([len(bitext.source), len(bitext.target)], 2)), 0
    return locate_units(units, path, bitext)


def table_units(table: Table) -> list[Unit]:
    return [
        (unguarded(cell_at(cells, table.source)), unguarded(cell_at(cells, table.target)))
        for _, cells in table.rows
    ]


def passages(bitext: Bitext, source: Span, target: Span) -> Unit:
    """Two stretches as a table quotes them."""
    source_marks, target_marks = bitext.marks
    return one_line(source_marks.passage(bitext.source, *source)), one_line(
        target_marks.passage(bitext.target, *target)
    )


def moses_units(path: Path, languages: Languages) -> list[Unit]:
    """The lines of `gold.ko` and `gold.en`, given either; none if `path` is not one of such a pair."""
    parts = path.name.split(".")
    bare = [language_of(tag) for tag in languages]
    tags = languages if set(languages).intersection(parts) else bare
    files = [path.with_name(".".join(tag if part in tags else part for part in parts)) for tag in tags]
    if files[0] == files[1] or not all(file.is_file() for file in files):
        return []
    sources, targets = (split_lines(read_text(file, languages=languages)) for file in files)
    if any(sources[len(targets) :]) or any(targets[len(sources) :]):
        raise InputError(files[0], f"has {len(sources)} lines, but {files[1].name} has {len(targets)}")
    return list(zip(sources, targets, strict=False))


def stated_spans(table: Table) -> Ints | None:
    columns = [table.column_named(name) for name in _OFFSET_COLUMNS]
    offsets = [cell_at(cells, column) for _, cells in table.rows for column in columns]
    if not all(offset.isdecimal() and len(offset) < 16 for offset in offsets):
        return None
    return np.array(list(map(int, offsets)), dtype=np.int64).reshape(-1, 4)
