"""The formats of offsets and segment numbers: map, gaps, beads and ladder."""

from collections.abc import Iterator

import numpy as np

from bootstrap.exports.formats.cells import decimals
from lexicons.formats.escaping import one_line, table_cells
from lexicons.formats.templates import filled
from simr.alignment import Alignment
from simr.arrays import Floats, Ints
from simr.bitext import Bitext
from simr.geometry import BitextMap

# Characters of a gap that are shown: enough to find it in the original.
GAP_OPENING = 80
# Few enough to stay in the processor's cache.
POINTS_AT_ONCE = 8192


def map_table(bitext_map: BitextMap) -> Iterator[bytes]:
    yield b"x\ty\n"
    for start in range(0, len(bitext_map.x), POINTS_AT_ONCE):
        rows = slice(start, start + POINTS_AT_ONCE)
        yield _to_a_tenth(np.column_stack([bitext_map.x[rows], bitext_map.y[rows]]))


def _to_a_tenth(points: Floats) -> bytes:
    """A line for each point. A map has one for most words, so all are printed together, digit by digit."""
    left = np.rint(points * 10).astype(np.int64)
    whole_digits = len(str(left.max() // 10))
    cells = np.empty((*left.shape, whole_digits + len(".0\t")), dtype=np.uint8)
    cells[..., whole_digits], cells[..., -1] = ord("."), (ord("\t"), ord("\n"))
    for place in (whole_digits + 1, *reversed(range(whole_digits))):
        higher = left // 10
        digits = left - 10 * higher + ord("0")
        # Leading zeros become null bytes, which are then dropped.
        cells[..., place] = digits if place >= whole_digits - 1 else digits * (left > 0)
        left = higher
    return cells.tobytes().translate(None, b"\0")


def gap_table(bitext: Bitext, alignment: Alignment) -> Iterator[bytes]:
    yield b"side\tstart\tend\tkind\ttext\n"
    sides = {"source": (bitext.source, bitext.marks[0]), "target": (bitext.target, bitext.marks[1])}
    for side, start, end, kind in alignment.gaps():
        text, marks = sides[side]
        opening = one_line(marks.passage(text, start, end))
        if len(opening) > GAP_OPENING:
            opening = opening[:GAP_OPENING].rstrip() + "…"
        yield f"{side}\t{start}\t{end}\t{kind}\t".encode() + table_cells([opening.encode()])[0] + b"\n"


def bead_lines(alignment: Alignment) -> Iterator[bytes]:
    sources, targets = map(_members, alignment.members)
    return filled(b"%b:%b:%b\n", sources, targets, decimals(1 - alignment.confidence))


def ladder_lines(alignment: Alignment) -> Iterator[bytes]:
    """A hunalign ladder. It cannot cross itself, so moved passages become unpaired segments."""
    beads = alignment.beads
    on_map = alignment.members.two_sided & ~alignment.moved
    totals = len(alignment.source_segments), len(alignment.target_segments)
    last_rung = [totals[0], totals[0], totals[1], totals[1]]
    scores = [*decimals(alignment.confidence[on_map]), b"0.000"]
    n = m = 0
    for bead, score in zip([*beads[on_map].tolist(), last_rung], scores, strict=True):
        source_start, source_stop, target_start, target_stop = bead
        for unpaired in range(n, source_start):
            yield b"%d\t%d\t0.000\n" % (unpaired, m)
        for unpaired in range(m, target_start):
            yield b"%d\t%d\t0.000\n" % (source_start, unpaired)
        yield b"%d\t%d\t%b\n" % (source_start, target_start, score)
        n, m = source_stop, target_stop


def _members(ranges: Ints) -> list[bytes]:
    return [
        b"[%d]" % start if stop == start + 1 else b"%a" % list(range(start, stop))
        for start, stop in zip(*ranges.T.tolist(), strict=True)
    ]
