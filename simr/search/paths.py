"""The best path that never runs backwards through points that disagree."""

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.kernel import kernel

# Smooth steps are sought among this many preceding points; a jump may come from any.
LOOKBACK = 24


class DriftPenalty(NamedTuple):
    """What a path pays for leaving its slope.

    A step costs its squared drift over `scatter` + `wander` × its length, as in a random walk seen
    through noise, but never more than `jump`.
    """

    scatter: float
    wander: float
    jump: float


# A chain is worth 1, so a few chains off their neighbours' line do not pay for the way there and back.
CHAIN_PENALTY = DriftPenalty(scatter=1000.0, wander=15.0, jump=1.5)
POINT_PENALTY = DriftPenalty(scatter=2000.0, wander=12.0, jump=2.5)


def rising_path(points: Floats, weight: Floats, box: Floats, slope: float, penalty: DriftPenalty) -> Ints:
    """The places, in order, of the points on the best path across the (left, bottom, right, top) box."""
    # As complex numbers they sort by x and then y, and quickly if they nearly are in order.
    order = np.argsort(points[:, 0] + 1j * points[:, 1], kind="stable")
    x, y = np.vstack([box[:2], points.take(order, axis=0), box[2:4]]).T
    height = np.searchsorted(np.sort(y, kind="stable"), y)
    x, y = x * slope**0.5, y / slope**0.5
    return order[_best_path(x, y, height, np.pad(weight[order].astype(float), 1), penalty) - 1]


@kernel
def _best_path(x: Floats, y: Floats, height: Ints, weight: Floats, penalty: DriftPenalty) -> Ints:
    """Dynamic programming, with a Fenwick tree over heights to find the best point to jump from."""
    gain, previous = np.zeros(len(x)), np.zeros(len(x), np.int64)
    best_below = np.zeros(len(x) + 1, np.int64)
    for point in range(1, len(x)):
        origin, node = 0, height[point]
        while node > 0:
            origin = best_below[node] if gain[best_below[node]] > gain[origin] else origin
            node -= node & -node
        best = by_jump = gain[origin] - penalty.jump
        # The nearest is usually the best, and then the others need not be worked out.
        for near in range(point - 1, max(0, point - LOOKBACK) - 1, -1):
            if gain[near] >= best and x[near] < x[point] and y[near] < y[point]:
                dx, dy = x[point] - x[near], y[point] - y[near]
                smooth = gain[near] - (dy - dx) ** 2 / (penalty.scatter + penalty.wander * (dx + dy))
                if smooth >= best and smooth > by_jump:
                    best, origin = smooth, near
        gain[point], previous[point] = best + weight[point], origin
        node = height[point] + 1
        while node <= len(x):
            best_below[node] = point if gain[point] > gain[best_below[node]] else best_below[node]
            node += node & -node

    path = np.empty(len(x), np.int64)
    first, point = len(x), previous[-1]
    while point > 0:
        first -= 1
        path[first], point = point, previous[point]
    return path[first:]
