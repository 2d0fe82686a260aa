"""SIMR's generation phase: the points of correspondence in a rectangle, less the ambiguous ones."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints
from simr.axes.axis import Axis
from simr.cores import both
from simr.kernel import helper, kernel
from simr.matching.predicate import MatchingPredicate, Partners


class Space(NamedTuple):
    """Bitext space as the search sees it: the positions and terms of the tokens that can match."""

    x: Floats
    y: Floats
    x_term: Ints
    y_term: Ints
    partners: Partners
    y_terms: int

    @classmethod
    def of(cls, source: Axis, target: Axis, predicate: MatchingPredicate) -> Space:
        used = predicate.reliable
        source_term, target_term = predicate.source[used], predicate.target[used]
        x, y = both(lambda: _matchable(source, source_term), lambda: _matchable(target, target_term))
        partners = Partners.of(source_term, target_term, predicate.p_target[used], len(source.terms))
        return cls(
            source.position(x),
            target.position(y),
            source.term[x],
            target.term[y],
            partners,
            len(target.terms),
        )


class Scratch(NamedTuple):
    """Per target term, kept at zero between calls: its tokens in the rectangle, and its points."""

    tokens: Ints
    row_points: Ints
    latest: Ints
    earlier: Ints

    @classmethod
    def of(cls, space: Space) -> Scratch:
        tokens, row_points, latest = np.zeros((3, space.y_terms), np.int32)
        return cls(tokens, row_points, latest, np.zeros(len(space.y), np.int32))


def _matchable(axis: Axis, terms: Ints) -> Ints:
    known = np.zeros(len(axis.terms), dtype=bool)
    known[terms] = True
    return _longest_known(axis.start, axis.end, known[axis.term])


@kernel
def _longest_known(start: Ints, end: Ints, known: Flags) -> Ints:
    """Of overlapping tokens that the predicate knows, keep the longest."""
    kept = np.empty(len(start), np.int32)
    count = 0
    for token in range(len(start)):
        if not known[token]:
            continue
        size = end[token] - start[token]
        while count and start[token] < end[kept[count - 1]] < start[kept[count - 1]] + size:
            count -= 1
        if not count or start[token] >= end[kept[count - 1]]:
            kept[count] = token
            count += 1
    return kept[:count]


@helper
def first_past(positions: Floats, limit: float) -> int:
    """The number of the first token whose position exceeds `limit`."""
    low, high = 0, len(positions)
    while low < high:
        middle = (low + high) // 2
        if positions[middle] <= limit:
            low = middle + 1
        else:
            high = middle
    return low


@kernel
def points_in(
    space: Space, columns: tuple[int, int], rows: tuple[int, int], max_ambiguity: int, scratch: Scratch
) -> Ints:
    """The (x token, y token) points among the given ranges of tokens that pass the noise filter.

    Ambiguity is counted by term before any point is made, so the time is linear in the rectangle's
    sides even where nearly everything matches.
    """
    offsets, partner = space.partners.offsets, space.partners.partner
    tokens, row_points, latest, earlier = scratch
    for row in range(*rows):
        term = space.y_term[row]
        earlier[row], latest[term] = latest[term], row
        tokens[term] += 1

    column_points = np.zeros(columns[1] - columns[0], np.int32)
    room = 0
    for column in range(*columns):
        in_column = 0
        for pair in range(offsets[space.x_term[column]], offsets[space.x_term[column] + 1]):
            in_column += tokens[partner[pair]]
            row_points[partner[pair]] += tokens[partner[pair]] > 0
        if in_column <= max_ambiguity + 1:
            column_points[column - columns[0]] = in_column
            room += in_column

    points = np.empty((room, 2), np.int32)
    count = 0
    for column in range(*columns):
        in_column = column_points[column - columns[0]]
        if not in_column:
            continue
        for pair in range(offsets[space.x_term[column]], offsets[space.x_term[column] + 1]):
            term = partner[pair]
            row = latest[term]
            for _ in range(tokens[term] if in_column + row_points[term] - 2 <= max_ambiguity else 0):
                points[count, 0], points[count, 1] = column, row
                count += 1
                row = earlier[row]

    for row in range(*rows):
        tokens[space.y_term[row]] = row_points[space.y_term[row]] = 0
    return points[:count]
