"""What mapping a bitext yields: the map, the aligned segments and what was left out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints, runs_of
from simr.bitext import Span
from simr.boxes import Boxes
from simr.geometry import BitextMap


class Pair(NamedTuple):
    """Two stretches that translate each other, as (start, end) character offsets."""

    source: Span
    target: Span
    confidence: float


class Gap(NamedTuple):
    """A stretch of one text that the map passes over."""

    side: Literal["source", "target"]
    start: int
    end: int
    kind: Literal["unpaired", "moved"]


@dataclass(frozen=True, eq=False)
class Alignment:
    """A map, and beads that group every segment of both texts exactly once.

    A row of `source_segments` or `target_segments` holds a segment's start and end offset.
    A row of `beads` holds four segment numbers: source start and stop, target start and stop.
    One of the two ranges is empty in an unpaired bead. Beads stand in source order; those of a
    `moved` passage lie off the map, out of target order.
    """

    map: BitextMap
    source_segments: Ints
    target_segments: Ints
    beads: Ints
    confidence: Floats
    moved: Flags

    @property
    def paired(self) -> Flags:
        """Which beads have text on both sides."""
        return self.boxes().two_sided

    @property
    def members(self) -> Boxes:
        """`beads`, by side."""
        return Boxes.of(self.beads)

    def boxes(self) -> Boxes:
        """`spans`, by side."""
        source, target = self.members
        return Boxes(_spans(self.source_segments, source), _spans(self.target_segments, target))

    def spans(self) -> Ints:
        """Each bead's four character offsets; a side with no segment is (0, 0)."""
        return self.boxes().rows()

    def pairs(self, min_confidence: float = 0.0) -> Iterator[Pair]:
        """The beads with text on both sides, in source order."""
        kept = self.paired & (self.confidence >= min_confidence)
        sources, targets = (map(tuple, side[kept].tolist()) for side in self.boxes())
        yield from map(Pair._make, zip(sources, targets, self.confidence[kept].tolist(), strict=True))

    def gaps(self) -> Iterator[Gap]:
        """Unpaired and moved stretches, neighbours of one kind joined; source first, in text order."""
        spans = self.boxes()
        paired = spans.two_sided
        if paired.all() and not self.moved.any():
            return
        yield from _gaps("source", spans.source, paired, self.moved)
        yield from _gaps("target", spans.target, paired, self.moved)


def _spans(segments: Ints, members: Ints) -> Ints:
    spans = np.zeros((len(members), 2), dtype=np.int64)
    if len(segments):
        first, stop = members[:, 0], members[:, 1]
        spans[:, 0] = segments[:, 0].take(first, mode="clip")
        spans[:, 1] = segments[:, 1].take(stop - 1, mode="clip")
        spans[stop <= first] = 0
    return spans


def _gaps(side: Literal["source", "target"], spans: Ints, paired: Flags, moved: Flags) -> list[Gap]:
    order = np.flatnonzero(spans[:, 1] > spans[:, 0])
    order = order[np.argsort(spans[order, 0])]
    kinds: dict[Literal["unpaired", "moved"], Flags] = {"unpaired": ~paired, "moved": paired & moved}
    return sorted(
        Gap(side, int(spans[order[start], 0]), int(spans[order[stop - 1], 1]), kind)
        for kind, flags in kinds.items()
        for start, stop in runs_of(flags[order])
    )
