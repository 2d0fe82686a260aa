"""One text of a bitext, prepared once for all rounds."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Ints
from simr.axes.axis import PART, Axis
from simr.axes.boundaries import Boundaries
from simr.axes.composition import Offsets
from simr.axes.documents import Documents
from simr.bitext import Marks, Span


class PreparedText(NamedTuple):
    """`lines` holds each line's start and end if lines are the segments, and is otherwise None.

    `marks` are in the offsets of the text as read.
    """

    axis: Axis
    boundaries: Boundaries
    lines: Ints | None
    offsets: Offsets
    marks: Marks
    documents: Documents

    def whole_words(self) -> PreparedText:
        """Without the gaps and the parts of words."""
        axis, kept, none = self.axis, np.flatnonzero(self.axis.words != PART), np.zeros(0, np.int32)
        return self._replace(
            axis=axis._replace(
                start=axis.start[kept], end=axis.end[kept], term=axis.term[kept], words=axis.words[kept]
            ),
            boundaries=self.boundaries._replace(start=none, end=none, kind=none, role=none, look=none),
        )

    def seams(self) -> Ints:
        """The places in `boundaries.edges()` at which one document ends and the next begins."""
        return np.searchsorted(self.boundaries.end, self.documents.origins[1:]) + 1

    def walls(self) -> Ints:
        """The places in `boundaries.edges()` that no pair may run across."""
        marked = self.marks.anchors, self.marks.code, self.marks.units
        return np.append(np.vstack(list(map(self.gaps_around, marked))), self.seams())

    def gaps_around(self, spans: tuple[Span, ...]) -> Ints:
        """For each span as read, the places in `boundaries.edges()` of the nearest gaps outside it."""
        if not spans:
            return np.zeros((0, 2), np.int64)
        starts, ends = self.offsets.compose_spans(spans).T
        stops, resumes = self.boundaries.edges()
        before = np.clip(np.searchsorted(stops, starts, "right") - 1, 0, len(stops) - 2)
        return np.column_stack([before, np.clip(np.searchsorted(resumes, ends), before + 1, len(stops) - 1)])
