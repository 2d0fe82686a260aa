"""The part of bitext space in which beads are sought: narrow where SIMR's chains are close."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, covered, offsets_of
from simr.search.recogniser import Recognition, centres

# The band trusts a chain's centre only together with this many neighbours on either side.
SLACK_CHAINS = 1
# Pieces added on either side. More forgives a misplaced chain, and costs time in proportion.
MARGIN = 2
# Where chains are far apart in both texts, the band keeps within this many pieces of the line between them.
MAX_DRIFT = 70
# So many chains are distrusted on either side of a jump of so many characters, in the common length.
SHAKY_CHAINS, JUMP = 10, 150.0


class Band(NamedTuple):
    """Piece p of one text may pair with pieces `first[p]` to `stop[p] - 1` of the other.

    Laid out row by row, its cells start at `offsets[p]`.
    """

    first: Ints
    stop: Ints
    offsets: Ints

    @classmethod
    def of(cls, first: Ints, stop: Ints) -> Band:
        return cls(first, stop, offsets_of(stop - first))

    def transposed(self) -> Band:
        pieces = np.arange(self.stop[-1])
        return Band.of(
            np.searchsorted(self.stop, pieces, "right"), np.searchsorted(self.first, pieces, "right")
        )


def band_centres(recognition: Recognition) -> Floats:
    """The rising (x, y) points that the band follows."""
    points = np.vstack([_steady(centres(recognition.chains), recognition.slope), recognition.waypoints])
    return np.maximum.accumulate(points[np.argsort(points[:, 0], kind="stable")])


def _steady(centres: Floats, slope: float) -> Floats:
    """The centres less those near a jump: beside an omission, a chain may match a look-alike passage."""
    drift = np.diff(centres[:, 1] / slope**0.5 - centres[:, 0] * slope**0.5)
    jumps = np.flatnonzero(np.abs(drift) > JUMP)
    near = np.clip(jumps[:, None] + (1 - SHAKY_CHAINS, 1 + SHAKY_CHAINS), 0, len(centres))
    return centres[~covered(near, len(centres))]


def band_around(centres: Floats, corners: Ints, source_cuts: Ints, target_cuts: Ints) -> Band:
    """The band between two texts' cuts that follows rising (x, y) centres, and narrows at the corners."""
    rows, columns = len(source_cuts) - 1, len(target_cuts) - 1
    x = np.concatenate([[0], np.interp(centres[:, 0], source_cuts, np.arange(rows + 1)), [rows]])
    y = np.concatenate([[0], np.interp(centres[:, 1], target_cuts, np.arange(columns + 1)), [columns]])
    row = np.arange(rows)
    below = np.maximum(np.searchsorted(x, row - MARGIN / 2, "left") - 1 - SLACK_CHAINS, 0)
    above = np.minimum(np.searchsorted(x, row + 1 + MARGIN / 2, "right") + SLACK_CHAINS, len(x) - 1)
    first = np.maximum(y[below] - MARGIN / 2, np.interp(row - MAX_DRIFT, x, y, left=0) - MAX_DRIFT)
    stop = np.minimum(y[above] + MARGIN / 2, np.interp(row + 1 + MAX_DRIFT, x, y) + MAX_DRIFT)
    region = np.searchsorted(corners[:, 0], source_cuts[:-1], "right")
    edges = np.concatenate([[0], np.searchsorted(target_cuts, corners[:, 1]).clip(max=columns), [columns]])
    first, stop = (np.clip(edge, edges[region], edges[region + 1]) for edge in (first, np.floor(stop) + 1))
    first[0], stop[-1] = 0, columns
    return Band.of(first.astype(np.int64), stop.astype(np.int64))
