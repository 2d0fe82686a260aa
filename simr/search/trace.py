"""SIMR's expanding rectangle, which follows the true bitext map one chain at a time."""

import math

import numpy as np

from simr.arrays import Floats, Ints
from simr.kernel import as_int, helper, kernel
from simr.search.chains import Limits, best_chain
from simr.search.points import Scratch, Space, first_past, points_in

# Sizes are in characters, with both texts scaled to one length.
SMALLEST_RECTANGLE = 60.0
GROWTH = 1.25
# A rectangle that has grown this far past the next landmark has lost the trail, and restarts there.
# This bounds the work in a stretch with no signal, and finds the trail after an omission of any size.
REACH = 1500.0
LANDMARK_SPACING = 100.0
LANDMARK_AMBIGUITY = 2


@kernel
def trace(space: Space, boxes: Floats, limits: Limits, scratch: Scratch) -> Ints:
    """Search each (left, bottom, right, top, slope) box; return the chains' points, a chain after a chain."""
    found = np.empty((1024, 2), np.int32)
    count = 0
    for box in boxes:
        left, bottom, right, top, slope = box[0], box[1], box[2], box[3], box[4]
        stretch = math.sqrt(slope)
        columns = (first_past(space.x, left), first_past(space.x, right))
        rows = (first_past(space.y, bottom), first_past(space.y, top))
        landmarks = points_in(space, columns, rows, as_int(LANDMARK_AMBIGUITY), scratch)
        x, y, landmark, size = left, bottom, 0, SMALLEST_RECTANGLE
        while True:
            while (
                landmark < len(landmarks) and space.x[landmarks[landmark, 0]] < x + LANDMARK_SPACING / stretch
            ):
                landmark += 1
            largest = max((right - x) * stretch, (top - y) / stretch)
            if landmark < len(landmarks):
                largest = min(largest, (space.x[landmarks[landmark, 0]] - x) * stretch + REACH)
            chain, size = _expand(space, x, y, box, (size, largest), limits, scratch)
            if len(chain):
                found = _append(found, count, chain)
                count += len(chain)
                x, y = _restart(space, chain)
                size = max(size / 2, SMALLEST_RECTANGLE)
            elif landmark < len(landmarks):
                x, y = space.x[landmarks[landmark, 0]] - 1, space.y[landmarks[landmark, 1]] - 1
                size = SMALLEST_RECTANGLE
            else:
                break
    return found[:count]


@kernel
def _expand(
    space: Space,
    x: float,
    y: float,
    box: Floats,
    sizes: tuple[float, float],
    limits: Limits,
    scratch: Scratch,
) -> tuple[Ints, float]:
    """Grow a rectangle from (x, y) until it holds a chain; give the chain's points and the size reached."""
    right, top, slope = box[2], box[3], box[4]
    stretch = math.sqrt(slope)
    first_column, first_row = first_past(space.x, x), first_past(space.y, y)
    columns, rows = (first_column, first_column), (first_row, first_row)
    size, largest = sizes
    while True:
        columns = _extended(columns, space.x, min(x + size / stretch, right))
        rows = _extended(rows, space.y, min(y + size * stretch, top))
        points = points_in(space, columns, rows, limits.max_ambiguity, scratch)
        if len(points) >= limits.chain_size:
            chain = best_chain(space, points, slope, limits)
            if len(chain):
                return chain, size
        if size >= largest:
            return points[:0], size
        size *= GROWTH


@helper
def _extended(tokens: tuple[int, int], positions: Floats, limit: float) -> tuple[int, int]:
    first, stop = tokens
    while stop < len(positions) and positions[stop] <= limit:
        stop += 1
    return first, stop


@helper
def _restart(space: Space, chain: Ints) -> tuple[float, float]:
    """The next rectangle starts at the chain's centre, so chains overlap and vouch for each other."""
    x = y = 0.0
    for point in range(len(chain)):
        x += space.x[chain[point, 0]]
        y += space.y[chain[point, 1]]
    return x / len(chain), y / len(chain)


@kernel
def _append(found: Ints, count: int, chain: Ints) -> Ints:
    if count + len(chain) > len(found):
        found = np.concatenate((found, found))
    for point in range(len(chain)):
        found[count + point, 0], found[count + point, 1] = chain[point, 0], chain[point, 1]
    return found
