"""SIMR's recognition phase: the straightest acceptable chain among a rectangle's points."""

import math
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.kernel import helper, kernel
from simr.ordering import sort_places
from simr.search.points import Space


class Limits(NamedTuple):
    """SIMR's parameters as kernels take them; the angle is in radians."""

    chain_size: int
    max_dispersal: float
    max_angle: float
    max_ambiguity: int


@kernel
def best_chain(space: Space, points: Ints, slope: float, limits: Limits) -> Ints:
    """The points of the least dispersed chain; none if no chain is acceptable.

    A chain that runs along the diagonal has points of like displacement from it. So only runs of
    neighbours in that order are tried, instead of all subsets.
    """
    size = limits.chain_size
    stretch = math.sqrt(slope)
    x, y, displacement = np.empty(len(points)), np.empty(len(points)), np.empty(len(points))
    for point in range(len(points)):
        x[point] = space.x[points[point, 0]] * stretch
        y[point] = space.y[points[point, 1]] / stretch
        displacement[point] = y[point] - x[point]
    order = np.empty(len(points), np.int32)
    sort_places(displacement, order, np.empty_like(order))
    best, least = -1, limits.max_dispersal
    for first in range(len(points) - size + 1):
        members = order[first : first + size]
        dispersal, double_angle = _fit(x, y, members)
        if (
            dispersal < least
            and _is_injective(points, members)
            and abs(math.atan2(*double_angle) / 2 - math.pi / 4) <= limits.max_angle
        ):
            best, least = first, dispersal
    chain = np.empty((size if best >= 0 else 0, 2), np.int32)
    for at in range(len(chain)):
        chain[at, 0], chain[at, 1] = points[order[best + at], 0], points[order[best + at], 1]
    return chain


@helper
def _fit(x: Floats, y: Floats, members: Ints) -> tuple[float, tuple[float, float]]:
    """The members' RMS distance from their least-squares line, and the rise and run of twice its angle.

    Distances are perpendicular, so swapping the texts mirrors the result.
    """
    mean_x = mean_y = 0.0
    for member in members:
        mean_x += x[member]
        mean_y += y[member]
    mean_x, mean_y = mean_x / len(members), mean_y / len(members)
    xx = yy = xy = 0.0
    for member in members:
        dx, dy = x[member] - mean_x, y[member] - mean_y
        xx, yy, xy = xx + dx * dx, yy + dy * dy, xy + dx * dy
    across = (xx + yy - math.sqrt((xx - yy) ** 2 + 4 * xy * xy)) / 2
    return math.sqrt(max(across, 0.0) / len(members)), (2 * xy, xx - yy)


@helper
def _is_injective(points: Ints, members: Ints) -> bool:
    for at in range(len(members)):
        for other in members[:at]:
            if points[other, 0] == points[members[at], 0] or points[other, 1] == points[members[at], 1]:
                return False
    return True
