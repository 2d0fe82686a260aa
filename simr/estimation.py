"""A map's error, estimated without gold."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Floats, Ints
from simr.axes.axis import WORD, Axis
from simr.geometry import BitextMap
from simr.matching.predicate import MatchingPredicate
from simr.search.recogniser import Recognition

# One anchor in this many is kept from the mapping. More measure the map better, and leave it less to go on.
HOLD_BACK_ONE_IN = 8
# The map is sampled at this spacing, in characters along both texts together.
SAMPLE_SPACING = 200.0


class Doubts(NamedTuple):
    """What speaks against a map: mean squares over a text of this `size`, and each held-back anchor's miss."""

    size: float
    between_points: float
    among_beads: float
    misses: Floats


def hold_back(
    predicate: MatchingPredicate, anchors: MatchingPredicate, source: Axis, target: Axis
) -> tuple[MatchingPredicate, Floats]:
    """Hide some matches of words that occur once in each text; give the rest, and the hidden (x, y) points.

    They are chosen without any map or learned pair, so every round is tested on the same ones.
    """
    x, y = _only_token(source)[anchors.source], _only_token(target)[anchors.target]
    once = np.flatnonzero(anchors.reliable & (x >= 0) & (y >= 0))
    # Ordered by place along the diagonal, the choice is the same with the texts swapped.
    points = np.column_stack([source.position(x[once]), target.position(y[once])])
    chosen = np.argsort(points @ (1 / source.length, 1 / target.length))[
        HOLD_BACK_ONE_IN - 1 :: HOLD_BACK_ONE_IN
    ]
    hidden = once[chosen]
    kept = ~np.isin(predicate.source, anchors.source[hidden]) & ~np.isin(
        predicate.target, anchors.target[hidden]
    )
    return MatchingPredicate(*(column[kept] for column in predicate)), points[chosen]


def _only_token(axis: Axis) -> Ints:
    """For each term that occurs just once, as a word, that token; else -1."""
    tokens = np.flatnonzero((axis.count == 1)[axis.term] & (axis.unit == WORD))
    only = np.full(len(axis.terms), -1)
    only[axis.term[tokens]] = tokens
    return only


def doubts_about(
    alignment: Alignment, recognition: Recognition, held_back: Floats, bead_variance: float | None
) -> Doubts:
    doubt = recognition.doubt_at(samples(alignment.map)[:, 0])
    misses = np.abs(alignment.map.errors(held_back))
    return Doubts(sum(alignment.map.terminus), float(np.mean(doubt**2)), bead_variance or 0.0, misses)


def samples(bitext_map: BitextMap) -> Floats:
    """Evenly spaced points of a map, omissions left out: there is no true point to miss in them."""
    steps = np.diff(bitext_map.points, axis=0)
    along = np.concatenate([[0], np.cumsum(2 * np.sqrt(steps.prod(axis=1)))])
    stations = np.linspace(0, along[-1], int(along[-1] / SAMPLE_SPACING) + 3)
    return np.column_stack(
        [np.interp(stations, along, bitext_map.x), np.interp(stations, along, bitext_map.y)]
    )


def estimated_error(doubts: list[Doubts], movement: float) -> float:
    size = np.array([doubt.size for doubt in doubts])
    between, among = (np.average([doubt[field] for doubt in doubts], weights=size) for field in (1, 2))
    return float(np.sqrt(between * 0.3 + among + 0.1 * movement**2))
