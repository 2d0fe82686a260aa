"""An alignment with a person's corrections in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Flags, Ints, covered, rows_of
from simr.bitext import Bitext, Marks, Sides, Span
from simr.boxes import Boxes
from simr.corrections.correction import NOTHING, Correction
from simr.corrections.order import boxes_of, longest_rising
from simr.geometry import BitextMap
from simr.refinement.assembly import PairedSpans, Segments, assemble

# For what is left of a bead when a correction takes part of it. Nobody has judged that, so it is doubtful.
REMAINDER_CONFIDENCE = 0.25


class Corrected(NamedTuple):
    """An alignment, and the correction behind each bead that has one."""

    alignment: Alignment
    by_bead: dict[int, Correction]


def corrected(alignment: Alignment, bitext: Bitext, corrections: Sequence[Correction]) -> Corrected:
    """Make each correction exactly one bead. They must not overlap, which `in_force` ensures."""
    if not corrections:
        return Corrected(alignment, {})
    sides = _Side(bitext, 0, corrections), _Side(bitext, 1, corrections)
    boxes = alignment.boxes()
    touched = sides[0].touches(boxes.source) | sides[1].touches(boxes.target)
    pairs = PairedSpans(boxes, alignment.confidence, alignment.moved)
    kept = _some(pairs, boxes.two_sided & ~touched)
    made = [each for each in corrections if each.is_pair]
    made += _remainders(_some(pairs, boxes.two_sided & touched), sides)

    on_map = longest_rising(_in_order_with(rows_of(kept.spans, ~kept.moved), made))
    unmoved, still_unpaired = set(on_map), ~boxes.two_sided & ~touched
    result = assemble(
        _bent(alignment.map, boxes_of(on_map)),
        PairedSpans(
            Boxes.joined([kept.spans, boxes_of(made)]),
            np.append(kept.confidence, [each.confidence for each in made]),
            np.append(kept.moved, np.array([each not in unmoved for each in made], dtype=bool)),
        ),
        sides[0].recut(alignment.source_segments, alignment, still_unpaired),
        sides[1].recut(alignment.target_segments, alignment, still_unpaired),
    )
    result = _with_unpaired_whole(result, boxes_of(each for each in corrections if not each.is_pair))
    return Corrected(result, _by_bead(result, corrections))


def only_beads(alignment: Alignment, kept: Flags) -> Alignment:
    return replace(
        alignment,
        beads=alignment.beads[kept],
        confidence=alignment.confidence[kept],
        moved=alignment.moved[kept],
    )


def trimmed(text: str, marks: Marks, start: int, end: int) -> Span:
    """A span less the white space at its ends; `NOTHING` if it holds no text."""
    if start >= end or not marks.passage(text, start, end).strip():
        return NOTHING
    stretch = text[start:end]
    return end - len(stretch.lstrip()), start + len(stretch.rstrip())


class _Side:
    """One text, and the spans of it that corrections take."""

    def __init__(self, bitext: Bitext, side: int, corrections: Sequence[Correction]) -> None:
        self.side, self.text, self.marks = side, (bitext.source, bitext.target)[side], bitext.marks[side]
        with_text = (each for each in corrections if each.spans[side] != NOTHING)
        self.corrections = sorted(with_text, key=lambda each: each.spans[side])
        self.taken = boxes_of(self.corrections)[side]

    def touches(self, spans: Ints) -> Flags:
        first, stop = _overlapping(self.taken, spans).T
        return stop > first

    def free(self, spans: Ints) -> list[list[Span]]:
        """For each span, what lies before, between and after the corrections in it."""
        parts = []
        for (start, end), (first, stop) in zip(spans.tolist(), _overlapping(self.taken, spans), strict=True):
            edges = [start, *self.taken[first:stop].ravel().tolist(), end]
            gaps = zip(edges[::2], edges[1::2], strict=True)
            parts.append([trimmed(self.text, self.marks, *gap) for gap in gaps])
        return parts

    def recut(self, segments: Ints, alignment: Alignment, still_unpaired: Flags) -> Segments:
        """The segments, cut where corrections begin and end."""
        confidence = np.full(len(segments), REMAINDER_CONFIDENCE)
        first, stop = alignment.members[self.side].T
        lone = (stop > first) & still_unpaired
        confidence[first[lone]] = alignment.confidence[lone]

        within = _overlapping(segments, self.taken)
        touched = covered(within, len(segments))
        left = (part for parts in self.free(segments[touched]) for part in parts if part != NOTHING)
        made = [(part, REMAINDER_CONFIDENCE) for part in left]
        for correction, (first, stop) in zip(self.corrections, within.tolist(), strict=True):
            start, end = correction.spans[self.side]
            edges = [start, *segments[first:stop].ravel().tolist()[1:-1], end]
            made += [(span, correction.confidence) for span in zip(edges[::2], edges[1::2], strict=True)]
        spans = np.vstack([segments[~touched], np.array([span for span, _ in made], np.int64).reshape(-1, 2)])
        order = np.argsort(spans[:, 0], kind="stable")
        return Segments(spans[order], np.append(confidence[~touched], [sure for _, sure in made])[order])


def _overlapping(rising: Ints, spans: Ints) -> Ints:
    """For each span, the (start, stop) of the rising spans that it overlaps."""
    (starts, ends), (from_, to) = rising.T, spans.T
    return np.column_stack([np.searchsorted(ends, from_, "right"), np.searchsorted(starts, to, "left")])


def _some(pairs: PairedSpans, chosen: Flags) -> PairedSpans:
    return PairedSpans(rows_of(pairs.spans, chosen), pairs.confidence[chosen], pairs.moved[chosen])


def _remainders(pairs: PairedSpans, sides: Sides[_Side]) -> Iterator[Correction]:
    """What is left of pairs stays paired where it opens both sides, or closes both."""
    sources, targets = sides[0].free(pairs.spans.source), sides[1].free(pairs.spans.target)
    for source, target, confidence, moved in zip(
        sources, targets, pairs.confidence, pairs.moved, strict=True
    ):
        ends = [spans for spans in ((source[0], target[0]), (source[-1], target[-1])) if NOTHING not in spans]
        doubtful = min(float(confidence), REMAINDER_CONFIDENCE)
        # A side that is whole opens and closes, and can have one partner only.
        for spans in ends[: min(len(source), len(target))]:
            yield Correction(*spans, "realigned", confidence=doubtful, moved=bool(moved))


def _in_order_with(rising: Boxes, pairs: Sequence[Correction]) -> list[Correction]:
    """The pairs that have as many of the rising boxes before them in one text as in the other."""
    source, target = map(np.searchsorted, rising.starts.T, boxes_of(pairs).starts.T)
    return list(compress(pairs, source == target))


def _bent(bitext_map: BitextMap, pairs: Boxes) -> BitextMap:
    """The map through the corners of rising pairs, less its points that disagree with them."""
    axes = bitext_map.x, bitext_map.y
    # The origin and the terminus stay.
    inner = [axis[1:-1] for axis in axes]
    first = 1 + np.minimum(
        *(np.searchsorted(*each, "left") for each in zip(inner, pairs.starts.T, strict=True))
    )
    stop = 1 + np.maximum(
        *(np.searchsorted(*each, "right") for each in zip(inner, pairs.stops.T, strict=True))
    )
    places = np.repeat(first, 2)
    kept = np.insert(~covered(np.column_stack([first, stop]), len(bitext_map.x)), places, True)
    x, y = (np.insert(axis, places, edges.ravel())[kept] for axis, edges in zip(axes, pairs, strict=True))
    return BitextMap(x, y)


def _with_unpaired_whole(alignment: Alignment, unpaired: Boxes) -> Alignment:
    """Make one bead of each of these boxes, where `assemble` gave each segment its own."""
    members, kept = Boxes.of(alignment.beads.copy()), np.ones(len(alignment.beads), dtype=bool)
    segments = alignment.source_segments, alignment.target_segments
    for (firsts, stops), own, spans in zip((side.T for side in members), segments, unpaired, strict=True):
        for first, stop in _overlapping(own, spans).tolist():
            if stop > first + 1:
                [bead] = np.flatnonzero((firsts == first) & (stops > first))
                stops[bead] = stop
                kept[bead + 1 : bead + stop - first] = False
    return only_beads(replace(alignment, beads=members.rows()), kept)


def _by_bead(alignment: Alignment, corrections: Sequence[Correction]) -> dict[int, Correction]:
    found = {}
    for side, spans in enumerate(alignment.boxes()):
        by_span = {each.spans[side]: each for each in corrections if each.spans[side] != NOTHING}
        for bead in np.flatnonzero(np.isin(spans[:, 0], [start for start, _ in by_span])).tolist():
            if correction := by_span.get(tuple(spans[bead].tolist())):
                found[bead] = correction
    return found
