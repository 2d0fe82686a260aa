"""A slower and sharper account of a bead's words, for the few beads that have rivals.

Unlike the tables of word_evidence, it knows where in the bead each word stands, and lets one
translation vouch for one word only. So a headline that repeats the next sentence's names gains
nothing by joining that sentence's bead.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.axis import Axis
from simr.kernel import helper, tight_kernel
from simr.refinement.cuts import Cuts
from simr.refinement.scores import word_score
from simr.refinement.word_evidence import LENGTH_PAD, WordOdds

# This share of translations stands near its word's place in the bead, typically this many characters away.
IN_PLACE, DISPLACEMENT = 0.75, 25.0
# Beads with more matches than this are scored no further: they are tables or repetition.
MAX_MATCHES = 1 << 14


class IndexedText(NamedTuple):
    """One text, with room to index it by term and to list a bead's matches."""

    term: Ints
    start: Ints
    end: Ints
    cuts: Cuts
    word_odds: WordOdds
    scale: float
    latest: Ints
    earlier: Ints
    demand: Floats
    matches: Ints
    shares: Floats

    @classmethod
    def of(cls, axis: Axis, cuts: Cuts, word_odds: WordOdds, scale: float) -> IndexedText:
        return cls(
            axis.term,
            axis.start,
            axis.end,
            cuts,
            word_odds,
            scale,
            latest=np.full(len(axis.terms), -1, np.int32),
            earlier=np.empty(len(axis.term), np.int32),
            demand=np.empty(len(axis.term), np.float32),
            matches=np.empty(MAX_MATCHES, np.int32),
            shares=np.empty((2, MAX_MATCHES)),
        )


@tight_kernel
def rescore(source: IndexedText, target: IndexedText, beads: Ints, scores: Floats) -> None:
    """Fill `scores` for the words of (i0, i1, j0, j1) beads."""
    for bead in range(len(beads)):
        log_odds = 0.0
        for own, other, side in ((source, target, 0), (target, source, 2)):
            log_odds += _log_odds(
                own,
                beads[bead, side],
                beads[bead, side + 1],
                other,
                beads[bead, 2 - side],
                beads[bead, 3 - side],
            )
        scores[bead] = word_score(log_odds)


@helper
def _log_odds(
    own: IndexedText, first: int, last: int, other: IndexedText, other_first: int, other_last: int
) -> float:
    """The log-odds of the words between two cuts of one text, given those between two cuts of the other."""
    for token in range(other.cuts.token[other_first], other.cuts.token[other_last]):
        other.earlier[token], other.latest[other.term[token]] = other.latest[other.term[token]], token
        other.demand[token] = 0.0
    start, other_start = own.cuts.resume[first], other.cuts.resume[other_first]
    size, other_size = own.cuts.at[last] - start, other.cuts.at[other_last] - other_start
    steepness = (size * own.scale + other_size * other.scale) / (2 * DISPLACEMENT)
    peak = IN_PLACE * steepness / (2 - 2 * (1 - math.exp(-steepness)) / steepness)
    per_length = 1 / (other_size + LENGTH_PAD / other.scale)

    partners, share, credit = own.word_odds.partners, own.shares[0], own.shares[1]
    absent, count = 0.0, 0
    for token in range(own.cuts.token[first], own.cuts.token[last]):
        term, place = own.term[token], ((own.start[token] + own.end[token]) / 2 - start) / size
        absent += own.word_odds.absent[term]
        first_match, odds = count, 0.0
        for pair in range(partners.offsets[term], partners.offsets[term + 1]):
            match = other.latest[partners.partner[pair]]
            while match >= 0 and count < MAX_MATCHES:
                other_place = ((other.start[match] + other.end[match]) / 2 - other_start) / other_size
                nearness = 1 - IN_PLACE + peak * math.exp(-steepness * abs(place - other_place))
                own.matches[count], share[count] = match, partners.weight[pair] * per_length * nearness
                odds += share[count]
                match, count = other.earlier[match], count + 1
        for at in range(first_match, count):
            other.demand[own.matches[at]] += share[at] / (1 + odds)
            credit[at] = math.log(1 + odds) * share[at] / odds

    present = 0.0
    for at in range(count):
        present += credit[at] / max(1.0, other.demand[own.matches[at]])
    for token in range(other.cuts.token[other_first], other.cuts.token[other_last]):
        other.latest[other.term[token]] = -1
    return absent + present
