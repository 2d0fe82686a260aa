"""Where to look when SIMR finds few chains: the straight stretch along which the words are best associated.

The main diagonal is the truth only if neither text has a preface, an appendix or an omission. So every
likely slope and offset is tried, and the line is kept that stands out most from the same line shifted.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from simr.arrays import Floats
from simr.axes.axis import WORD, Axis
from simr.search.association import MAX_WINDOWS, Windows, Words, association

# Slopes are tried in steps of this ratio: so many on either side of the likeliest, or of a longer line's.
SLOPE_STEP, SLOPES, NEARBY_SLOPES = 1.03, 24, 4
# Every other step is taken first, and the rest only beside so many of the best.
PROMISING_SLOPES = 3
# In characters, with both texts scaled to one length. Narrower windows part words from their translations.
# Past the second, a line is only rough, and each of its parts gets one of its own.
MIN_WINDOW, MAX_WINDOW, PARTS = 150.0, 1200.0, 4
# Fewer windows show nothing; and a line must face this share of the shorter text.
MIN_WINDOWS, MIN_OVERLAP = 20, 0.55
# A line is compared with so many on either side, each shifted by half a window more.
SHIFTS = 8
# By how many standard deviations it must stand out. The best line of unrelated texts reaches 4 to 7.
MIN_PROMINENCE = 5.0
# The work grows with how many times longer one text is.
MAX_LENGTH_RATIO = 20


class Guide(NamedTuple):
    """Rising (x, y) points near the map, its slope between them, and how far that line stands out."""

    points: Floats
    slope: float
    prominence: float


class _Line(NamedTuple):
    start: Floats
    stop: Floats
    prominence: float

    @property
    def slope(self) -> float:
        width, height = self.stop - self.start
        return float(height / width)


def find_guide(source: Axis, target: Axis) -> Guide | None:
    """None if no line stands out."""
    x, y = _information(source), _information(target)
    if x > y:
        mirrored = find_guide(target, source)
        return mirrored and Guide(mirrored.points[:, ::-1], 1 / mirrored.slope, mirrored.prominence)
    if y >= MAX_LENGTH_RATIO * x:
        return None
    # A translation says about as much as its original, however long either is.
    likeliest = (x / source.length) / (y / target.length)
    terminus = np.array([source.length, target.length], dtype=float)
    line = _best_line(source, target, np.zeros(2), terminus, likeliest, SLOPES)
    if line is None:
        return None
    points = np.maximum.accumulate(np.clip(_points_along(line, source, target), 0, terminus))
    return Guide(points, line.slope, line.prominence)


def _information(axis: Axis) -> float:
    counts = np.bincount(axis.term[axis.words == WORD])
    counts = counts[counts > 0]
    return float(counts @ np.log(counts.sum() / counts))


def _points_along(line: _Line, source: Axis, target: Axis) -> Floats:
    step = (line.stop - line.start) / PARTS
    if np.sqrt(step.prod()) * PARTS <= MAX_WINDOW * MAX_WINDOWS:
        return np.array([line.start, line.stop])
    margin, points = step * (0, 0.25), []
    for start, stop in pairwise(np.linspace(line.start, line.stop, PARTS + 1)):
        part = _best_line(source, target, start - margin, stop + margin, line.slope, NEARBY_SLOPES)
        points.append(_points_along(part, source, target) if part else np.array([start, stop]))
    return np.vstack(points)


def _best_line(
    source: Axis, target: Axis, near: Floats, far: Floats, likeliest: float, slopes: int
) -> _Line | None:
    """Within the box from `near` to `far`, whose source side is cut into the windows."""
    (left, bottom), (width, height) = near, far - near
    count = int(min(MAX_WINDOWS, width * likeliest**0.5 / MIN_WINDOW))
    if count < MIN_WINDOWS:
        return None
    x, y = Words.of(source, left, left + width), Words.of(target, bottom, bottom + height)
    lines: dict[int, _Line] = {}
    heights = []

    def try_slope(steps: int) -> None:
        step = width / count * np.array([1, likeliest * SLOPE_STEP**steps])
        size = step[1]
        overlap = MIN_OVERLAP * count * size
        start = np.arange(overlap - count * size, height - overlap, size / 2)
        if len(start) > SHIFTS:
            first = np.maximum(np.round(-start / size), 0).astype(np.int64)
            stop = np.minimum(np.round((height - start) / size), count).astype(np.int64)
            totals = association(x, left, step[0], y, Windows(bottom + start, size, first, stop))
            heights.append(_above_neighbours(totals))
            best = np.argmax(heights[-1])
            origin = np.array([left, bottom + start[best]])
            lines[steps] = _Line(origin + first[best] * step, origin + stop[best] * step, heights[-1][best])

    for steps in range(-slopes, slopes + 1, 2):
        try_slope(steps)
    if not lines:
        return None
    spread = float(np.concatenate(heights).std())
    promising = sorted(lines, key=lambda steps: -lines[steps].prominence)[:PROMISING_SLOPES]
    for steps in sorted({steps + turn for steps in promising for turn in (-1, 1)}):
        try_slope(steps)
    line = max(lines.values(), key=lambda line: line.prominence)
    if line.prominence <= MIN_PROMINENCE * spread:
        return None
    return line._replace(prominence=line.prominence / spread)


def _above_neighbours(totals: Floats) -> Floats:
    neighbours = sliding_window_view(np.pad(totals, SHIFTS, "symmetric"), 2 * SHIFTS + 1)
    return totals - np.median(neighbours, axis=1)
