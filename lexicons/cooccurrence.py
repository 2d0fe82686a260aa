"""Which terms occur opposite each other along a map, and how far beyond chance."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, largest_by, offsets_of, ranges, rows_of
from simr.axes.axis import Axis
from simr.boxes import Boxes
from simr.kernel import both, in_halves
from simr.tally import Tally, pair_keys, split_keys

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
# Documents' counts are added up in a shard for every so many tokens. More take less memory, and longer.
SHARD_TOKENS, MAX_SHARDS = 400_000, 256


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


def shard_edges(source_counts: Ints) -> Ints:
    """The pair keys that part a corpus's counts into shards of about one size, by source term."""
    shards = min(int(source_counts.sum()) // SHARD_TOKENS + 1, MAX_SHARDS)
    # A term meets new partners ever more seldom.
    partners = np.cumsum(np.sqrt(source_counts))
    firsts = np.searchsorted(partners, np.arange(shards) * partners[-1] / shards)
    return pair_keys(np.append(firsts, len(source_counts)), np.zeros(shards + 1, np.int64))


def shard_of(edges: Ints, counts: Cooccurrence, shard: int) -> Cooccurrence:
    first, stop = np.searchsorted(counts.pairs.keys, edges[shard : shard + 2])
    return counts._replace(pairs=rows_of(counts.pairs, slice(first, stop)))


def g_squared(together: Ints, source: Ints, target: Ints, windows: int) -> Floats:
    """Dunning's log-likelihood ratio, negative for terms that avoid each other."""
    cells = (together, source - together, target - together, windows - source - target + together)
    margins = (source, windows - source, target, windows - target)
    every_count = np.arange(windows + 1)
    n_log_n = every_count * np.log(np.maximum(every_count, 1))
    entropy = sum(n_log_n[n] for n in cells) - sum(n_log_n[n] for n in margins) + n_log_n[windows]
    return 2 * entropy * np.sign(together * windows - source * target)


def significant(counts: Cooccurrence) -> Associations:
    """The pairs that are associated beyond chance."""
    x, y = (np.bincount(*tally).astype(np.int64) for tally in (counts.source, counts.target))

    def among(pairs: Tally) -> Associations:
        (source, target), together = split_keys(pairs.keys), pairs.amounts.astype(np.int64)
        strength = g_squared(together, x[source], y[target], counts.windows)
        return rows_of(Associations(source, target, strength), strength >= MIN_G2)

    repeated = np.flatnonzero(counts.pairs.amounts >= 2)
    blocks = np.array_split(repeated, len(repeated) // BLOCK_PAIRS + 1)
    return _joined(among(rows_of(counts.pairs, block)) for block in blocks)


def associate(shards: Iterable[Associations]) -> Associations:
    """The shards' significant pairs, less those far behind their terms' best."""
    source, target, strength = _joined(shards)
    best = largest_by(source, strength)[source], largest_by(target, strength)[target]
    kept = (strength >= MIN_OF_WEAKER * np.minimum(*best)) & (strength >= MIN_OF_STRONGER * np.maximum(*best))
    return Associations(source[kept], target[kept], strength[kept])


def _joined(parts: Iterable[Associations]) -> Associations:
    return Associations(*map(np.concatenate, zip(*parts, strict=True)))
