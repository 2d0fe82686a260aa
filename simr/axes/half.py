"""One half of a bitext, prepared once for all rounds."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Ints, offsets_of
from simr.axes.axis import Axis
from simr.axes.boundaries import Boundaries
from simr.axes.composition import Offsets


class Half(NamedTuple):
    """`lines` holds each line's start and end if lines are the segments, and is otherwise None."""

    axis: Axis
    boundaries: Boundaries
    lines: Ints | None
    offsets: Offsets


def trimmed_lines(text: str) -> Ints:
    """Each line's start and end, less surrounding white space. Only LF ends a line."""
    lines = text.removesuffix("\n").split("\n")
    starts = offsets_of(np.array([len(line) + 1 for line in lines]))[:-1]
    ends = starts + [len(line.rstrip()) for line in lines]
    return np.column_stack([ends - [len(line.strip()) for line in lines], ends])
