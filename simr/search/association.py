"""How strongly two texts' words are associated along a straight line, with no word pair known.

The texts are cut into facing windows, and a term becomes the bits of the windows that hold it: Fung and
Church's K-vec. So one line costs a pass over its tokens, and an `and` for each pair of terms.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.axis import WORD, Axis
from simr.kernel import helper, kernel
from simr.search.points import first_past

MAX_WINDOWS = 60
# A term tells something if it is in this many windows. So many such terms are compared, the commonest first.
MIN_PRESENCE, MAX_PRESENCE, MAX_TERMS = 3, 30, 300
# A pair counts by what its G² has over this, which chance seldom reaches.
MIN_G2 = 12.0


class Words(NamedTuple):
    """A text's repeated words, and parts of words, in order. Terms are numbered from the commonest."""

    at: Floats
    term: Ints
    terms: int

    @classmethod
    def of(cls, axis: Axis, start: float, stop: float) -> Words:
        tokens = np.arange(*axis.tokens_before(np.array([max(start, 0), stop])))
        tokens = tokens[axis.words[tokens] <= WORD]
        _, term, counts = np.unique(axis.term[tokens], return_inverse=True, return_counts=True)
        rank = np.argsort(np.argsort(-counts, kind="stable"))
        repeated = counts[term] > MIN_PRESENCE
        return cls(axis.position(tokens[repeated]), rank[term[repeated]], int(np.sum(counts > MIN_PRESENCE)))


class Windows(NamedTuple):
    """The target's windows for lines of one slope: where each line's start, and which lie in both texts."""

    start: Floats
    size: float
    first: Ints
    stop: Ints


def association(x: Words, x_start: float, x_size: float, y: Words, lines: Windows) -> Floats:
    """For each line, the sum over both texts' terms of how strongly each goes with its best partner."""
    return _association(x, x_start, x_size, y, lines, _strengths())


@cache
def _strengths() -> Floats:
    """`[windows, with one term, with the other, with both]`: what the pair's G² has over `MIN_G2`."""
    n, a, b, k = np.ogrid[: MAX_WINDOWS + 1, : MAX_PRESENCE + 1, : MAX_PRESENCE + 1, : MAX_PRESENCE + 1]
    counts = np.arange(MAX_WINDOWS + 1 + MAX_PRESENCE)
    n_log_n = (counts * np.log(np.maximum(counts, 1))).astype(np.float32)
    cells = n_log_n[k] + n_log_n[a - k] + n_log_n[b - k] + n_log_n[n - a - b + k]
    g2 = 2 * (cells + n_log_n[n] - n_log_n[a] - n_log_n[n - a] - n_log_n[b] - n_log_n[n - b])
    return np.maximum(g2 - MIN_G2, 0) * (k * n > a * b)


@kernel
def _association(
    x: Words, x_start: float, x_size: float, y: Words, lines: Windows, strengths: Floats
) -> Floats:
    totals = np.zeros(len(lines.start))
    x_bits, y_bits = np.zeros(x.terms, np.int64), np.zeros(y.terms, np.int64)
    x_count, y_count, y_best = (
        np.zeros(MAX_TERMS, np.int64),
        np.zeros(MAX_TERMS, np.int64),
        np.zeros(MAX_TERMS),
    )
    x_terms = 0
    for line in range(len(totals)):
        first, stop = lines.first[line], lines.stop[line]
        if line == 0 or first != lines.first[line - 1] or stop != lines.stop[line - 1]:
            x_terms = _mark(x, x_start, x_size, first, stop, x_bits, x_count)
        y_terms = _mark(y, lines.start[line], lines.size, first, stop, y_bits, y_count)
        y_best[:] = 0.0
        for a in range(x_terms):
            best, strength = 0.0, strengths[stop - first, x_count[a]]
            for b in range(y_terms):
                pair = strength[y_count[b], _ones(x_bits[a] & y_bits[b])]
                best, y_best[b] = max(best, pair), max(y_best[b], pair)
            totals[line] += best
        y_total = 0.0
        for b in range(y_terms):
            y_total += y_best[b]
        totals[line] += y_total
    return totals


@helper
def _mark(words: Words, start: float, size: float, first: int, stop: int, bits: Ints, counts: Ints) -> int:
    """List the telling terms, as the bits of their windows and their number; return how many there are."""
    for term in range(len(bits)):
        bits[term] = 0
    for token in range(first_past(words.at, start + first * size), first_past(words.at, start + stop * size)):
        bits[words.term[token]] |= 1 << min(max(int((words.at[token] - start) / size), first), stop - 1)
    listed = 0
    for term in range(len(bits)):
        count = _ones(bits[term])
        if MIN_PRESENCE <= count <= MAX_PRESENCE and listed < MAX_TERMS:
            bits[listed], counts[listed] = bits[term], count
            listed += 1
    return listed


@helper
def _ones(bits: int) -> int:
    """How many bits are set. The compiler makes one instruction of this loop."""
    count = 0
    while bits:
        bits, count = bits & (bits - 1), count + 1
    return count
