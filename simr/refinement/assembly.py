"""Turn paired stretches of text into an Alignment in which every segment has one bead."""

from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Flags, Floats, Ints, covered
from simr.geometry import BitextMap


class Pairs(NamedTuple):
    """Rows of (source start, source end, target start, target end), in any order."""

    spans: Ints
    confidence: Floats
    moved: Flags


class Segments(NamedTuple):
    """One text's (start, end) rows, and for any that no pair takes, how sure that is."""

    spans: Ints
    unpaired_confidence: Floats


def assemble(bitext_map: BitextMap, pairs: Pairs, source: Segments, target: Segments) -> Alignment:
    paired = np.hstack(
        [_members(source.spans, pairs.spans[:, :2]), _members(target.spans, pairs.spans[:, 2:])]
    )
    lone_source, lone_target = (
        _left_over(source.spans, paired[:, :2]),
        _left_over(target.spans, paired[:, 2:]),
    )
    # A lone segment stands after the pair that precedes it in its own text.
    target_place = _place(lone_source, paired[:, 1], paired[:, 3])
    source_place = _place(lone_target, paired[:, 3], paired[:, 1])
    beads = np.vstack(
        [
            paired,
            np.column_stack([lone_source, lone_source + 1, target_place, target_place]),
            np.column_stack([source_place, source_place, lone_target, lone_target + 1]),
        ]
    )
    lone_confidence = [source.unpaired_confidence[lone_source], target.unpaired_confidence[lone_target]]
    confidence = np.concatenate([pairs.confidence, *lone_confidence])
    moved = np.pad(pairs.moved, (0, len(beads) - len(paired)))
    order = np.lexsort((beads[:, 2], beads[:, 1], beads[:, 0]))
    confidence = np.clip(confidence[order], 0, 1).round(4)
    return Alignment(bitext_map, source.spans, target.spans, beads[order], confidence, moved[order])


def _members(segments: Ints, spans: Ints) -> Ints:
    """The range of segments that each span touches."""
    first = np.searchsorted(segments[:, 1], spans[:, 0], "right")
    return np.column_stack([first, np.searchsorted(segments[:, 0], spans[:, 1], "left")])


def _left_over(segments: Ints, members: Ints) -> Ints:
    return np.flatnonzero(~covered(members, len(segments)))


def _place(lone: Ints, own_stops: Ints, other_stops: Ints) -> Ints:
    order = np.argsort(own_stops)
    return np.append(0, other_stops[order])[np.searchsorted(own_stops[order], lone, "right")]
