"""The probability that a pair is right, in place and in meaning.

A bead's chance among its rivals says only where it is: between two sure neighbours anything would do.
What it means is told by its words, with one link left out of every count so that no pair vouches for itself.
"""

from dataclasses import replace

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Flags, Floats
from simr.axes.axis import Axis
from simr.boxes import Boxes
from simr.matching.predicate import MatchingPredicate
from simr.refinement.rescoring import IndexedText, Stretches, word_log_odds
from simr.refinement.word_evidence import word_odds_of

# The lattice is too sure of itself. Gold bears out this share of its log-odds, less this much.
PLACE_WEIGHT, PLACE_DISCOUNT = 0.7, 0.25
# Words are not independent witnesses. Their log-odds count for this much in a pair of the usual size
# (both sides together, scaled to one length), and for less in a longer one, by this power.
WORD_WEIGHT, USUAL_SIZE, SIZE_POWER = 0.45, 200.0, 0.4
# A pair must show this share of what its document's usual pair does, so a literal text is held to more.
EXPECTED_SHARE = 0.08
# The share of wrong pairs is estimated for each document, from a first guess that counts for so many pairs.
FIRST_WRONG_SHARE, PRIOR_PAIRS, ESTIMATES = 0.05, 20, 6
# It is at most this in a translation, and this in texts that have not been shown to be one.
MAX_WRONG_SHARE, UNSUPPORTED_WRONG_SHARE = 0.3, 0.6


def log_odds_of(
    pairs: Boxes, source: Axis, target: Axis, predicate: MatchingPredicate, slope: float
) -> Floats:
    """What the words of each pair say for it."""
    x_odds, y_odds = word_odds_of(source, target, predicate, slope)
    x, y = IndexedText.of(source, x_odds, slope**0.5), IndexedText.of(target, y_odds, slope**-0.5)
    return word_log_odds(x, y, Stretches.of(source, pairs.source), Stretches.of(target, pairs.target))


def with_confidence(
    alignment: Alignment, log_odds: Floats, sizes: Floats, anchored: Flags, *, is_supported: bool
) -> Alignment:
    """The alignment's confidence is that of place. The other arrays go by pair."""
    confidence, paired = alignment.confidence.copy(), alignment.paired
    if paired.any():
        place = np.clip(confidence[paired], 1e-4, 1)
        in_place = 1 / (1 + np.exp(PLACE_DISCOUNT) * (1 / place - 1) ** PLACE_WEIGHT)
        confidence[paired] = np.where(anchored, 1, in_place * _meaning(log_odds, sizes, is_supported))
    return replace(alignment, confidence=confidence.round(4))


def _meaning(log_odds: Floats, sizes: Floats, is_supported: bool) -> Floats:
    expected = EXPECTED_SHARE * max(float(np.median(log_odds / sizes)), 0) * sizes
    evidence = WORD_WEIGHT * (log_odds - expected) * (sizes / USUAL_SIZE) ** -SIZE_POWER
    against = np.exp(-np.clip(evidence, -50, 50))
    wrong = FIRST_WRONG_SHARE if is_supported else UNSUPPORTED_WRONG_SHARE
    for _ in range(ESTIMATES if is_supported else 0):
        expected_wrong = np.sum(1 - 1 / (1 + against * wrong / (1 - wrong)))
        wrong = min(
            (expected_wrong + FIRST_WRONG_SHARE * PRIOR_PAIRS) / (len(sizes) + PRIOR_PAIRS), MAX_WRONG_SHARE
        )
    return 1 / (1 + against * wrong / (1 - wrong))
