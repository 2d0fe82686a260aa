"""Which beads a person should check."""

from enum import IntEnum
from typing import NamedTuple, Self

import numpy as np

from simr.arrays import Flags, Floats, Ints
from simr.boxes import Boxes

# A pair with less confidence than this is doubtful.
MIN_SURE = 0.8


class Kind(IntEnum):
    SURE = 0
    DOUBTFUL = 1
    MOVED = 2
    UNPAIRED = 3


class BeadTotals(NamedTuple):
    """The number of beads of each kind."""

    sure: int
    doubtful: int
    moved: int
    unpaired: int

    @classmethod
    def of(cls, kinds: Ints) -> Self:
        return cls(*np.bincount(kinds, minlength=len(Kind)).tolist())

    @property
    def pairs(self) -> int:
        return self.sure + self.doubtful + self.moved

    @property
    def to_check(self) -> int:
        return self.doubtful + self.moved + self.unpaired


def kinds_of(beads: Ints, confidence: Floats, moved: Flags) -> Ints:
    kinds = np.where(confidence < MIN_SURE, Kind.DOUBTFUL, Kind.SURE)
    kinds[moved] = Kind.MOVED
    kinds[~Boxes.of(beads).two_sided] = Kind.UNPAIRED
    return kinds


def places_to_check(kinds: Ints, confidence: Floats) -> Ints:
    """The (start, stop) of each run of beads of one kind other than sure, gravest first.

    A run is as grave as the number of its beads that are unpaired, moved or expected to be wrong.
    """
    starts = np.flatnonzero(np.diff(kinds, prepend=-1))
    runs = np.column_stack([starts, np.append(starts[1:], len(kinds))])
    gravity = np.add.reduceat(np.where(kinds == Kind.DOUBTFUL, 1 - confidence, 1), starts)
    unsure = kinds[starts] != Kind.SURE
    return runs[unsure][np.argsort(-gravity[unsure], kind="stable")]
