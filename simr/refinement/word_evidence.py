"""What the words of each piece say about each span of the other text.

A word's odds are those of IBM Model 1 against chance: 1 - Σ p(t|word) if no translation is there,
plus p(t|word) over t's expected count for each translation t that is.
"""

import math
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.axis import Axis
from simr.bitext import Sides
from simr.kernel import helper, kernel
from simr.matching.predicate import MatchingPredicate, Partners
from simr.refinement.band import Band
from simr.refinement.cuts import Cuts

# No word is sure to be translated: this bounds what its translation's absence can prove.
MIN_UNTRANSLATED = 0.2
# Rare words come in bursts, so none is taken to be rarer than once in this many characters.
RAREST = 12000.0
MIN_PROBABILITY = 0.025
# Added to a span's length, so that a match in a tiny span proves no more than one in a short sentence.
LENGTH_PAD = 8.0
_FACTORS_PER_LOG = 32


class WordOdds(NamedTuple):
    """Per term: its log-odds with no translation present, and what each partner adds per unit of length."""

    absent: Floats
    partners: Partners

    @classmethod
    def of(
        cls, axis: Axis, other: Axis, term: Ints, partner: Ints, probability: Floats, scale: float
    ) -> "WordOdds":
        """`scale` converts the other text's characters to the common length."""
        used = probability >= MIN_PROBABILITY
        term, partner, probability = term[used], partner[used], probability[used]
        translated = np.bincount(term, probability, len(axis.terms))
        untranslated = np.maximum(1 - translated, MIN_UNTRANSLATED)
        density = other.counts[partner] / other.length + scale / RAREST
        weight = probability / np.maximum(translated + untranslated, 1)[term] / density / untranslated[term]
        return cls(np.log(untranslated), Partners.of(term, partner, weight, len(axis.terms)))


def word_odds_of(source: Axis, target: Axis, predicate: MatchingPredicate, slope: float) -> Sides[WordOdds]:
    return (
        WordOdds.of(source, target, predicate.source, predicate.target, predicate.p_target, slope**-0.5),
        WordOdds.of(target, source, predicate.target, predicate.source, predicate.p_source, slope**0.5),
    )


class Pieces(NamedTuple):
    """A text's terms, how many of them precede each cut, and where the cuts are."""

    term: Ints
    token: Ints
    at: Ints
    terms: int

    @classmethod
    def of(cls, axis: Axis, cuts: Cuts) -> "Pieces":
        return cls(axis.term, cuts.token, cuts.at, len(axis.terms))


@kernel
def word_evidence(
    own: Pieces, other: Pieces, word_odds: WordOdds, band: Band, reach: int, pad: float
) -> Floats:
    """`[cell, n - 1]`: the log-odds of the cell's piece against the n other pieces up to the cell's."""
    evidence = np.empty((band.offsets[-1], reach), np.float32)
    unseen, piece_of = _pieces_by_term(other)
    ends = unseen[1:].copy()
    widest = (band.stop - band.first).max()
    found = np.zeros(reach + widest)
    odds, per_length = np.empty((reach, widest)), np.empty((reach, widest))
    for piece in range(len(band.first)):
        first, width = band.first[piece], band.stop[piece] - band.first[piece]
        rows = evidence[band.offsets[piece] : band.offsets[piece + 1]]
        for size in range(reach):
            for cell in range(width):
                span = other.at[first + cell + 1] - other.at[max(first + cell - size, 0)]
                odds[size, cell], per_length[size, cell], rows[cell, size] = 1.0, 1 / (span + pad), 0.0
        absent, factors = 0.0, 0
        for token in range(own.token[piece], own.token[piece + 1]):
            term = own.term[token]
            absent += word_odds.absent[term]
            present = False
            for pair in range(word_odds.partners.offsets[term], word_odds.partners.offsets[term + 1]):
                partner = word_odds.partners.partner[pair]
                # The band only rises, so occurrences below it are passed once and for all.
                at = unseen[partner]
                while at < ends[partner] and piece_of[at] < first:
                    at += 1
                unseen[partner] = at
                while at < ends[partner] and piece_of[at] < first + width:
                    found[reach + piece_of[at] - first] += word_odds.partners.weight[pair]
                    present = True
                    at += 1
            if present:
                _multiply(odds, per_length, found, width)
                factors += 1
                if factors % _FACTORS_PER_LOG == 0:
                    _take_logs(odds, rows, 0.0)
        _take_logs(odds, rows, absent)
    return evidence


@kernel
def _pieces_by_term(text: Pieces) -> tuple[Ints, Ints]:
    """An inverted index: the pieces in which term t occurs are at `offsets[t]:offsets[t + 1]`."""
    offsets = np.zeros(text.terms + 2, np.int64)
    for token in range(text.token[0], text.token[-1]):
        offsets[text.term[token] + 2] += 1
    for term in range(1, len(offsets)):
        offsets[term] += offsets[term - 1]
    piece_of = np.empty(offsets[-1], np.int32)
    for piece in range(len(text.token) - 1):
        for token in range(text.token[piece], text.token[piece + 1]):
            piece_of[offsets[text.term[token] + 1]] = piece
            offsets[text.term[token] + 1] += 1
    return offsets[:-1], piece_of


@helper
def _multiply(odds: Floats, per_length: Floats, found: Floats, width: int) -> None:
    """Bring one word's matches into the odds of every span, and clear them."""
    reach = len(odds)
    for cell in range(reach, reach + width):
        found[cell] += found[cell - 1]
    through = found[reach:]
    for size in range(reach):
        before = found[reach - 1 - size :]
        for cell in range(width):
            odds[size, cell] *= 1 + (through[cell] - before[cell]) * per_length[size, cell]
    for cell in range(width):
        through[cell] = 0.0


@helper
def _take_logs(odds: Floats, rows: Floats, extra: float) -> None:
    for cell in range(len(rows)):
        for size in range(len(odds)):
            rows[cell, size] += math.log(odds[size, cell]) + extra
            odds[size, cell] = 1.0
