"""The Smooth Injective Map Recognizer: trace, drop the contradicted chains, search the gaps again."""

from __future__ import annotations

import math
from functools import reduce
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.cores import in_parallel
from simr.fences import within
from simr.geometry import BitextMap
from simr.profile import SearchParameters
from simr.search.chains import Limits
from simr.search.guide import Guide
from simr.search.paths import CHAIN_PENALTY, POINT_PENALTY, DriftPenalty, rising_path
from simr.search.points import Scratch, Space, points_in
from simr.search.restarts import restart_boxes
from simr.search.trace import LANDMARK_AMBIGUITY, trace
from simr.tally import Tally, pair_keys, split_keys

# Chains cover nearly all of a translation once a lexicon is learned, and little of unrelated texts.
MIN_COVERAGE, SURE_COVERAGE = 0.15, 0.5
# Below that coverage, a chain is dropped if it lies this many characters from the guide.
MAX_OFF_GUIDE = 500.0
GAP_SEARCHES = 2
# The boxes of one search are shared among the cores in so many parts.
SHARES = 6
# A text with more landmarks than this is traced in two halves that meet at one, to use two cores.
MANY_LANDMARKS = 1000
# A gap is searched again if both its sides are this long, with both texts scaled to one length.
MIN_GAP = 80.0
# In a gap of this size the trail is lost.
LOST_TRAIL = 900.0
# Steps between landmarks needed to overrule the main diagonal's slope.
MIN_SLOPE_STEPS = 10
# A step spans this many points, and is a jump if its log slope is this far from the median.
SLOPE_LAG, SLOPE_TOLERANCE = 3, 0.3
# A gap's own slope is tried if its log differs from the text's by more than the first; past the second,
# the gap is an omission.
MIN_OWN_SLOPE, MAX_OWN_SLOPE = 0.15, 0.9
# A chain vouches for the text between its points only where they are at most this far apart.
MAX_COVERED_STEP = 400.0
# The variance that the true map's distance from a straight line gains per character.
WANDER = 4.0
NO_SEAMS = np.zeros((0, 2), np.int64)


class Recognition(NamedTuple):
    """What SIMR found. A chain is an array of (x, y) points; `waypoints` are the guide's on the map."""

    map: BitextMap
    chains: Floats
    slope: float
    waypoints: Floats

    def coverage(self, seams: Ints = NO_SEAMS) -> Floats:
        """By document, the share of its less omitted text that lies between nearby points of the map."""
        (x, y), edges = (self.map.x, self.map.y), np.vstack([(0, 0), seams, self.map.terminus])
        steps = np.diff(x), np.diff(y)
        near = np.maximum(steps[0] * self.slope**0.5, steps[1] * self.slope**-0.5) <= MAX_COVERED_STEP
        document = np.searchsorted(seams.sum(axis=1), (x + y)[1:])
        spanned = np.column_stack([np.bincount(document, side * near, len(seams) + 1) for side in steps])
        chains = np.bincount(np.searchsorted(seams[:, 0], self.chains[:, 0, 0]), minlength=len(seams) + 1)
        return (spanned / np.diff(edges, axis=0)).max(axis=1) * (chains > 0)

    def spread_at(self, x: Ints | Floats) -> Floats:
        """How far the true map may have wandered at each source position, in the common length.

        Between two known points it is a random walk tied at both ends.
        """
        known = self.map.x
        right = np.clip(np.searchsorted(known, x), 1, len(known) - 1)
        before, after = x - known[right - 1], known[right] - x
        return np.sqrt(WANDER * self.slope**0.5 * before * after / np.maximum(before + after, 1))


def recognise(
    space: Space,
    terminus: tuple[float, float],
    parameters: SearchParameters,
    guide: Guide | None = None,
    seams: Ints = NO_SEAMS,
) -> Recognition:
    """A `guide` stands in for the main diagonal, and for the map wherever chains are lacking.

    No chain runs across the (x, y) `seams` between documents. Those keep the diagonal's slope, since
    untranslated lines have the most chains, and would impose theirs on every document.
    """
    limits, whole = _limits(parameters), np.array([0.0, 0.0, *terminus])
    landmarks = np.zeros((0, 2)) if len(seams) else _rising_landmarks(space, whole)
    slope = guide.slope if guide else typical_slope(landmarks, terminus[1] / terminus[0])
    middle = [landmarks[len(landmarks) // 2]] if len(landmarks) > MANY_LANDMARKS else []
    corners = np.vstack([whole[:2], *(guide.points if guide else middle), seams, whole[2:]])
    boxes = np.column_stack([corners[:-1], corners[1:], np.full(len(corners) - 1, slope)])
    chains = np.zeros((0, limits.chain_size, 2))
    for search in range(1 + GAP_SEARCHES):
        more = _chains_in(space, boxes, limits)
        if search and not len(more):
            break
        chains = np.concatenate([chains, more])
        path = rising_path(middles := centres(chains), np.ones(len(chains)), whole, slope, CHAIN_PENALTY)
        kept = chains.take(path, axis=0)
        if not len(seams):
            slope = typical_slope(middles.take(path, axis=0), slope)
        if search < GAP_SEARCHES:
            gaps = _gaps(kept, seams, whole, slope)
            boxes = np.vstack([_boxes_in(gaps, slope), _lost(space, gaps, slope)])
    waypoints = guide.points if guide else np.zeros((0, 2))
    found = _through(kept, waypoints, whole, slope)
    return along(guide, found) if guide and found.coverage().item() < MIN_COVERAGE else found


def along(guide: Guide, found: Recognition) -> Recognition:
    """Without the chains that contradict the guide: a few may be accidents, and must not outvote it."""
    terminus = found.map.terminus
    off = np.abs(BitextMap.through(guide.points, terminus).errors(centres(found.chains)))
    return _through(
        found.chains[off <= MAX_OFF_GUIDE], guide.points, np.array([0, 0, *terminus]), guide.slope
    )


def held_to(corners: Ints, found: Recognition) -> Recognition:
    """Through the rising (x, y) corners, and without what contradicts them."""
    if not len(corners):
        return found
    chains = found.chains[within(corners, centres(found.chains))]
    points = found.map.points[1:-1]
    path, waypoints = (
        np.sort(np.vstack([some[within(corners, some)], corners]), axis=0)
        for some in (points, found.waypoints)
    )
    return Recognition(BitextMap.through(path, found.map.terminus), chains, found.slope, waypoints)


def _through(chains: Floats, waypoints: Floats, whole: Floats, slope: float) -> Recognition:
    points, votes = _distinct(chains.reshape(-1, 2))
    points = np.vstack([waypoints, points])
    weights = np.append(np.full(len(waypoints), POINT_PENALTY.jump), np.sqrt(votes))
    path = rising_path(points, weights, whole, slope, POINT_PENALTY)
    bitext_map = BitextMap.through(points.take(path, axis=0), (whole[2], whole[3]))
    return Recognition(bitext_map, chains, slope, points[path[path < len(waypoints)]])


def chains_within(
    space: Space, parameters: SearchParameters, slope: float, source: Ints, target: Ints
) -> Floats:
    """The chains, in any order, among the tokens in the given (start, end) stretches of each text."""
    x, y = (
        np.searchsorted(spans.ravel(), at) % 2 == 1 for spans, at in ((source, space.x), (target, space.y))
    )
    space = space._replace(x=space.x[x], x_term=space.x_term[x], y=space.y[y], y_term=space.y_term[y])
    box = np.array([[source[0, 0], target[0, 0], source[-1, 1], target[-1, 1], slope]])
    return _chains_in(space, box, _limits(parameters))


def _limits(parameters: SearchParameters) -> Limits:
    return Limits(
        int(parameters.chain_size),
        float(parameters.max_dispersal),
        math.radians(parameters.max_angle),
        int(parameters.max_ambiguity),
    )


def centres(chains: Floats) -> Floats:
    return reduce(np.add, chains.swapaxes(0, 1)) / chains.shape[1]


def typical_slope(path: Floats, default: float) -> float:
    """The slope of a rising path where it is not jumping, so that omissions do not bend it."""
    steps = path[SLOPE_LAG:] - path[:-SLOPE_LAG]
    steps = steps.compress(np.minimum(*steps.T) > 0, axis=0)
    if len(steps) < MIN_SLOPE_STEPS:
        return default
    angles = np.log(steps[:, 1] / steps[:, 0])
    tolerance = max(SLOPE_TOLERANCE, np.ptp(angles) / len(steps))
    width, height = steps[np.abs(angles - np.median(angles)) <= tolerance].sum(axis=0)
    return float(height / width) if width else default


def _rising_landmarks(space: Space, whole: Floats) -> Floats:
    """The longest rising sequence of the points that are unambiguous in the whole bitext."""
    everything = (0, len(space.x)), (0, len(space.y))
    landmarks = _located(space, points_in(space, *everything, LANDMARK_AMBIGUITY, Scratch.of(space)))
    return landmarks[
        rising_path(landmarks, np.ones(len(landmarks)), whole, 1.0, DriftPenalty(1.0, 1.0, jump=0.0))
    ]


def _chains_in(space: Space, boxes: Floats, limits: Limits) -> Floats:
    def traced(boxes: Floats) -> Ints:
        return trace(space, boxes, limits, Scratch.of(space))

    points = np.vstack(in_parallel(traced, np.array_split(boxes, min(len(boxes), SHARES) or 1)))
    return _located(space, points).reshape(-1, limits.chain_size, 2)


def _located(space: Space, points: Ints) -> Floats:
    return np.column_stack([space.x[points[:, 0]], space.y[points[:, 1]]])


def _distinct(points: Floats) -> tuple[Floats, Floats]:
    """Tokens' positions are whole or half numbers."""
    keys, counts = Tally.of(pair_keys(*(2 * points).astype(np.int64).T))
    return np.column_stack(split_keys(keys)) / 2, counts


def _gaps(chains: Floats, seams: Ints, whole: Floats, slope: float) -> Floats:
    """The (left, bottom, right, top) between chains, where there is room for more."""
    points, scale = chains.swapaxes(0, 1), np.array([slope**0.5, slope**-0.5])
    places = np.searchsorted(centres(chains)[:, 0], seams[:, 0])
    far, near = (
        np.insert(reduce(corner, points), places, seams, axis=0) for corner in (np.maximum, np.minimum)
    )
    starts, stops = np.vstack([whole[:2], far]), np.vstack([near, whole[2:]])
    wide = np.minimum(*((stops - starts) * scale).T) >= MIN_GAP
    return np.hstack([starts[wide], stops[wide]])


def _lost(space: Space, gaps: Floats, slope: float) -> Floats:
    """Boxes from which to start afresh in the gaps that are long in both texts."""
    starts, stops = np.hsplit(gaps, 2)
    lost = gaps[((stops - starts) * [slope**0.5, slope**-0.5]).min(axis=1) >= LOST_TRAIL]
    return np.vstack([np.zeros((0, 5)), *(restart_boxes(space, gap, slope) for gap in lost)])


def _boxes_in(gaps: Floats, slope: float) -> Floats:
    """Each gap with the text's slope, and with its own if that is believable.

    A search starts at a box's near corner, so the far end of a lopsided gap gets a box of its own.
    """
    (starts, stops), scale = np.hsplit(gaps, 2), np.array([slope**0.5, slope**-0.5])
    sizes, usual = stops - starts, np.full(len(starts), slope)
    own = sizes[:, 1] / sizes[:, 0]
    differs = np.abs(np.log(own / slope))
    far_starts = stops - (sizes * scale).min(axis=1, keepdims=True) / scale
    return np.vstack(
        [
            np.column_stack([starts, stops, usual]),
            np.column_stack([starts, stops, own])[(differs > MIN_OWN_SLOPE) & (differs < MAX_OWN_SLOPE)],
            np.column_stack([far_starts, stops, usual])[differs >= MAX_OWN_SLOPE],
        ]
    )
