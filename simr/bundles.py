"""Small documents joined into one text, so that the fixed cost of a step is paid once for many."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Ints, offsets_of
from simr.bitext import Bitext, Marks, Span
from simr.boxes import Boxes
from simr.geometry import BitextMap


class Bundle(NamedTuple):
    """One or more `documents`, the text that they are `joined` into, and their `extents` in that."""

    documents: Sequence[Bitext]
    joined: Bitext
    extents: Boxes

    @classmethod
    def of(cls, documents: Sequence[Bitext], *, lines: bool) -> Bundle:
        """A blank line parts the documents, unless `lines` are the segments: it would be one more."""
        (source, x), (target, y) = (
            _joined([(each.source, each.target)[side] for each in documents], "\n" if lines else "\n\n")
            for side in (0, 1)
        )
        marks = (
            _marks([each.marks[0] for each in documents], x),
            _marks([each.marks[1] for each in documents], y),
        )
        joined = documents[0] if len(documents) == 1 else Bitext(documents[0].name, source, target, marks)
        return cls(documents, joined, Boxes(x, y))

    def by_document(self, spans: Boxes) -> list[tuple[Ints, Boxes]]:
        """For each document, the places of the spans that are its own, and those in its own offsets."""
        if len(self.documents) == 1:
            return [(np.arange(spans.number), spans)]
        document = np.searchsorted(self.extents.source[1:, 0], spans.source[:, 0], "right")
        own = Boxes.between(
            *(corners - self.extents.starts[document] for corners in (spans.starts, spans.stops))
        )
        return [(rows, Boxes(own.source[rows], own.target[rows])) for rows in self._rows(document)]

    def split(self, alignment: Alignment) -> list[Alignment]:
        """Each document's part of an alignment of the joined text, in which no bead runs across two."""
        if len(self.documents) == 1:
            return [alignment]
        (source, x_edges), (target, y_edges) = map(
            _parted, (alignment.source_segments, alignment.target_segments), self.extents
        )
        x, y = alignment.members
        document = np.where(
            x[:, 1] > x[:, 0],
            *(
                np.searchsorted(edges[1:], side[:, 0], "right")
                for edges, side in ((x_edges, x), (y_edges, y))
            ),
        )
        beads = np.hstack(
            [
                np.clip(side - edges[document, None], 0, np.diff(edges)[document, None])
                for edges, side in ((x_edges, x), (y_edges, y))
            ]
        )
        return [
            Alignment(
                bitext_map,
                in_source,
                in_target,
                beads[rows],
                alignment.confidence[rows],
                alignment.moved[rows],
            )
            for bitext_map, rows, in_source, in_target in zip(
                self._maps(alignment.map), self._rows(document), source, target, strict=True
            )
        ]

    def _rows(self, document: Ints) -> list[Ints]:
        sizes = np.bincount(document, minlength=len(self.documents))
        return np.split(np.argsort(document, kind="stable"), np.cumsum(sizes)[:-1])

    def _maps(self, joined: BitextMap) -> list[BitextMap]:
        origins, points = self.extents.starts, joined.points
        parts = np.split(points, np.searchsorted(points.sum(axis=1), origins[1:].sum(axis=1)))
        return [
            BitextMap.through(np.clip(part - origin, 0, size).round(1), size)
            for part, origin, size in zip(parts, origins, self.extents.sizes, strict=True)
        ]


def _joined(texts: list[str], ending: str) -> tuple[str, Ints]:
    ended = [text.removesuffix("\n") + ending for text in texts[:-1]] + texts[-1:]
    starts = offsets_of(np.fromiter(map(len, ended), np.int64))[:-1]
    return "".join(ended), np.column_stack([starts, starts + list(map(len, texts))])


def _marks(marks: list[Marks], extents: Ints) -> Marks:
    def shifted(by_document: tuple[tuple[Span, ...], ...]) -> tuple[Span, ...]:
        origins = zip(by_document, extents[:, 0].tolist(), strict=True)
        return tuple((start + origin, end + origin) for spans, origin in origins for start, end in spans)

    return Marks(*map(shifted, zip(*marks, strict=True)))


def _parted(segments: Ints, extents: Ints) -> tuple[list[Ints], Ints]:
    """Each document's segments in its own offsets; and the number of its first, then the total."""
    starts, ends = extents.T
    edges = np.append(np.searchsorted(segments[:, 0], starts), len(segments))
    start, end = (np.repeat(edge, np.diff(edges))[:, None] for edge in (starts, ends))
    own = np.minimum(segments, end) - start
    return [own[first:stop] for first, stop in pairwise(edges.tolist())], edges
