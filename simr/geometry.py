"""Bitext space: the map between two texts, and distance from it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from simr.arrays import Floats


@dataclass(frozen=True, eq=False)
class BitextMap:
    """A path from the origin to the terminus that never decreases, interpolated linearly.

    `x` counts characters of the source and `y` characters of the target.
    """

    x: Floats
    y: Floats

    def __post_init__(self) -> None:
        if np.any(np.diff(self.x) < 0) or np.any(np.diff(self.y) < 0):
            raise ValueError("a bitext map cannot run backwards")

    @classmethod
    def through(cls, points: ArrayLike, terminus: tuple[float, float]) -> BitextMap:
        """The map from the origin through (x, y) `points` to `terminus`; with none, the main diagonal."""
        x, y = np.vstack([(0.0, 0.0), np.asarray(points, dtype=float).reshape(-1, 2), terminus]).T
        moves = np.concatenate(([True], (x[1:] != x[:-1]) | (y[1:] != y[:-1])))
        return cls(x[moves], y[moves])

    @property
    def terminus(self) -> tuple[float, float]:
        return float(self.x[-1]), float(self.y[-1])

    @property
    def points(self) -> Floats:
        return np.column_stack([self.x, self.y])

    def target_at(self, x: ArrayLike) -> Floats:
        """The target positions that correspond to source positions."""
        return np.interp(np.asarray(x, dtype=float), self.x, self.y)

    def source_at(self, y: ArrayLike) -> Floats:
        """The source positions that correspond to target positions."""
        return np.interp(np.asarray(y, dtype=float), self.y, self.x)

    def errors(self, points: ArrayLike) -> Floats:
        """Signed distance of each (x, y) point from the map, perpendicular to the main diagonal."""
        along, across = rotate(points, self.terminus)
        return across - np.interp(along, *rotate(self.points, self.terminus))


def rotate(points: ArrayLike, terminus: tuple[float, float]) -> tuple[Floats, Floats]:
    """Each point's distance along the main diagonal, and its signed distance above it."""
    x, y = np.asarray(points, dtype=float).reshape(-1, 2).T
    cos, sin = (side / math.hypot(*terminus) for side in terminus)
    return x * cos + y * sin, y * cos - x * sin


def rms(errors: Floats) -> float:
    """Root mean square; 0 for no errors."""
    return math.sqrt(float(np.mean(np.square(errors)))) if len(errors) else 0.0
