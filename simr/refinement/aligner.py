"""Find the best beads between two runs of pieces."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.axis import Axis
from simr.boxes import Boxes
from simr.matching.predicate import MatchingPredicate
from simr.refinement.band import Band, band_around
from simr.refinement.cuts import Cuts, pieces_per_bead
from simr.refinement.lattice import Path, best_path
from simr.refinement.rescoring import IndexedText, Stretches, word_log_odds
from simr.refinement.scores import PathScores, word_scores
from simr.refinement.shortlist import PieceTables, Steps, shortlist
from simr.refinement.word_evidence import LENGTH_PAD, Pieces, WordOdds, word_evidence, word_odds_of


class CutText(NamedTuple):
    """One text as the aligner sees it. `scale` converts its characters to the common length."""

    axis: Axis
    cuts: Cuts
    word_odds: WordOdds
    reach: int
    scale: float

    def between(self, first: int, last: int) -> CutText:
        return self._replace(cuts=self.cuts.between(first, last))


def cut_texts(
    source: Axis, target: Axis, cuts: tuple[Cuts, Cuts], predicate: MatchingPredicate, slope: float
) -> tuple[CutText, CutText]:
    x, y = cuts
    stretch = slope**0.5
    x_odds, y_odds = word_odds_of(source, target, predicate, slope)
    return (
        CutText(source, x, x_odds, pieces_per_bead(x, y, source.length * stretch), stretch),
        CutText(target, y, y_odds, pieces_per_bead(y, x, target.length / stretch), 1 / stretch),
    )


def align(source: CutText, target: CutText, centres: Floats, corners: Ints, scores: PathScores) -> Path:
    """Align in a band around the rising (x, y) centres of chains: shortlist by table, then rescore rivals."""
    band = band_around(centres, corners, source.cuts.at, target.cuts.at)
    steps = shortlist(_tables(source, target, band), _tables(target, source, band.transposed()), scores)
    contested = _contested(steps)
    beads = Boxes.of(steps.cuts[contested])
    x, y = (IndexedText.of(text.axis, text.word_odds, text.scale) for text in (source, target))
    stretches = (
        Stretches.of(text.axis, text.cuts.spans(side))
        for text, side in zip((source, target), beads, strict=True)
    )
    steps.words[contested] = word_scores(word_log_odds(x, y, *stretches))
    return best_path(steps, source.cuts, target.cuts, scores)


def _tables(own: CutText, other: CutText, band: Band) -> PieceTables:
    pieces = Pieces.of(own.axis, own.cuts), Pieces.of(other.axis, other.cuts)
    evidence = word_evidence(*pieces, own.word_odds, band, other.reach, LENGTH_PAD / other.scale)
    return PieceTables.of(own.cuts, band, evidence, own.reach, own.scale)


def _contested(steps: Steps) -> Ints:
    """The places of the beads whose first source piece some other step also takes."""
    i0, i1, j0, j1 = steps.cuts.T
    takers = np.cumsum(np.bincount(i0, minlength=i1[-1] + 1) - np.bincount(i1))
    return np.flatnonzero((i1 > i0) & (j1 > j0) & (takers[i0] > 1))
