"""Gold alignments, and other tools' results, placed in the texts that they describe."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from bootstrap.gold.locating import Unit, beads_on_lines, locate_units
from bootstrap.gold.numbers import NotLinesError, is_beads, parse_beads, parse_numbers
from bootstrap.gold.quoted import moses_units, table_spans
from lexicons.files.input_file import InputFile
from lexicons.files.notes import Notes
from lexicons.files.tables import read_sheets
from lexicons.formats.columns import fullest
from simr.arrays import Floats, Ints
from simr.bitext import Bitext, Languages
from simr.errors import InputError
from simr.evaluation import Bead, bead_spans, true_points, uncrossed_ends
from simr.lines import line_spans

LINES = Path("lines")
"""In place of a gold file: each line of the source translates the same line of the target."""

_EXTENSIONS = ("map.tsv", "beads", "gold", "ladder", "pairs.tsv", "tmx")


@dataclass(frozen=True, eq=False)
class Gold:
    """What a file says about a bitext.

    `points` are true (x, y) points. A row of `spans` holds a pair's source start and end, then its
    target start and end; a map has none. `beads` number the lines of the texts, and are None if the
    file cuts inside lines. `unlocated` counts the pairs whose text does not occur in the bitext.
    """

    points: Floats
    beads: list[Bead] | None = None
    spans: Ints | None = None
    unlocated: int = 0


def find_gold(path: Path, name: str) -> Path | None:
    """The gold for the document `name`: `path` itself, or the best file if it is a folder."""
    return next(iter(gold_files(path, name)), None)


def gold_files(path: Path, name: str) -> list[Path]:
    """Every file that `find_gold` could choose, best first."""
    if path.is_dir():
        return [file for extension in _EXTENSIONS if (file := path / f"{name}.{extension}").is_file()]
    if path != LINES and not path.exists():
        raise InputError(path, "no such file or folder")
    return [path]


def gold_points(gold: Path | None, bitext: Bitext, languages: Languages, notes: Notes) -> Floats | None:
    path = None if gold is None else find_gold(gold, bitext.name)
    if path is None:
        return None
    found = read_gold(path, bitext, languages)
    notes.add(path, "Gold pairs that do not occur in the texts", found.unlocated)
    return found.points


def checked_gold_paths(gold: Path | None, names: list[str]) -> list[Path]:
    if gold is None:
        return []
    paths = [path for name in names if (path := find_gold(gold, name))]
    if not paths:
        raise InputError(gold, f"holds no gold for these documents, such as {names[0]}.beads")
    if len(names) > 1 and gold.is_file():
        raise InputError(gold, "is one file, but there are several documents; give a folder")
    return paths


def read_gold(path: Path, bitext: Bitext, languages: Languages) -> Gold:
    """Read a map, beads, a ladder, a TMX, a table of pairs, one of two line-aligned files, or `LINES`."""
    gold = read_result(path, bitext, languages)
    if not len(gold.points):
        raise InputError(path, "gives no true point: it pairs nothing, or all its pairs cross")
    return gold


def read_result(path: Path, bitext: Bitext, languages: Languages) -> Gold:
    """As `read_gold`, for what an aligner found, which may be nothing at all."""
    if path == LINES and not path.exists():
        return _line_by_line(bitext)
    file = InputFile(path, languages)
    text = text_of_gold(file)
    if is_beads(text):
        return _numbered(parse_beads(text, path, bitext), path, bitext, languages)
    if is_tmx(path, text):
        return _located(*locate_units(tmx_units(file, languages), path, bitext), bitext)
    if units := moses_units(path, languages):
        return _located(*locate_units(units, path, bitext), bitext)
    sheet = fullest(read_sheets(file))
    match parse_numbers(sheet.rows, path, bitext):
        case np.ndarray() as points:
            return Gold(points)
        case list() as beads:
            return _numbered(beads, path, bitext, languages)
    return _located(*table_spans(sheet, path, bitext, languages), bitext)


def text_of_gold(file: InputFile) -> str:
    """A workbook has none."""
    return "" if file.data.startswith(b"PK\x03\x04") else file.text


def tmx_units(file: InputFile, languages: Languages) -> list[Unit]:
    from bootstrap.documents.bilingual.tmx import read_tmx
    from lexicons.files.markup import parse_xml

    return read_tmx(parse_xml(file), languages, file).units


def is_tmx(path: Path, text: str) -> bool:
    return path.suffix.lower() == ".tmx" or "<tmx" in text[:1000]


def _line_by_line(bitext: Bitext) -> Gold:
    source_count, target_count = len(line_spans(bitext.source)), len(line_spans(bitext.target))
    if source_count != target_count:
        counts = f"the source has {source_count} lines and the target {target_count}"
        raise InputError(bitext.name, f"is not line-aligned, as --gold lines says: {counts}")
    return _of_beads([((line,), (line,)) for line in range(source_count)], bitext)


def _numbered(beads: list[Bead], path: Path, bitext: Bitext, languages: Languages) -> Gold:
    # Sentences may be as many as the lines by chance; then only the pairs that a run wrote beside them tell.
    pairs = path.with_suffix(".pairs.tsv")
    if (
        path.suffix in (".beads", ".ladder")
        and pairs.is_file()
        and read_result(pairs, bitext, languages).beads is None
    ):
        raise NotLinesError(path, f"numbers the sentences of {pairs.name}, not lines")
    return _of_beads(beads, bitext)


def _of_beads(beads: list[Bead], bitext: Bitext) -> Gold:
    lines = line_spans(bitext.source), line_spans(bitext.target)
    return Gold(true_points(beads, *lines), beads, bead_spans(beads, *lines))


def _located(spans: Ints, unlocated: int, bitext: Bitext) -> Gold:
    beads = beads_on_lines(spans, bitext)
    if beads is None:
        return Gold(uncrossed_ends(spans).astype(float), None, spans, unlocated)
    return replace(_of_beads(beads, bitext), unlocated=unlocated)
