"""A slower and sharper account of a bead's words, for the beads that have rivals and for confidence.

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
from simr.refinement.word_evidence import LENGTH_PAD, WordOdds

# This share of translations stands near its word's place in the bead, typically this many characters away.
IN_PLACE, DISPLACEMENT = 0.85, 25.0
# Beads with more matches than this are scored no further: they are tables or repetition.
MAX_MATCHES = 1 << 14


class IndexedText(NamedTuple):
    """One text, with room to index it by term and to list a bead's matches."""

    term: Ints
    start: Ints
    end: Ints
    word_odds: WordOdds
    scale: float
    latest: Ints
    earlier: Ints
    demand: Floats
    matches: Ints
    shares: Floats

    @classmethod
    def of(cls, axis: Axis, word_odds: WordOdds, scale: float) -> IndexedText:
        return cls(
            axis.term,
            axis.start,
            axis.end,
            word_odds,
            scale,
            latest=np.full(len(axis.terms), -1, np.int32),
            earlier=np.empty(len(axis.term), np.int32),
            demand=np.empty(len(axis.term), np.float32),
            matches=np.empty(MAX_MATCHES, np.int32),
            shares=np.empty((2, MAX_MATCHES)),
        )


class Stretches(NamedTuple):
    """One side of some beads: each one's start and end offset, and its range of tokens."""

    start: Ints
    end: Ints
    first: Ints
    stop: Ints

    @classmethod
    def of(cls, axis: Axis, spans: Ints) -> Stretches:
        columns = (*spans.T, *axis.tokens_before(spans).T)
        return cls(*(np.ascontiguousarray(column, np.int64) for column in columns))


def word_log_odds(source: IndexedText, target: IndexedText, x: Stretches, y: Stretches) -> Floats:
    """What the words of each bead say for it, heard from both sides."""
    log_odds = np.zeros(len(x.start))
    _add_log_odds(source, x, target, y, log_odds)
    _add_log_odds(target, y, source, x, log_odds)
    return log_odds


@tight_kernel
def _add_log_odds(
    own: IndexedText, here: Stretches, other: IndexedText, there: Stretches, totals: Floats
) -> None:
    for bead in range(len(totals)):
        totals[bead] += _log_odds(own, here, other, there, bead)


@helper
def _log_odds(own: IndexedText, here: Stretches, other: IndexedText, there: Stretches, bead: int) -> float:
    """The log-odds of a bead's words in one text, given those in the other."""
    for token in range(there.first[bead], there.stop[bead]):
        other.earlier[token], other.latest[other.term[token]] = other.latest[other.term[token]], token
        other.demand[token] = 0.0
    start, other_start = here.start[bead], there.start[bead]
    size, other_size = here.end[bead] - start, there.end[bead] - other_start
    steepness = (size * own.scale + other_size * other.scale) / (2 * DISPLACEMENT)
    peak = IN_PLACE * steepness / (2 - 2 * (1 - math.exp(-steepness)) / steepness)
    per_length = 1 / (other_size + LENGTH_PAD / other.scale)

    partners, share, credit = own.word_odds.partners, own.shares[0], own.shares[1]
    absent, count = 0.0, 0
    for token in range(here.first[bead], here.stop[bead]):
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
    for token in range(there.first[bead], there.stop[bead]):
        other.latest[other.term[token]] = -1
    return absent + present
