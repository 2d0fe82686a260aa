"""Rectangles of bitext space: beads, pairs, windows. Their edges count segments, cuts or characters."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from simr.arrays import Flags, Ints


class Boxes(NamedTuple):
    """Row n of `source` and of `target` is box n's (start, stop) in that text."""

    source: Ints
    target: Ints

    @classmethod
    def of(cls, rows: Ints) -> Boxes:
        """A view of rows of source start and stop, then target start and stop."""
        return cls(rows[:, :2], rows[:, 2:])

    @classmethod
    def between(cls, starts: Ints, stops: Ints) -> Boxes:
        """The boxes with these (x, y) corners."""
        source, target = np.stack([starts.T, stops.T], axis=-1)
        return cls(source, target)

    @classmethod
    def none(cls) -> Boxes:
        return cls.of(np.zeros((0, 4), np.int64))

    @classmethod
    def joined(cls, parts: Iterable[Boxes]) -> Boxes:
        return cls(*map(np.vstack, zip(*parts, strict=True)))

    @property
    def number(self) -> int:
        """How many boxes there are."""
        return len(self.source)

    @property
    def starts(self) -> Ints:
        """Each box's near (x, y) corner."""
        return np.column_stack([self.source[:, 0], self.target[:, 0]])

    @property
    def stops(self) -> Ints:
        """Each box's far (x, y) corner."""
        return np.column_stack([self.source[:, 1], self.target[:, 1]])

    @property
    def sizes(self) -> Ints:
        """Each box's (width, height)."""
        edges = self.rows()
        return edges[:, 1::2] - edges[:, ::2]

    @property
    def two_sided(self) -> Flags:
        return (self.source[:, 1] > self.source[:, 0]) & (self.target[:, 1] > self.target[:, 0])

    def rows(self) -> Ints:
        return np.concatenate(self, axis=1)

    def overlap(self, stretches: Iterable[ArrayLike]) -> Flags:
        """Which boxes overlap, in either text, one of that text's rising (start, end) stretches."""
        found = np.zeros(self.number, dtype=bool)
        for own, spans in zip(self, stretches, strict=True):
            opens, closes = np.array(spans, dtype=np.int64).reshape(-1, 2).T
            found |= np.searchsorted(opens, own[:, 1], "left") > np.searchsorted(closes, own[:, 0], "right")
        return found

    def shifted(self, x: int, y: int) -> Boxes:
        return Boxes(self.source + x, self.target + y)
