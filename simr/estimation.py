"""A map's error, estimated without gold. docs/benchmarks.md shows how well the estimate tracks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Floats, Ints, covered, rows_of
from simr.axes.axis import WORD, Axis
from simr.axes.documents import Documents
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.cores import both
from simr.geometry import BitextMap
from simr.matching.predicate import MatchingPredicate
from simr.search.recogniser import Recognition

# One match in this many is kept from the mapping. More measure the map better, and leave it less to go on.
HOLD_OUT_ONE_IN = 8
# A match this far from the map is taken for a false match. Fewer true ones than this say nothing.
MAX_MISS, MIN_MATCHES = 1500.0, 5
# The map is sampled at this spacing, in characters along both texts together.
SAMPLE_SPACING = 200.0
# How much each sign of trouble counts. Beads pin a map down between SIMR's points, so there those count less.
BETWEEN_POINTS, BETWEEN_REFINED_POINTS, AMONG_BEADS, MOVEMENT = 0.8, 0.45, 1.3, 0.25
# A map that moved far may have left a bad one, so movement counts up to this many times the other signs.
MAX_MOVEMENT = 3.0


class Uncertainty(NamedTuple):
    """What speaks against the map of a text of this `size`.

    `variance` comes from the distance between SIMR's points and from rival beads; `misses` say
    how far each held-out match lies outside its bead.
    """

    size: float
    variance: float
    misses: Floats


def hold_out(
    predicate: MatchingPredicate, prior: MatchingPredicate, source: PreparedText, target: PreparedText
) -> tuple[MatchingPredicate, PreparedText, PreparedText, Floats]:
    """Hide some matches of words that occur once in each text; also give the hidden (x, y) points.

    They are chosen without any map or learned pair, so every round is tested on the same ones.
    """
    x, y = both(
        lambda: _only_token(source.axis)[prior.source], lambda: _only_token(target.axis)[prior.target]
    )
    once = prior.reliable & (x >= 0) & (y >= 0)
    x, y = x[once], y[once]
    points = np.column_stack([source.axis.position(x), target.axis.position(y)])
    # Ordered by place along the diagonal, the choice is the same with the texts swapped.
    order = np.argsort(points @ (1 / source.axis.length, 1 / target.axis.length), kind="stable")
    chosen = order[HOLD_OUT_ONE_IN - 1 :: HOLD_OUT_ONE_IN]
    x, y = x[chosen], y[chosen]
    kept = ~np.isin(predicate.source, source.axis.term[x]) & ~np.isin(predicate.target, target.axis.term[y])
    hidden = both(lambda: _with_parts_hidden(source, x), lambda: _with_parts_hidden(target, y))
    return rows_of(predicate, kept), *hidden, points[chosen]


def _only_token(axis: Axis) -> Ints:
    """For each term that occurs just once, as a word, that token; else -1."""
    tokens = np.flatnonzero((axis.counts == 1)[axis.term] & (axis.words == WORD))
    only = np.full(len(axis.terms), -1)
    only[axis.term[tokens]] = tokens
    return only


def _with_parts_hidden(text: PreparedText, tokens: Ints) -> PreparedText:
    """A hidden word must not match through its stem, so its parts take the term of a hidden word."""
    if not len(tokens):
        return text
    axis = text.axis
    inside = covered(
        axis.tokens_before(np.column_stack([axis.start[tokens], axis.end[tokens]])), len(axis.term)
    )
    return text._replace(axis=axis._replace(term=np.where(inside, axis.term[tokens[0]], axis.term)))


def uncertainty_of(
    alignment: Alignment,
    recognition: Recognition,
    held_out: Floats,
    bead_variance: Floats | None,
    documents: Sides[Documents],
) -> list[Uncertainty]:
    """By document, as `bead_variance` is; that is None for a map that was not refined."""
    (source, target), x = documents, samples(alignment.map)[:, 0]
    between = source.means(x, recognition.spread_at(x) ** 2)
    if bead_variance is None:
        variance = BETWEEN_POINTS**2 * between
    else:
        variance = BETWEEN_REFINED_POINTS**2 * between + AMONG_BEADS**2 * bead_variance
    sizes = np.diff(source.origins + target.origins, append=sum(alignment.map.terminus))
    distances, document = _misses(alignment, held_out), source.at(held_out[:, 0])
    misses = (distances[(document == each) & (distances <= MAX_MISS)] for each in range(source.number))
    return list(map(Uncertainty, sizes.tolist(), variance.tolist(), misses))


def _misses(alignment: Alignment, points: Floats) -> Floats:
    """Within its bead a word may stand anywhere, so only a point outside its bead has missed."""
    pairs = rows_of(alignment.boxes(), alignment.paired)
    distances = np.abs(alignment.map.errors(points))
    if pairs.number:
        bead = rows_of(pairs, np.maximum(np.searchsorted(pairs.source[:, 0], points[:, 0]) - 1, 0))
        distances[np.all((bead.starts <= points) & (points <= bead.stops), axis=1)] = 0
    return distances


def samples(bitext_map: BitextMap) -> Floats:
    """Evenly spaced points of a map, omissions left out: there is no true point to miss in them."""
    along = np.concatenate([[0], np.cumsum(2 * np.sqrt(np.diff(bitext_map.x) * np.diff(bitext_map.y)))])
    stations = np.linspace(0, along[-1], int(along[-1] / SAMPLE_SPACING) + 3)
    return np.column_stack(
        [np.interp(stations, along, bitext_map.x), np.interp(stations, along, bitext_map.y)]
    )


def estimated_error(maps: Sequence[Uncertainty], movement: float) -> float:
    """The RMS error to expect of several documents' maps, which lie `movement` from the previous round's."""
    variance = np.average([each.variance for each in maps], weights=[each.size for each in maps])
    misses = np.concatenate([each.misses for each in maps])
    # The median, because false matches miss however good the map is.
    variance += np.median(misses) ** 2 if len(misses) >= MIN_MATCHES else 0
    return float(np.sqrt(variance + MOVEMENT**2 * min(movement**2, MAX_MOVEMENT**2 * variance)))
