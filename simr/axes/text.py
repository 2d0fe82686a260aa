"""One text of a bitext, prepared once for all rounds."""

from __future__ import annotations

from typing import NamedTuple

from simr.arrays import Ints
from simr.axes.axis import Axis
from simr.axes.boundaries import Boundaries
from simr.axes.composition import Offsets
from simr.bitext import Marks


class PreparedText(NamedTuple):
    """`lines` holds each line's start and end if lines are the segments, and is otherwise None.

    `marks` are in the offsets of the text as read.
    """

    axis: Axis
    boundaries: Boundaries
    lines: Ints | None
    offsets: Offsets
    marks: Marks = Marks()
