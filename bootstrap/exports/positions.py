"""The formats that hold only offsets or segment numbers: map, gaps, beads and ladder."""

from collections.abc import Iterator

import numpy as np

from lexicons.formats.templates import filled
from simr.alignment import Alignment
from simr.arrays import Floats, Ints
from simr.geometry import BitextMap

_THOUSANDTHS = [b"%.3f" % (count / 1000) for count in range(1001)]


def map_table(bitext_map: BitextMap) -> Iterator[bytes]:
    yield b"x\ty\n"
    # To a tenth of a character; two whole numbers print faster than one fraction.
    x, y = np.rint(bitext_map.points.T * 10).astype(np.int64)
    yield from filled(b"%d.%d\t%d.%d\n", *(part.tolist() for part in (*divmod(x, 10), *divmod(y, 10))))


def gap_table(alignment: Alignment) -> Iterator[bytes]:
    yield b"side\tstart\tend\tkind\n"
    for side, start, end, kind in alignment.gaps():
        yield f"{side}\t{start}\t{end}\t{kind}\n".encode()


def bead_lines(alignment: Alignment) -> Iterator[bytes]:
    sources, targets = map(_members, alignment.members)
    return filled(b"%b:%b:%b\n", sources, targets, decimals(1 - alignment.confidence))


def ladder_lines(alignment: Alignment) -> Iterator[bytes]:
    """A hunalign ladder. It cannot cross itself, so moved passages become unpaired segments."""
    beads = alignment.beads
    on_map = alignment.members.two_sided & ~alignment.moved
    totals = len(alignment.source_segments), len(alignment.target_segments)
    last_rung = [totals[0], totals[0], totals[1], totals[1]]
    scores = [*decimals(alignment.confidence[on_map]), _THOUSANDTHS[0]]
    n = m = 0
    for bead, score in zip([*beads[on_map].tolist(), last_rung], scores, strict=True):
        source_start, source_stop, target_start, target_stop = bead
        for unpaired in range(n, source_start):
            yield b"%d\t%d\t0.000\n" % (unpaired, m)
        for unpaired in range(m, target_start):
            yield b"%d\t%d\t0.000\n" % (source_start, unpaired)
        yield b"%d\t%d\t%b\n" % (source_start, target_start, score)
        n, m = source_stop, target_stop


def decimals(shares: Floats) -> list[bytes]:
    """Numbers from 0 to 1, printed to three places."""
    return [_THOUSANDTHS[count] for count in np.rint(shares.clip(0, 1) * 1000).astype(np.int64).tolist()]


def _members(ranges: Ints) -> list[bytes]:
    return [
        b"[%d]" % start if stop == start + 1 else b"%a" % list(range(start, stop))
        for start, stop in zip(*ranges.T.tolist(), strict=True)
    ]
