"""Scoring against gold: how far a map strays, and how many beads are right."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.boxes import Boxes
from simr.geometry import BitextMap, rms

Bead = tuple[tuple[int, ...], tuple[int, ...]]
"""The numbers of some source segments, and of the target segments that translate them."""

# The paper's table counts errors in ranges of ten characters; beyond a hundred we pool them.
RANGE_EDGES = range(-100, 101, 10)
# More resamples steady the interval's ends, and take longer.
RESAMPLES = 2000
# With fewer true points than this, resampling them says nothing about noise.
MIN_POINTS_TO_JUDGE = 10


class ErrorRange(NamedTuple):
    """How many errors are at least `low` and under `high`. None is no bound."""

    low: int | None
    high: int | None
    points: int
    share: float


class MapScore(NamedTuple):
    """A summary of a map's errors at the true points, in characters."""

    points: int
    rms: float
    median: float
    within_10: float
    distribution: list[ErrorRange]


class BeadScore(NamedTuple):
    precision: float
    recall: float
    f1: float


class Difference(NamedTuple):
    """B's RMS error minus A's, so that below zero B is better, with its 95% interval."""

    difference: float
    low: float
    high: float
    exceeds_noise: bool


def bead_spans(beads: Iterable[Bead], source_segments: Ints, target_segments: Ints) -> Ints:
    """Source start and end, then target start and end, of each two-sided bead.

    A row of `source_segments` or `target_segments` holds a segment's start and end offset.
    """
    members = [(min(source), max(source), min(target), max(target)) for source, target in _paired(beads)]
    source_first, source_last, target_first, target_last = np.array(members, dtype=np.int64).reshape(-1, 4).T
    return np.column_stack(
        [
            source_segments[source_first, 0],
            source_segments[source_last, 1],
            target_segments[target_first, 0],
            target_segments[target_last, 1],
        ]
    )


def true_points(beads: Iterable[Bead], source_segments: Ints, target_segments: Ints) -> Floats:
    """The (x, y) end offsets of every two-sided bead that no other bead crosses."""
    # Counted in segments, because blank ones have no width in which to cross.
    source_units, target_units = (_unit_spans(len(side)) for side in (source_segments, target_segments))
    source_stop, target_stop = uncrossed_ends(bead_spans(beads, source_units, target_units)).T
    ends = [source_segments[source_stop - 1, 1], target_segments[target_stop - 1, 1]]
    return np.column_stack(ends).astype(float)


def uncrossed_ends(spans: Ints) -> Ints:
    """The (x, y) ends of those `spans` that have every earlier pair before them and every later one after."""
    spans = spans[np.argsort(spans[:, 0], kind="stable")]
    starts, ends = Boxes.of(spans).starts, Boxes.of(spans).stops
    clear = np.all(ends == np.maximum.accumulate(ends), axis=1)
    earliest_from_here = np.minimum.accumulate(starts[::-1])[::-1]
    clear[:-1] &= np.all(ends[:-1] <= earliest_from_here[1:], axis=1)
    return ends[clear]


def map_through(spans: Ints, terminus: tuple[float, float]) -> BitextMap:
    """The map that pairs imply: through the start and end of as many of them as stand in order."""
    x, y = Boxes.of(spans).starts.T
    order = np.lexsort((y, x))
    rising = Boxes.of(spans[order[_longest_rise(y[order].tolist())]])
    corners = np.hstack([rising.starts, rising.stops]).reshape(-1, 2)
    return BitextMap.through(np.maximum.accumulate(corners), terminus)


def beads_of_common_pieces(found: Ints, gold: Ints) -> tuple[list[Bead], list[Bead]]:
    """Two sets of spans as beads, numbering the pieces that cutting wherever either cuts would leave."""
    both = np.vstack([found, gold])
    pieces = np.hstack([np.searchsorted(np.unique(side), side) for side in Boxes.of(both)])
    beads = beads_of_ranges(pieces)
    return beads[: len(found)], beads[len(found) :]


def beads_of_ranges(ranges: Ints) -> list[Bead]:
    """Beads from rows of segment numbers: source start and stop, target start and stop."""
    return [(tuple(range(i0, i1)), tuple(range(j0, j1))) for i0, i1, j0, j1 in ranges.tolist()]


def score_map(errors: Floats) -> MapScore:
    """Summarise one or more signed errors, as `BitextMap.errors` gives them."""
    sizes = np.abs(errors)
    within_10 = float(np.mean(sizes <= 10))
    return MapScore(len(errors), rms(errors), float(np.median(sizes)), within_10, distribution(errors))


def distribution(errors: Floats) -> list[ErrorRange]:
    """The paper's error distribution table, without its empty rows."""
    bounds = [None, *RANGE_EDGES, None]
    # Rounded, so that floating-point dust does not put an exact hit below zero.
    counts = np.bincount(np.digitize(np.round(errors, 6), RANGE_EDGES)).tolist()
    return [
        ErrorRange(bounds[row], bounds[row + 1], count, count / len(errors))
        for row, count in enumerate(counts)
        if count
    ]


def score_beads(
    documents: Iterable[tuple[Sequence[Bead], Sequence[Bead]]], *, lax: bool = False
) -> BeadScore:
    """Precision, recall and F1, pooled over each document's (found, gold) beads.

    Strictly, only identical beads agree. Under `lax`, as in Bleualign and Vecalign, so do beads that
    share a segment on both sides. One-sided beads count towards precision, a segment at a time, and
    not towards recall.
    """
    right = proposed = recalled = wanted = 0
    for found_beads, gold_beads in documents:
        found, gold = _distinct(found_beads), _distinct(gold_beads)
        paired_gold = set(_paired(gold))
        right += _count_agreeing(found, gold, lax)
        proposed += len(found)
        recalled += _count_agreeing(paired_gold, found, lax)
        wanted += len(paired_gold)
    precision, recall = right / max(proposed, 1), recalled / max(wanted, 1)
    return BeadScore(precision, recall, 2 * precision * recall / (precision + recall) if recall else 0.0)


def paired_difference(errors_a: Floats, errors_b: Floats) -> Difference:
    """Compare two maps by their errors at the same true points, given in text order.

    A map that loses the trail is wrong at many points in a row, so the bootstrap draws blocks of
    consecutive points, not single ones. It is seeded: the same errors give the same answer.
    """
    count = len(errors_a)
    if count != len(errors_b):
        raise ValueError("both maps must be measured at the same true points")
    if not count:
        return Difference(0.0, 0.0, 0.0, False)
    block = math.isqrt(count)
    starts = np.random.default_rng(0).integers(count, size=(RESAMPLES, count // block))
    differences = _resampled_rms(errors_b, starts, block) - _resampled_rms(errors_a, starts, block)
    low, high = np.round(np.percentile(differences, [2.5, 97.5]), 9).tolist()
    exceeds_noise = count >= MIN_POINTS_TO_JUDGE and (low > 0 or high < 0)
    return Difference(rms(errors_b) - rms(errors_a), low, high, exceeds_noise)


def _resampled_rms(errors: Floats, starts: Ints, block: int) -> Floats:
    """The RMS of each row of blocks. Blocks wrap around, so that every point is drawn equally often."""
    totals = np.cumsum(np.square(np.concatenate([[0.0], errors, errors[:block]])))
    return np.sqrt((totals[starts + block] - totals[starts]).mean(axis=1) / block)


def _longest_rise(values: list[int]) -> list[int]:
    """The places of a longest subsequence that never decreases."""
    tails: list[int] = []  # For each length, the place of the lowest value that ends such a subsequence.
    before = []
    for place, value in enumerate(values):
        length = bisect_right(tails, value, key=values.__getitem__)
        before.append(tails[length - 1] if length else -1)
        tails[length : length + 1] = [place]
    places = tails[-1:]
    while places and before[places[-1]] >= 0:
        places.append(before[places[-1]])
    return places[::-1]


def _unit_spans(count: int) -> Ints:
    return np.column_stack([np.arange(count), np.arange(count) + 1])


def _paired(beads: Iterable[Bead]) -> list[Bead]:
    return [(source, target) for source, target in beads if source and target]


def _distinct(beads: Iterable[Bead]) -> set[Bead]:
    distinct: set[Bead] = set()
    for source, target in beads:
        if source and target:
            distinct.add((tuple(sorted(source)), tuple(sorted(target))))
        else:
            distinct.update([((i,), ()) for i in source], [((), (j,)) for j in target])
    return distinct


def _count_agreeing(beads: set[Bead], others: set[Bead], lax: bool) -> int:
    identical = len(beads & others)
    if not lax:
        return identical
    partners: dict[int, list[tuple[int, ...]]] = defaultdict(list)
    for source, target in others:
        for segment in source:
            partners[segment].append(target)
    return identical + sum(
        not set(target).isdisjoint(j for i in source for partner in partners[i] for j in partner)
        for source, target in beads - others
    )
