"""Competitive linking: in each window the best pair links first, and each character links once.

That removes indirect associations, and decides between a phrase and its words.
"""

from typing import NamedTuple

import numpy as np

from lexicons.cooccurrence import Associations
from simr.arrays import Flags, Floats, Ints
from simr.axes.axis import PART, PHRASE, Axis
from simr.kernel import both, kernel
from simr.matching.predicate import Partners, pairs_within
from simr.search.chains import rising_order

# A phrase beats its own words unless they are associated this much more strongly without it.
PHRASE_BONUS = 1.08
# Parts of words link only what whole words leave over.
PART_SHARE = 0.001
# A pair at opposite ends of its window loses this share of its strength.
DISTANCE_PENALTY = 0.3
# A token is tried against this many occurrences of a partner, so that repetition is not quadratic.
MAX_OCCURRENCES = 12


class Linkable(NamedTuple):
    """An axis with the range of its tokens in each window, and the characters linked so far."""

    start: Ints
    end: Ints
    term: Ints
    unit: Ints
    first: Ints
    stop: Ints
    taken: Flags


def link(source: Axis, target: Axis, windows: Ints, associations: Associations) -> Ints:
    """The (source token, target token) pairs that translate each other."""
    pairs, source_term, target_term = pairs_within(associations.source, associations.target, source, target)
    partners = Partners.of(source_term, target_term, associations.strength[pairs], len(source.terms))
    x, y = _linkable(source, windows[:, :2]), _linkable(target, windows[:, 2:])
    middle, terms = len(windows) // 2, len(target.terms)
    halves = both(
        lambda: _link_windows(x, y, partners, terms, 0, middle),
        lambda: _link_windows(x, y, partners, terms, middle, len(windows)),
    )
    return np.vstack(halves)


def _linkable(axis: Axis, spans: Ints) -> Linkable:
    first, stop = (axis.tokens_before(edge) for edge in spans.T)
    return Linkable(
        axis.start, axis.end, axis.term, axis.unit, first, stop, np.zeros(axis.length, dtype=bool)
    )


@kernel
def _link_windows(x: Linkable, y: Linkable, partners: Partners, y_terms: int, first: int, stop: int) -> Ints:
    links = np.empty((len(x.term), 2), np.int32)
    latest, earlier = np.full(y_terms, -1, np.int32), np.empty(len(y.term), np.int32)
    pairs, weakness = np.empty((1 << 16, 2), np.int32), np.empty(1 << 16)
    count = 0
    for window in range(first, stop):
        for token in range(y.first[window], y.stop[window]):
            earlier[token], latest[y.term[token]] = latest[y.term[token]], token
        candidates = _candidates(x, y, partners, window, (latest, earlier), (pairs, weakness))
        for token in range(y.first[window], y.stop[window]):
            latest[y.term[token]] = -1
        for candidate in rising_order(weakness[:candidates]):
            a, b = pairs[candidate, 0], pairs[candidate, 1]
            if _is_free(x.taken, x.start[a], x.end[a]) and _is_free(y.taken, y.start[b], y.end[b]):
                x.taken[x.start[a] : x.end[a]] = True
                y.taken[y.start[b] : y.end[b]] = True
                links[count, 0], links[count, 1] = a, b
                count += 1
    return links[:count]


@kernel
def _candidates(
    x: Linkable,
    y: Linkable,
    partners: Partners,
    window: int,
    index: tuple[Ints, Ints],
    out: tuple[Ints, Floats],
) -> int:
    """List a window's associated pairs of tokens, with their strengths negated; return how many."""
    (latest, earlier), (pairs, weakness) = index, out
    x_first, y_first = x.first[window], y.first[window]
    x_step, y_step = 1 / (x.stop[window] - x_first), 1 / (y.stop[window] - y_first)
    count = 0
    for a in range(x_first, x.stop[window]):
        for pair in range(partners.offsets[x.term[a]], partners.offsets[x.term[a] + 1]):
            b, tried = latest[partners.partner[pair]], 0
            while b >= 0 and tried < MAX_OCCURRENCES and count < len(weakness):
                distance = abs((a - x_first + 0.5) * x_step - (b - y_first + 0.5) * y_step)
                strength = partners.weight[pair] * _favour(x.unit[a]) * _favour(y.unit[b])
                pairs[count, 0], pairs[count, 1], weakness[count] = (
                    a,
                    b,
                    -strength * (1 - DISTANCE_PENALTY * distance),
                )
                b, tried, count = earlier[b], tried + 1, count + 1
    return count


@kernel
def _favour(unit: int) -> float:
    return PHRASE_BONUS if unit == PHRASE else PART_SHARE if unit == PART else 1.0


@kernel
def _is_free(taken: Flags, start: int, end: int) -> bool:
    while start < end and not taken[start]:
        start += 1
    return start == end
