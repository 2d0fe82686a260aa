"""The probability that a pair is right, in place and in meaning.

A bead's chance among its rivals says only where it is: between two sure neighbours anything would do.
What it means is told by its words, with one link left out of every count so that no pair vouches for itself.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Flags, Floats, Ints
from simr.axes.axis import Axis
from simr.axes.documents import Documents
from simr.boxes import Boxes
from simr.matching.predicate import MatchingPredicate
from simr.refinement.rescoring import IndexedText, Stretches, word_log_odds
from simr.refinement.word_evidence import word_odds_of

# The lattice is too sure of itself. Gold bears out this share of its log-odds, less this much.
PLACE_WEIGHT, PLACE_DISCOUNT = 0.7, 0.25
# Words are not independent witnesses. Their log-odds count for this much in a pair of the usual size,
# and for less in a longer one, by this power.
WORD_WEIGHT, USUAL_SIZE, SIZE_POWER = 0.45, 200.0, 0.4
# Pairs are measured from midway between their text's usual pair and so many mismatched ones, since
# a poor lexicon finds little wrong with anything. With this few pairs, that midpoint counts for half.
MISMATCHES, FEW_PAIRS = 200, 6
# The share of wrong pairs is estimated for each document, from a first guess that counts for so many pairs.
FIRST_WRONG_SHARE, PRIOR_PAIRS, ESTIMATES = 0.05, 5, 6
# Wrong pairs come in runs, so the share is at least this much of that among a pair's neighbours.
NEIGHBOURS_SHARE = 0.9
# The estimate is at most this. Texts that have not been shown to be translations are given the second.
MAX_WRONG_SHARE, UNSUPPORTED_WRONG_SHARE = 0.5, 0.6


class WordEvidence(NamedTuple):
    """What the words of some pairs say for each, and its size: both sides together, scaled to one length."""

    log_odds: Floats
    sizes: Floats
    may_be_copy: Flags

    def rater(self) -> Callable[[Floats], float]:
        """A function that gives the median log-odds per character, if the pairs count for so much each.

        A copy matches far better than a translation can, so it sets no standard.
        """
        rates, counted = self.log_odds / self.sizes, np.flatnonzero(~self.may_be_copy)
        order = counted[np.argsort(rates[counted])]

        def rate(weights: Floats) -> float:
            running = np.cumsum(weights[order])
            return float(rates[order[np.searchsorted(running, running[-1] / 2)]]) if len(order) else 0.0

        return rate


def weigher(
    source: Axis, target: Axis, predicate: MatchingPredicate, slope: float
) -> Callable[[Boxes], WordEvidence]:
    """A function that weighs any pairs of this bitext."""
    (x_odds, y_odds), scale = (
        word_odds_of(source, target, predicate, slope),
        np.array([slope**0.5, slope**-0.5]),
    )
    x, y = IndexedText.of(source, x_odds, scale[0]), IndexedText.of(target, y_odds, scale[1])

    def weigh(pairs: Boxes) -> WordEvidence:
        log_odds = word_log_odds(x, y, Stretches.of(source, pairs.source), Stretches.of(target, pairs.target))
        return WordEvidence(log_odds, pairs.sizes @ scale, np.diff(pairs.sizes)[:, 0] == 0)

    return weigh


def mismatched(pairs: Boxes) -> Boxes:
    """Some of the pairs' sources, each with another's target of about the same size."""
    order = np.argsort(pairs.sizes[:, 1], kind="stable")
    spacing = len(order) // MISMATCHES + 1
    return Boxes(pairs.source[order[:-1:spacing]], pairs.target[order[1::spacing]])


def with_confidence(
    alignment: Alignment,
    in_place: Floats,
    found: WordEvidence,
    chance: WordEvidence,
    source: Documents,
    supported: Flags,
) -> Alignment:
    """`in_place` goes by bead, `found` by pair, `chance` by mismatch and `supported` by document."""
    confidence, paired = alignment.confidence.copy(), alignment.paired
    if paired.any():
        place, anchored = np.clip(in_place[paired], 1e-4, 1), np.isinf(in_place[paired])
        place = 1 / (1 + np.exp(PLACE_DISCOUNT) * (1 / place - 1) ** PLACE_WEIGHT)
        # Each further segment is one more that may not belong.
        risks = alignment.members.sizes[paired].sum(axis=1) - 1
        document = source.at(alignment.boxes().source[paired, 0])
        confidence[paired] = np.where(
            anchored, 1, place * _meaning(found, chance, risks, document, supported)
        )
    return replace(alignment, confidence=confidence.round(4))


def _meaning(
    found: WordEvidence, chance: WordEvidence, risks: Ints, document: Ints, supported: Flags
) -> Floats:
    count, counts = len(found.sizes), np.bincount(document, minlength=len(supported))
    right, wrong_share = np.ones(count), np.full(len(supported), FIRST_WRONG_SHARE)
    rate_of, chance_rate = found.rater(), chance.rater()(np.ones(len(chance.sizes)))
    weight = WORD_WEIGHT * (found.sizes / USUAL_SIZE) ** -SIZE_POWER
    for _ in range(ESTIMATES):
        midway = (rate_of(right) + chance_rate) / 2 * count / (count + FEW_PAIRS)
        against = np.exp(-np.clip(weight * (found.log_odds - midway * found.sizes), -50, 50))
        prior = np.where(supported, wrong_share, UNSUPPORTED_WRONG_SHARE)[document]
        prior = np.maximum(prior, NEIGHBOURS_SHARE * _among_neighbours(1 - right))
        right = 1 / (1 + against * risks * prior / (1 - prior))
        wrong = counts - np.bincount(document, right, len(supported)) + FIRST_WRONG_SHARE * PRIOR_PAIRS
        wrong_share = np.minimum(wrong / (counts + PRIOR_PAIRS), MAX_WRONG_SHARE)
    return right


def _among_neighbours(values: Floats) -> Floats:
    """The mean of the two values on either side of each."""
    return np.convolve(values, [0.25, 0.25, 0, 0.25, 0.25])[2:-2]
