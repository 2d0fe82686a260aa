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
from simr.cores import both
from simr.kernel import helper, tight_kernel
from simr.refinement.logarithm import quick_log
from simr.refinement.word_evidence import LENGTH_PAD, WordOdds

# This share of translations stands near its word's place in the bead, typically this many characters away.
IN_PLACE, DISPLACEMENT = 0.85, 25.0
# Beads with more matches than this are scored no further: they are tables or repetition.
MAX_MATCHES = 1 << 14


class IndexedText(NamedTuple):
    """One text, with room for each term's `latest` token in a bead."""

    term: Ints
    start: Ints
    end: Ints
    word_odds: WordOdds
    scale: float
    latest: Ints

    @classmethod
    def of(cls, axis: Axis, word_odds: WordOdds, scale: float) -> IndexedText:
        return cls(axis.term, axis.start, axis.end, word_odds, scale, np.full(len(axis.terms), -1, np.int32))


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


class _Scratch(NamedTuple):
    """Room for one bead.

    Per token of the other text: the `earlier` one of its term, and the `demand` that words make on it.
    Per match: the other text's `token`, and its `credit`.
    """

    earlier: Ints
    demand: Floats
    token: Ints
    credit: Floats


def word_log_odds(source: IndexedText, target: IndexedText, x: Stretches, y: Stretches) -> Floats:
    """What the words of each bead say for it, heard from both sides."""
    return np.add(*both(lambda: _one_way(source, x, target, y), lambda: _one_way(target, y, source, x)))


def _one_way(own: IndexedText, here: Stretches, other: IndexedText, there: Stretches) -> Floats:
    longest, log_odds = np.max(there.stop - there.first, initial=0), np.empty(len(here.start))
    scratch = _Scratch(
        np.empty(longest, np.int32),
        np.empty(longest, np.float32),
        np.empty(MAX_MATCHES, np.uint32),
        np.empty(MAX_MATCHES),
    )
    _weigh_beads(own, here, other, there, scratch, log_odds)
    return log_odds


@tight_kernel
def _weigh_beads(
    own: IndexedText, here: Stretches, other: IndexedText, there: Stretches, scratch: _Scratch, out: Floats
) -> None:
    for bead in range(len(out)):
        terms = other.term[there.first[bead] : there.stop[bead]]
        for token in range(len(terms)):
            scratch.earlier[token], other.latest[terms[token]] = other.latest[terms[token]], token
            scratch.demand[token] = 0.0
        out[bead] = _log_odds(own, here, other, there, bead, scratch)
        for term in terms:
            other.latest[term] = -1


@helper
def _log_odds(
    own: IndexedText, here: Stretches, other: IndexedText, there: Stretches, bead: int, scratch: _Scratch
) -> float:
    """The log-odds of a bead's words in one text, given those in the other."""
    start, other_start = here.start[bead], there.start[bead]
    size, other_size = here.end[bead] - start, there.end[bead] - other_start
    steepness = (size * own.scale + other_size * other.scale) / (2 * DISPLACEMENT)
    peak = IN_PLACE * steepness / (2 - 2 * (1 - math.exp(-steepness)) / steepness)
    per_length = 1 / (other_size + LENGTH_PAD / other.scale)

    (offsets, partner, weight), (earlier, demand, matched, credit) = own.word_odds.partners, scratch
    starts, ends = other.start[there.first[bead] :], other.end[there.first[bead] :]
    absent, count = 0.0, 0
    for token in range(here.first[bead], here.stop[bead]):
        term, place = own.term[token], ((own.start[token] + own.end[token]) / 2 - start) / size
        absent += own.word_odds.absent[term]
        first_match, odds = count, 0.0
        for pair in range(offsets[term], offsets[term + 1]):
            match = other.latest[partner[pair]]
            while match >= 0 and count < MAX_MATCHES:
                other_place = ((starts[match] + ends[match]) / 2 - other_start) / other_size
                nearness = 1 - IN_PLACE + peak * math.exp(-steepness * abs(place - other_place))
                matched[count], credit[count] = match, weight[pair] * per_length * nearness
                odds += credit[count]
                match, count = earlier[match], count + 1
        if count > first_match:
            gain = quick_log(1 + odds) / odds
            for at in range(first_match, count):
                demand[matched[at]] += credit[at] / (1 + odds)
                credit[at] *= gain

    present = 0.0
    for at in range(count):
        present += credit[at] / max(1.0, demand[matched[at]])
    return absent + present
