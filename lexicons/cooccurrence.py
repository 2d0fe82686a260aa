"""Which terms occur opposite each other along a map, and how far beyond chance."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, largest_by, rows_of
from simr.axes.axis import Axis
from simr.boxes import Boxes
from simr.cores import both, in_parallel
from simr.kernel import tight_kernel
from simr.tally import Tally, pair_keys, split_keys

# A pair is dropped if it cannot co-occur twice, or for this share of its commoner term's occurrences.
MIN_SHARE = 0.004
# Weaker associations are not worth linking. 10.8 would be a one-in-a-thousand accident.
MIN_G2 = 12.0
# Nor is one far behind the best association of both its terms, or hopelessly behind that of either.
MIN_OF_WEAKER, MIN_OF_STRONGER = 0.2, 0.015
# Pairs worked on at a time: this bounds memory.
BLOCK_PAIRS = 50_000
# A core counts the pairs of so many source tokens at a time.
SHARE_TOKENS = 80_000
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


class _Presence(NamedTuple):
    """A text's terms by window: window w has an entry for each of `term[offsets[w]:offsets[w + 1]]`.

    Term t is in so many `windows`, which are `window[first[t]:]`.
    A pair with t is kept only if it can reach the count that is `needed`, with t's occurrences `elsewhere`.
    """

    offsets: Ints
    term: Ints
    window: Ints
    first: Ints
    windows: Ints
    needed: Ints
    elsewhere: Ints

    @classmethod
    def of(cls, axis: Axis, spans: Ints, corpus_counts: Ints) -> _Presence:
        tokens, total = axis.tokens_before(spans), corpus_counts[axis.terms]
        term, window = np.empty((2, np.diff(tokens).sum()), np.uint32)
        first, windows = np.zeros((2, len(total)), np.int64)
        needed, elsewhere = np.array([np.maximum(2, MIN_SHARE * total), total - axis.counts], np.int32)
        offsets = np.zeros(len(spans) + 1, np.int64)
        presence = cls(offsets, term, window, first, windows, needed, elsewhere)
        _enter_terms(axis.term, tokens, presence)
        return presence


def count_cooccurrence(
    source: Axis, target: Axis, windows: Boxes, corpus_counts: tuple[Ints, Ints]
) -> Cooccurrence:
    """Count one bitext's windows. The whole corpus's term counts tell which pairs can never matter."""
    x, y = both(
        lambda: _Presence.of(source, windows.source, corpus_counts[0]),
        lambda: _Presence.of(target, windows.target, corpus_counts[1]),
    )

    def blocks_of(terms: tuple[int, int]) -> list[Tally]:
        first, stop = terms
        blocks: list[Tally] = []
        together, met = np.zeros((2, len(target.terms) + 1), np.int32)
        pairs = np.empty((3, BLOCK_PAIRS + len(target.terms)), np.int64)
        while not blocks or first < stop:
            first, count = _count_pairs(x, y, first, stop, (together, met), pairs)
            rows, columns, amounts = pairs[:, :count]
            blocks.append(Tally.of_scattered(pair_keys(source.terms[rows], target.terms[columns]), amounts))
        return blocks

    shares = np.linspace(0, x.offsets[-1], x.offsets[-1] // SHARE_TOKENS + 2)[1:-1]
    edges = [0, *np.searchsorted(np.cumsum(x.windows), shares).tolist(), len(source.terms)]
    blocks = chain(*in_parallel(blocks_of, list(pairwise(edges))))
    return Cooccurrence(
        windows.number,
        Tally(source.terms, x.windows.astype(float)),
        Tally(target.terms, y.windows.astype(float)),
        Tally(*map(np.concatenate, zip(*blocks, strict=True))),
    )


@tight_kernel
def _enter_terms(terms: Ints, tokens: Ints, presence: _Presence) -> None:
    offsets, entered, first, windows = presence.offsets, presence.term, presence.first, presence.windows
    # Until the windows are counted, `first` notes one more than each term's latest.
    entry = 0
    for window in range(len(tokens)):
        for term in terms[tokens[window, 0] : tokens[window, 1]]:
            is_new = first[term] <= window
            entered[entry], first[term] = term, window + 1
            windows[term] += is_new
            entry += is_new
        offsets[window + 1] = entry
    for term in range(len(first)):
        first[term] = windows[term] + (first[term - 1] if term else 0)
    for window in range(len(tokens) - 1, -1, -1):
        for term in entered[offsets[window] : offsets[window + 1]]:
            first[term] -= 1
            presence.window[first[term]] = window


@tight_kernel
def _count_pairs(
    x: _Presence, y: _Presence, source: int, stop: int, scratch: tuple[Ints, Ints], pairs: Ints
) -> tuple[int, int]:
    """List (source, target, count) by source term while there is room; give the next term, and how many."""
    (together, met), count = scratch, 0
    while source < stop and count + len(y.needed) <= pairs.shape[1]:
        partners = np.uint64(0)
        for window in x.window[x.first[source] : x.first[source] + x.windows[source]]:
            for target in y.term[y.offsets[window] : y.offsets[window + 1]]:
                so_far = together[target]
                met[partners], together[target] = target, so_far + 1
                partners += np.uint64(so_far == 0)
        for target in met[:partners]:
            most = together[target] + min(x.elsewhere[source], y.elsewhere[target])
            if most >= max(x.needed[source], y.needed[target]):
                pairs[0, count], pairs[1, count], pairs[2, count] = source, target, together[target]
                count += 1
            together[target] = 0
        source += 1
    return source, count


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
