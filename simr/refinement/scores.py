"""What a path through bitext space gains or pays, in log-odds, for its beads, cuts and gaps.

A path steps from cut to cut by a bead, or by leaving one piece unpaired. It remembers which of
the three it did last, so that a gap is cheaper to continue than to open.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats
from simr.axes.gap_kinds import Role
from simr.kernel import helper
from simr.refinement.cuts import Cuts
from simr.refinement.model import BeadModel

PAIRED, SOURCE_GAP, TARGET_GAP = range(3)
UNMARKED = int(Role.UNMARKED)
IMPOSSIBLE, LAST_RESORT = -1e30, -100.0

# Words are not independent witnesses, and each match is heard from both sides.
WORD_WEIGHT = 0.45
# Some translations are free, so below this score further missing words count only in part.
FREE_TRANSLATION, FREE_SHARE = -3.0, 0.2
# The variance of a bead's log length ratio is a floor plus a part that falls with its length.
VARIANCE_FLOOR, VARIANCE_PER_LENGTH = 0.01, 2.6
# Lengths that agree prove less in a short bead, but only by this share of what the density says: in full,
# it would merge short lines of dialogue.
PEAK_WEIGHT = 0.5
# Offsets the chance matches that any long bead collects. Higher splits more, lower merges more.
BEAD_BONUS = 2.2
# Cutting both texts where neither has a likely boundary costs this much, so that pairs stay whole sentences.
LIKELY, UNLIKELY_CUTS = 0.25, 4.0
# Two gaps that both look like ends with no stop vouch for each other, and score at least this.
UNMARKED_ENDS = -0.7
# Each pairing of two cuts' looks counts as seen, and expected, so many times more.
LOOK_PRIOR = 1.0
# What a gap pays to run on over a further segment, and the share of that over a soft cut.
GAP_CONTINUES, SOFT_SHARE = -0.7, 0.25
# Only sure gaps are counted, which undercounts the rest by about this much.
GAP_BONUS = 0.5


class PathScores(NamedTuple):
    """The model in logs. `shape[m, n]` scores a bead of m and n segments, and `agreement` two cuts' looks."""

    shape: Floats
    gap_opens: tuple[float, float]
    length_shift: float
    length_spread: float
    agreement: Floats

    @classmethod
    def of(cls, model: BeadModel) -> PathScores:
        shape = np.log(model.shapes, out=np.full_like(model.shapes, IMPOSSIBLE), where=model.shapes > 0)
        shape = np.pad(shape + BEAD_BONUS, 1, constant_values=IMPOSSIBLE)
        return cls(
            shape,
            tuple(np.log(model.gap_opens) + GAP_BONUS),
            model.length_shift,
            model.length_spread,
            _agreement(model.looks),
        )


def _agreement(looks: Floats) -> Floats:
    """How much more often than by chance a cut of each look has faced one of each other."""
    expected = np.outer(looks.sum(axis=1), looks.sum(axis=0)) / max(looks.sum(), 1)
    return np.log((looks + LOOK_PRIOR) / (expected + LOOK_PRIOR))


@helper
def word_score(log_odds: float) -> float:
    score = WORD_WEIGHT * log_odds
    return max(score, FREE_TRANSLATION + FREE_SHARE * (score - FREE_TRANSLATION))


def word_scores(log_odds: Floats) -> Floats:
    """`word_score`, outside a kernel."""
    scores = WORD_WEIGHT * log_odds
    return np.maximum(scores, FREE_TRANSLATION + FREE_SHARE * (scores - FREE_TRANSLATION))


@helper
def length_score(ratio: float, total_length: float, spread: float) -> float:
    """Student's t with five degrees of freedom, whose heavy tails forgive an odd length."""
    variance = spread * spread * (VARIANCE_FLOOR + 2 * VARIANCE_PER_LENGTH / total_length)
    return PEAK_WEIGHT * -0.5 * math.log(variance) - 3 * math.log(1 + ratio * ratio / (5 * variance))


@helper
def score_turns(source: Cuts, target: Cuts, scores: PathScores, i: int, j: int, turns: Floats) -> None:
    """Fill `turns[last step, next step]` with what a path pays at cuts i and j."""
    x, y = source.score[i], target.score[j]
    both = x + y - (UNLIKELY_CUTS if max(source.chance[i], target.chance[j]) < LIKELY else 0.0)
    both += scores.agreement[source.look[i], target.look[j]]
    if source.role[i] == target.role[j] == UNMARKED:
        both = max(both, UNMARKED_ENDS)
    turns[PAIRED, PAIRED] = both
    turns[PAIRED, SOURCE_GAP] = both + scores.gap_opens[0]
    turns[PAIRED, TARGET_GAP] = both + scores.gap_opens[1]
    turns[SOURCE_GAP, PAIRED] = x
    turns[SOURCE_GAP, SOURCE_GAP] = GAP_CONTINUES * (1.0 if source.firm[i] else SOFT_SHARE)
    turns[SOURCE_GAP, TARGET_GAP] = x + scores.gap_opens[1]
    turns[TARGET_GAP, PAIRED] = y
    # Where both texts have a gap the source's comes first, so that it is one path and not many.
    turns[TARGET_GAP, SOURCE_GAP] = LAST_RESORT
    turns[TARGET_GAP, TARGET_GAP] = GAP_CONTINUES * (1.0 if target.firm[j] else SOFT_SHARE)
