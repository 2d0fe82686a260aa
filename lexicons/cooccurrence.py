"""Which terms occur opposite each other along a map, and how far beyond chance."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, largest_by, offsets_of, ranges, rows_of
from simr.axes.axis import Axis
from simr.boxes import Boxes
from simr.kernel import both, in_halves
from simr.tally import RunningTally, Tally, pair_keys, split_keys

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# A pair is dropped if it cannot co-occur twice, or for this share of its commoner term's occurrences.
MIN_SHARE = 0.004
# Weaker associations are not worth linking. 10.8 would be a one-in-a-thousand accident.
MIN_G2 = 12.0
# Nor is one far behind the best association of both its terms, or hopelessly behind that of either.
MIN_OF_WEAKER, MIN_OF_STRONGER = 0.2, 0.015
# Products of counts, and pairs' G², worked out at a time: this bounds memory.
BLOCK_PRODUCTS, BLOCK_PAIRS = 2_000_000, 200_000


class Cooccurrence(NamedTuple):
    """How many `windows` there are, and in how many each term and each pair of terms occurs."""

    windows: int
    source: Tally
    target: Tally
    pairs: Tally


class Associations(NamedTuple):
    """Pairs of terms, sorted by source term, and how strongly each is associated."""

    source: Ints
    target: Ints
    strength: Floats


def count_cooccurrence(
    source: Axis, target: Axis, windows: Boxes, corpus_counts: tuple[Ints, Ints]
) -> Cooccurrence:
    """Count one bitext's windows. The whole corpus's term counts tell which pairs can never matter."""
    x, y = both(
        lambda: _presence(source, windows.source).T.tocsr(), lambda: _presence(target, windows.target)
    )
    x_total, y_total = corpus_counts[0][source.terms], corpus_counts[1][target.terms]
    x_elsewhere, y_elsewhere = (
        (x_total - source.counts).astype(np.int32),
        (y_total - target.counts).astype(np.int32),
    )
    x_needed, y_needed = (np.maximum(2, MIN_SHARE * total).astype(np.int32) for total in (x_total, y_total))

    def count(terms: tuple[int, int]) -> Tally:
        block = x[slice(*terms)] @ y
        rows = np.repeat(np.arange(*terms, dtype=np.int32), np.diff(block.indptr))
        most = block.data + np.minimum(x_elsewhere[rows], y_elsewhere[block.indices])
        kept = np.flatnonzero(most >= np.maximum(x_needed[rows], y_needed[block.indices]))
        return Tally.of(
            pair_keys(source.terms[rows[kept]], target.terms[block.indices[kept]]), block.data[kept]
        )

    work = np.cumsum(x @ np.diff(y.indptr).astype(np.int64)) // BLOCK_PRODUCTS
    edges = np.append(np.flatnonzero(np.diff(work, prepend=-1)), len(work))
    blocks = in_halves(count, list(pairwise(edges)))
    return Cooccurrence(
        windows.number,
        Tally(source.terms, np.diff(x.indptr).astype(float)),
        Tally(target.terms, np.bincount(y.indices, minlength=len(target.terms)).astype(float)),
        Tally(*(np.concatenate(column) for column in zip(*blocks, strict=True))),
    )


def _presence(axis: Axis, spans: Ints) -> csr_array:
    """A windows-by-terms matrix of ones."""
    from scipy.sparse import csr_array  # Slow to load, and `simr map` counts nothing.

    first, stop = axis.tokens_before(spans).T
    terms = axis.term[ranges(first, stop - first)]
    offsets = offsets_of(stop - first).astype(np.int32)
    matrix = csr_array((np.ones(len(terms), np.int32), terms, offsets), shape=(len(spans), len(axis.terms)))
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return matrix


class RunningCooccurrence:
    """A sum of documents' counts."""

    def __init__(self, corpus_counts: tuple[Ints, Ints]) -> None:
        def promise(pairs: Tally) -> Floats:
            """Two common words that have seldom met so far are the least likely to be translations."""
            source, target = split_keys(pairs.keys)
            return pairs.amounts**2 / corpus_counts[0][source] / corpus_counts[1][target]

        self._windows = 0
        self._tallies = RunningTally(), RunningTally(), RunningTally(promise)

    def add(self, part: Cooccurrence) -> None:
        self._windows += part.windows
        for total, tally in zip(self._tallies, part[1:], strict=True):
            total.add(tally)

    def result(self) -> Cooccurrence:
        return Cooccurrence(self._windows, *(total.result() for total in self._tallies))


def g_squared(together: Ints, source: Ints, target: Ints, windows: int) -> Floats:
    """Dunning's log-likelihood ratio, negative for terms that avoid each other."""
    cells = (together, source - together, target - together, windows - source - target + together)
    margins = (source, windows - source, target, windows - target)
    every_count = np.arange(windows + 1)
    n_log_n = every_count * np.log(np.maximum(every_count, 1))
    entropy = sum(n_log_n[n] for n in cells) - sum(n_log_n[n] for n in margins) + n_log_n[windows]
    return 2 * entropy * np.sign(together * windows - source * target)


def associate(counts: Cooccurrence) -> Associations:
    x, y = (np.bincount(*tally).astype(np.int64) for tally in (counts.source, counts.target))

    def significant(pairs: Tally) -> Associations:
        (source, target), together = split_keys(pairs.keys), pairs.amounts.astype(np.int64)
        strength = g_squared(together, x[source], y[target], counts.windows)
        return rows_of(Associations(source, target, strength), strength >= MIN_G2)

    repeated = np.flatnonzero(counts.pairs.amounts >= 2)
    blocks = np.array_split(repeated, len(repeated) // BLOCK_PAIRS + 1)
    found = (significant(rows_of(counts.pairs, block)) for block in blocks)
    source, target, strength = (np.concatenate(column) for column in zip(*found, strict=True))
    best = largest_by(source, strength)[source], largest_by(target, strength)[target]
    kept = (strength >= MIN_OF_WEAKER * np.minimum(*best)) & (strength >= MIN_OF_STRONGER * np.maximum(*best))
    return Associations(source[kept], target[kept], strength[kept])
