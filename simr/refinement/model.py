"""The bead model's parameters, and the counts from which each round re-estimates them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.boundaries import Boundaries
from simr.axes.gap_kinds import LOOKS
from simr.tally import Tally, find

MAX_SEGMENTS = 6
"""The most segments on one side of a bead."""

# How many observations the first guesses count for.
# More makes short texts steadier and long ones slower to adapt.
SHAPE_PRIOR, LENGTH_PRIOR, KIND_PRIOR = 40.0, 20.0, 10.0
# A kind's first guess also counts for this share of its gaps, or a few lucky cuts would speak for thousands.
KIND_PRIOR_SHARE = 0.01
# The chance that a gap opens after a bead: the first guess, and the most that counts may make it.
FIRST_GAP_CHANCE, MAX_GAP_CHANCE = 0.003, 0.2
# The first guess at how much rarer a bead is for one segment more than 1-1, and for each after that.
FIRST_MERGE, FURTHER_MERGE = 0.06, 0.22
# However closely the lengths have agreed so far, a true pair may still differ.
MIN_LENGTH_SPREAD = 0.4


def _first_shapes() -> Floats:
    """Each further segment makes a bead rarer; big beads on both sides are left out to save time."""
    source, target = np.indices((MAX_SEGMENTS, MAX_SEGMENTS))
    merges = source + target
    shapes = np.where(merges > 0, FIRST_MERGE * FURTHER_MERGE ** (merges - 1.0), 1.0)
    shapes[(merges >= MAX_SEGMENTS) | (np.minimum(source, target) > 2)] = 0
    return shapes / shapes.sum()


class BeadCounts(NamedTuple):
    """What alignments show about the model. Documents' counts add up, field by field.

    `shapes[m - 1, n - 1]` counts beads of m and n segments. `gaps` counts each side's runs of
    unpaired segments. `lengths` sums the beads' log length ratios and their
    clipped, standardised sizes. `looks` counts the beads' ends by the look of both cuts.
    `offered` and `taken` tally each side's cuts by kind.
    """

    shapes: Floats
    gaps: Floats
    lengths: Floats
    looks: Floats
    offered: Tally
    taken: Tally

    @classmethod
    def none(cls) -> BeadCounts:
        shapes = np.zeros((MAX_SEGMENTS, MAX_SEGMENTS))
        return cls(shapes, np.zeros(2), np.zeros(2), np.zeros((LOOKS, LOOKS)), Tally.sum([]), Tally.sum([]))

    def plus(self, other: BeadCounts) -> BeadCounts:
        return BeadCounts(
            self.shapes + other.shapes,
            self.gaps + other.gaps,
            self.lengths + other.lengths,
            self.looks + other.looks,
            Tally.sum([self.offered, other.offered]),
            Tally.sum([self.taken, other.taken]),
        )


class BeadModel(NamedTuple):
    """`offered` and `taken` tally the cuts at each kind of gap seen so far, keyed by `kind_keys`."""

    shapes: Floats
    gap_opens: Floats
    length_shift: float
    length_spread: float
    looks: Floats
    offered: Tally
    taken: Tally

    @classmethod
    def first(cls) -> BeadModel:
        return cls(
            _first_shapes(),
            np.full(2, FIRST_GAP_CHANCE),
            0.0,
            1.0,
            np.zeros((LOOKS, LOOKS)),
            Tally.sum([]),
            Tally.sum([]),
        )

    def chances(self, boundaries: Boundaries, side: int) -> Floats:
        """The chance of a cut at each kind of a text's gaps."""
        keys = kind_keys(boundaries, side)
        prior = KIND_PRIOR + KIND_PRIOR_SHARE * np.bincount(boundaries.kind, minlength=len(keys))
        return (self.taken.at(keys) + prior * boundaries.first_chance) / (self.offered.at(keys) + prior)

    def after(self, counts: BeadCounts) -> BeadModel:
        """The model that a round's counts suggest."""
        first = BeadModel.first()
        beads = counts.shapes.sum()
        # A kind that was too unlikely to be offered keeps its record, or it would return every other round.
        resting = find(counts.offered.keys, self.offered.keys) < 0
        kept = self.offered.keys[resting]
        return BeadModel(
            (counts.shapes * (first.shapes > 0) + SHAPE_PRIOR * first.shapes) / (beads + SHAPE_PRIOR),
            np.minimum((counts.gaps + SHAPE_PRIOR * first.gap_opens) / (beads + SHAPE_PRIOR), MAX_GAP_CHANCE),
            float(counts.lengths[0] / (beads + LENGTH_PRIOR)),
            float(max(MIN_LENGTH_SPREAD, (counts.lengths[1] + LENGTH_PRIOR) / (beads + LENGTH_PRIOR))),
            counts.looks,
            Tally.sum([counts.offered, Tally(kept, self.offered.at(kept))]),
            Tally.sum([counts.taken, Tally(kept, self.taken.at(kept))]),
        )


def kind_keys(boundaries: Boundaries, side: int) -> Ints:
    return 2 * boundaries.codes + side
