"""Turn paired stretches of text into an Alignment in which every segment has one bead."""

from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Flags, Floats, Ints, covered
from simr.boxes import Boxes
from simr.geometry import BitextMap


class PairedSpans(NamedTuple):
    """Stretches of text that translate each other, in any order."""

    spans: Boxes
    confidence: Floats
    moved: Flags


class Segments(NamedTuple):
    """One text's (start, end) rows, and for any that no pair takes, how sure that is."""

    spans: Ints
    unpaired_confidence: Floats


def assemble(bitext_map: BitextMap, pairs: PairedSpans, source: Segments, target: Segments) -> Alignment:
    paired = Boxes(_members(source.spans, pairs.spans.source), _members(target.spans, pairs.spans.target))
    lone_source, lone_target = (
        _left_over(source.spans, paired.source),
        _left_over(target.spans, paired.target),
    )
    # A lone segment stands after the pair that precedes it in its own text.
    source_stops, target_stops = paired.stops.T
    target_place = _place(lone_source, source_stops, target_stops)
    source_place = _place(lone_target, target_stops, source_stops)
    beads = np.vstack(
        [
            paired.rows(),
            np.column_stack([lone_source, lone_source + 1, target_place, target_place]),
            np.column_stack([source_place, source_place, lone_target, lone_target + 1]),
        ]
    )
    lone_confidence = [source.unpaired_confidence[lone_source], target.unpaired_confidence[lone_target]]
    confidence = np.concatenate([pairs.confidence, *lone_confidence])
    moved = np.pad(pairs.moved, (0, len(beads) - paired.number))
    source_start, source_stop, target_start, _ = beads.T
    order = np.lexsort((target_start, source_stop, source_start))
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
