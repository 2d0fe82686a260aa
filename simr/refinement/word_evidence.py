"""What the words of each piece say about each span of the other text.

A word's odds are those of IBM Model 1 against chance: 1 - Σ p(t|word) if no translation is there,
plus p(t|word) over t's expected count for each translation t that is.
"""

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.axis import Axis
from simr.bitext import Sides
from simr.kernel import as_index, helper, tight_kernel
from simr.matching.predicate import MatchingPredicate, Partners
from simr.refinement.band import Band
from simr.refinement.cuts import Cuts
from simr.refinement.logarithm import quick_log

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
    """The terms between some cuts, how many of them precede each cut, and where the cuts are."""

    term: Ints
    token: Ints
    at: Ints
    terms: int

    @classmethod
    def of(cls, axis: Axis, cuts: Cuts) -> "Pieces":
        first, stop = cuts.token[[0, -1]]
        return cls(axis.term[first:stop], cuts.token - first, cuts.at, len(axis.terms))


class _Scratch(NamedTuple):
    """The other text's tokens so far, chained by term, and the work on one piece.

    Term t's last token is `latest[t]`, and `earlier` leads from a token to the one before it.
    `found` is what one word finds in each cell, after `reach` zeros. `odds` is laid out as the evidence is.
    """

    latest: Ints
    earlier: Ints
    piece_of: Ints
    found: Floats
    odds: Floats


def word_evidence(
    own: Pieces, other: Pieces, word_odds: WordOdds, band: Band, reach: int, pad: float
) -> Floats:
    """`[cell, n - 1]`: the log-odds of the cell's piece against the n other pieces up to the cell's."""
    last = np.arange(1, len(other.at))[:, None]
    per_length = 1 / (other.at[last] - other.at[np.maximum(last - np.arange(1, reach + 1), 0)] + pad)
    widest = (band.stop - band.first).max()
    scratch = _Scratch(
        np.full(other.terms, -1, np.int32),
        np.empty(len(other.term), np.int32),
        np.repeat(np.arange(len(last), dtype=np.uint32), np.diff(other.token)),
        np.zeros(reach + widest),
        np.ones(widest * reach),
    )
    evidence = np.zeros((band.offsets[-1], reach), np.float32)
    _weigh_pieces(own, other, word_odds, band, per_length.ravel(), reach, scratch, evidence.ravel())
    return evidence


@tight_kernel
def _weigh_pieces(
    own: Pieces,
    other: Pieces,
    word_odds: WordOdds,
    band: Band,
    per_length: Floats,
    reach: int,
    scratch: _Scratch,
    evidence: Floats,
) -> None:
    (offsets, partner, weight), (latest, earlier, piece_of, found, odds) = word_odds.partners, scratch
    chained = 0
    for piece in range(len(band.first)):
        first, stop = band.first[piece], band.stop[piece]
        # The band only rises, so each token joins its chain once.
        for token in range(chained, other.token[stop]):
            earlier[token], latest[other.term[token]] = latest[other.term[token]], token
        chained, lowest = other.token[stop], other.token[first]
        rows = evidence[band.offsets[piece] * reach : band.offsets[piece + 1] * reach]
        absent, factors = 0.0, 0
        for term in own.term[own.token[piece] : own.token[piece + 1]]:
            absent += word_odds.absent[term]
            low, high = stop - first, -1
            for pair in range(offsets[term], offsets[term + 1]):
                match = latest[partner[pair]]
                while match >= lowest:
                    cell = piece_of[match] - first
                    found[reach + cell] += weight[pair]
                    low, high, match = min(low, cell), max(high, cell), earlier[match]
            if high >= 0:
                cells = low, min(high + reach, stop - first)
                _multiply(odds, per_length[first * reach :], found, cells, reach)
                factors += 1
                if factors % _FACTORS_PER_LOG == 0:
                    _take_logs(odds, rows, 0.0)
        _take_logs(odds, rows, absent)


@helper
def _multiply(odds: Floats, per_length: Floats, found: Floats, cells: tuple[int, int], reach: int) -> None:
    """Bring one word's matches into the odds of the spans that end in some cells, and clear them."""
    for cell in range(*cells):
        in_span = 0.0
        for size in range(reach):
            span = as_index(cell * reach + size)
            in_span += found[as_index(reach + cell - size)]
            odds[span] *= 1 + in_span * per_length[span]
    found[reach + cells[0] : reach + cells[1]] = 0.0


@helper
def _take_logs(odds: Floats, rows: Floats, extra: float) -> None:
    for span in range(len(rows)):
        rows[span] += quick_log(odds[span]) + extra
        odds[span] = 1.0
