"""Find the best beads between two runs of pieces."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.axis import Axis
from simr.matching.predicate import MatchingPredicate
from simr.refinement.band import Band, band_around
from simr.refinement.close_reading import Reader, read_closely
from simr.refinement.cuts import Cuts, pieces_per_bead
from simr.refinement.lattice import Path, best_path
from simr.refinement.prices import Prices
from simr.refinement.shortlist import Side, Steps, shortlist
from simr.refinement.word_evidence import LENGTH_PAD, Clues, Pieces, word_evidence


class Text(NamedTuple):
    """One text as the aligner sees it. `scale` converts its characters to the common length."""

    axis: Axis
    cuts: Cuts
    clues: Clues
    reach: int
    scale: float

    def between(self, first: int, last: int) -> Text:
        return self._replace(cuts=self.cuts.between(first, last))


def texts_of(
    source: Axis, target: Axis, cuts: tuple[Cuts, Cuts], predicate: MatchingPredicate, slope: float
) -> tuple[Text, Text]:
    x, y = cuts
    stretch = slope**0.5
    x_clues = Clues.of(source, target, predicate.source, predicate.target, predicate.p_target, 1 / stretch)
    y_clues = Clues.of(target, source, predicate.target, predicate.source, predicate.p_source, stretch)
    return (
        Text(source, x, x_clues, pieces_per_bead(x, y, source.length * stretch), stretch),
        Text(target, y, y_clues, pieces_per_bead(y, x, target.length / stretch), 1 / stretch),
    )


def align(source: Text, target: Text, anchors: Floats, prices: Prices) -> Path:
    """Align in a band around rising (x, y) anchors: shortlist by table, then read rivals closely."""
    band = band_around(anchors, source.cuts.at, target.cuts.at)
    steps = shortlist(_side(source, target, band), _side(target, source, band.transposed()), prices)
    contested = _contested(steps)
    scores = np.empty(len(contested))
    x, y = (Reader.of(text.axis, text.cuts, text.clues, text.scale) for text in (source, target))
    read_closely(x, y, steps.cuts[contested], scores)
    steps.words[contested] = scores
    return best_path(steps, source.cuts, target.cuts, prices)


def _side(own: Text, other: Text, band: Band) -> Side:
    pieces = Pieces.of(own.axis, own.cuts), Pieces.of(other.axis, other.cuts)
    evidence = word_evidence(*pieces, own.clues, band, other.reach, LENGTH_PAD / other.scale)
    return Side.of(own.cuts, band, evidence, own.reach, own.scale)


def _contested(steps: Steps) -> Ints:
    """The places of the beads whose first source piece some other step also takes."""
    i0, i1, j0, j1 = steps.cuts.T
    takers = np.cumsum(np.bincount(i0, minlength=i1[-1] + 1) - np.bincount(i1))
    return np.flatnonzero((i1 > i0) & (j1 > j0) & (takers[i0] > 1))
