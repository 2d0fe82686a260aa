"""The map's detail: every match close to the chains' path, of which a chain holds only a few."""

import numpy as np

from simr.arrays import Floats, Ints
from simr.geometry import BitextMap
from simr.kernel import kernel
from simr.search.paths import POINT_PENALTY, rising_path
from simr.search.points import Space, first_past

# Matches count within this many characters of the path, with both texts scaled to one length.
HALF_WIDTH = 110.0
MATCHES_PER_TOKEN = 3


def detailed(rough: BitextMap, space: Space, slope: float) -> BitextMap:
    """The map threaded again, through the matches near it; likelier translations pull harder."""
    stretch = slope**0.5
    low = rough.target_at(space.x - HALF_WIDTH / 2 / stretch) - HALF_WIDTH / 2 * stretch
    high = rough.target_at(space.x + HALF_WIDTH / 2 / stretch) + HALF_WIDTH / 2 * stretch
    tokens, weight = _matches(space, low, high)
    points = np.column_stack([space.x[tokens[:, 0]], space.y[tokens[:, 1]]])
    box = np.array([0.0, 0.0, *rough.terminus])
    return BitextMap.through(points[rising_path(points, weight, box, slope, POINT_PENALTY)], rough.terminus)


@kernel
def _matches(space: Space, low: Floats, high: Floats) -> tuple[Ints, Floats]:
    room = MATCHES_PER_TOKEN * len(space.x)
    tokens, weight, partners = np.empty((room, 2), np.int32), np.empty(room), space.partners
    count = 0
    for column in range(len(space.x)):
        term, limit = space.x_term[column], count + MATCHES_PER_TOKEN
        for row in range(first_past(space.y, low[column]), first_past(space.y, high[column])):
            for pair in range(partners.offsets[term], partners.offsets[term + 1]):
                if partners.partner[pair] == space.y_term[row] and count < limit:
                    tokens[count, 0], tokens[count, 1], weight[count] = column, row, partners.weight[pair]
                    count += 1
    return tokens[:count], weight[:count]
