"""Gold that is written as numbers: beads, ladders and maps."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from lexicons.files.tables import Row
from lexicons.formats.columns import is_comment
from simr.arrays import Floats
from simr.bitext import Bitext
from simr.boxes import Boxes
from simr.errors import InputError
from simr.evaluation import Bead, beads_of_ranges
from simr.lines import filled_lines, line_spans

_BEAD = re.compile(r'[\s"(]*\[([\d\s,]*)\]\s*[:,]\s*\[([\d\s,]*)\][\s")]*(:.*)?')
# A comma before three digits could be a decimal or a thousands mark, so it is not taken for either.
_POSITION = re.compile(r"\d+(\.\d*|,\d\d?)?([eE][-+]?\d\d?)?")
_HEAD_ROWS = 6
_SIDES = ("source", "target")


class NotLinesError(InputError):
    """Beads or a ladder number something other than the lines of the texts."""

    def __str__(self) -> str:
        return (
            f"{super().__str__()}. Numbers must count the texts' lines from 0. "
            "Those that simr writes do so only with --lines: otherwise give its NAME.pairs.tsv"
        )


def is_beads(text: str) -> bool:
    return any(map(_BEAD.fullmatch, text.lstrip().split("\n", _HEAD_ROWS)[:_HEAD_ROWS]))


def parse_beads(text: str, path: Path, bitext: Bitext) -> list[Bead]:
    beads, is_scored = [], True
    for number, line in enumerate(text.split("\n"), 1):
        if bead := _BEAD.fullmatch(line):
            source, target = (tuple(map(int, re.findall(r"\d+", side))) for side in bead.group(1, 2))
            beads.append((source, target))
            is_scored &= bool(bead[3])
        elif line.strip() and not line.startswith("#"):
            raise InputError(path, f"line {number} is not a bead such as [0, 1]:[2]")
    _check_numbering(beads, is_scored, path, bitext)
    return beads


def parse_numbers(rows: Sequence[Row], path: Path, bitext: Bitext) -> Floats | list[Bead] | None:
    """A map's points or a ladder's beads; None if the table holds neither."""
    table = [(number, cells[0].split() if len(cells) == 1 else cells) for number, cells in rows]
    table = [(number, cells) for number, cells in table if not is_comment(cells)]
    for place, (_, cells) in enumerate(table[:_HEAD_ROWS]):
        header = [cell.lower() for cell in cells]
        if "x" in header and "y" in header:
            positions = _positions(table[place + 1 :], header.index("x"), header.index("y"), path)
            return _map_points(positions, path, bitext)
    numeric = [len(cells) > 1 and all(map(_POSITION.fullmatch, cells[:2])) for _, cells in table]
    if 2 * sum(numeric) <= len(table):
        return None
    if not numeric[0]:
        table = table[1:]  # A header in other words.
    positions = _positions(table, 0, 1, path)
    if not _is_ladder(positions, path, bitext):
        return _map_points(positions, path, bitext)
    return _ladder_beads(positions, table, path, bitext)


def _positions(rows: Sequence[Row], x: int, y: int, path: Path) -> Floats:
    for number, cells in rows:
        if len(cells) <= max(x, y) or not (_POSITION.fullmatch(cells[x]) and _POSITION.fullmatch(cells[y])):
            raise InputError(path, f"line {number} does not hold two positions such as 1200 or 37.5")
    values = [float(cells[column].replace(",", ".")) for _, cells in rows for column in (x, y)]
    return np.array(values).reshape(-1, 2)


def _is_ladder(positions: Floats, path: Path, bitext: Bitext) -> bool:
    """By name; failing that, by whether the numbers are on the scale of lines or of characters."""
    suffixes = path.name.lower().split(".")[1:]
    if "ladder" in suffixes or "map" in suffixes:
        return "ladder" in suffixes
    lines = len(line_spans(bitext.source)) + len(line_spans(bitext.target))
    return positions.max(axis=0).sum() ** 2 <= lines * (len(bitext.source) + len(bitext.target))


def _map_points(points: Floats, path: Path, bitext: Bitext) -> Floats:
    lengths = len(bitext.source), len(bitext.target)
    for side, furthest, length in zip(_SIDES, points.max(axis=0, initial=0), lengths, strict=True):
        if furthest > length + 1:  # Tools differ on whether a last line has a line end.
            cause = f"reaches offset {furthest:.0f}, but the {side} has {length} characters"
            raise InputError(path, f"{cause}; offsets count characters, not bytes")
    return np.minimum(points, lengths)


def _ladder_beads(rungs: Floats, rows: Sequence[Row], path: Path, bitext: Bitext) -> list[Bead]:
    steps = np.diff(rungs, axis=0, prepend=0)
    if len(faults := np.flatnonzero(np.any((steps < 0) | (steps % 1 > 0), axis=1))):
        raise InputError(path, f"line {rows[faults[0]][0]}: a ladder's numbers are whole and never decrease")
    _check_range((rungs[-1] - 1).tolist(), path, bitext)
    ranges = Boxes.between((rungs - steps).astype(np.int64), rungs.astype(np.int64)).rows()
    beads = beads_of_ranges(ranges[steps.any(axis=1)])
    _check_numbering(beads, len(rows[0][1]) > 2, path, bitext)
    return beads


def _check_range(last_numbers: Sequence[float], path: Path, bitext: Bitext) -> None:
    for side, last, text in zip(_SIDES, last_numbers, (bitext.source, bitext.target), strict=True):
        if last >= (count := len(line_spans(text))):
            raise NotLinesError(
                path, f"refers to {side} segment {last:.0f}, but the {side} has {count} lines"
            )


def _check_numbering(beads: list[Bead], is_scored: bool, path: Path, bitext: Bitext) -> None:
    """Refuse numbers past the last line, and a full count of segments that stops short of it.

    Gold may cover part of the texts, but an aligner, which gives scores, accounts for all of them.
    """
    numbers = [{number for bead in beads for number in bead[side]} for side in (0, 1)]
    totals = [max(side, default=-1) + 1 for side in numbers]
    _check_range([total - 1 for total in totals], path, bitext)
    filled = [filled_lines(bitext.source), filled_lines(bitext.target)]
    stops_short = any(lines and total <= lines[-1] for total, lines in zip(totals, filled, strict=True))
    is_full_count = list(map(len, numbers)) == totals
    skips_blank_lines = list(map(len, filled)) == totals
    if stops_short and is_full_count and (is_scored or skips_blank_lines):
        counts = " and ".join(str(len(line_spans(text))) for text in (bitext.source, bitext.target))
        raise NotLinesError(
            path, f"has {totals[0]} and {totals[1]} segments, but the texts have {counts} lines"
        )
