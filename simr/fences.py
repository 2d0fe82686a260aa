"""What the map is held to: anchors, the units of a memory that is being cut finer, and documents' ends."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints, rows_of
from simr.axes.text import PreparedText
from simr.bitext import Span
from simr.boxes import Boxes


class Fences(NamedTuple):
    """Each of the `anchors` is one pair, and no pair runs across any of the rising (x, y) `corners`.

    The `seams` are those between a bundle's documents, which have no anchors or units.
    """

    anchors: Boxes
    corners: Ints
    seams: Ints

    @classmethod
    def of(cls, source: PreparedText, target: PreparedText) -> Fences:
        anchors = Boxes(_widened(source, source.marks.anchors), _widened(target, target.marks.anchors))
        # Widened to whole lines or words, an anchor may run into the one before.
        anchors = rows_of(anchors, np.all(anchors.starts >= np.vstack([(0, 0), anchors.stops])[:-1], axis=1))
        units = Boxes(_widened(source, source.marks.units), _widened(target, target.marks.units))
        seams = np.column_stack([text.boundaries.start[text.seams() - 1] for text in (source, target)])
        corners = np.vstack([np.hstack([anchors.starts, anchors.stops]).reshape(-1, 2), units.stops, seams])
        return cls(anchors, corners, seams)


def _widened(text: PreparedText, spans: tuple[Span, ...]) -> Ints:
    """From the cut before each span to the cut after it."""
    return text.boundaries.edges()[0][text.gaps_around(spans)] if spans else np.zeros((0, 2), np.int64)


def within(corners: Ints, points: Ints | Floats) -> Flags:
    """Which (x, y) points a map through the corners can pass."""
    x, y = (np.searchsorted(corners[:, side], points[:, side]) for side in range(2))
    return x == y
