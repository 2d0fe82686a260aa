"""Aligning a row's neighbourhood again, between the pairs that a person confirmed."""

from collections.abc import Callable, Iterator
from itertools import compress

import numpy as np
from numpy.typing import ArrayLike

from bootstrap.exports.kinds import MIN_CONFIDENCE
from bootstrap.review.rows import Rows
from simr.alignment import Alignment
from simr.arrays import Flags, rows_of
from simr.bitext import Bitext, Marks, Sides, Span
from simr.boxes import Boxes
from simr.corrections import NOTHING, Correction, anchors_of
from simr.corrections.order import boxes_of

# The neighbourhood reaches this many rows each way, and on to a sure pair if there is one within the limit.
# More gives the aligner more to go by, and takes longer.
REACH, MAX_REACH = 30, 300

Aligner = Callable[[Bitext], Alignment]


def realign(rows: Rows, here: int, align: Aligner) -> list[Correction]:
    """The beads to put in place of some around row `here`."""
    sure = rows.paired & (rows.alignment.confidence >= MIN_CONFIDENCE)
    near = _neighbourhood(rows, here, sure)
    # A moved pair's other side may lie far away, so it stays unless it is a doubtful one of these rows.
    fixed = rows.settled | (rows.alignment.moved & (sure | ~near))
    box = _box_around(rows_of(rows.boxes, near & ~rows.alignment.moved))
    passage = _passage(rows, box, fixed)
    if passage is None:
        return []
    changes = [
        bead for bead in _beads(align(passage), box) if rows[rows.near(bead.spans)].spans != bead.spans
    ]
    return _following(rows, here, [bead for bead in changes if not fixed[_replaced(rows, bead)].any()], sure)


def _neighbourhood(rows: Rows, here: int, sure: Flags) -> Flags:
    """The rows around `here`, and around the far ends of the confirmed pairs that cross them."""
    crossing = [each for bead, each in rows.by_bead.items() if abs(bead - here) <= REACH and not each.moved]
    _, target_ends = boxes_of(each for each in crossing if each.is_pair).target.T
    places = np.append(rows.holding(1, target_ends), here)
    corners = np.flatnonzero(sure & ~rows.alignment.moved)
    first = corners[corners <= places.min() - REACH].max(initial=places.min() - MAX_REACH)
    last = corners[corners >= places.max() + REACH].min(initial=places.max() + MAX_REACH)
    numbers = np.arange(len(rows))
    return (first <= numbers) & (numbers <= last)


def _box_around(beads: Boxes) -> Sides[Span]:
    source, target = (
        (int(filled.min()), int(filled.max())) if len(filled := side[side.any(axis=1)]) else NOTHING
        for side in beads
    )
    return source, target


def _passage(rows: Rows, box: Sides[Span], fixed: Flags) -> Bitext | None:
    """A box as a bitext of its own, unless a side has no words. Fixed rows are anchors, or else skipped."""
    anchors, (starts, stops) = anchors_of(rows.corrections), np.transpose(box)
    anchors = rows_of(anchors, np.all((anchors.starts >= starts) & (anchors.stops <= stops), axis=1))
    hidden = rows_of(rows.boxes, fixed)
    texts, marks = [], []
    for side, (start, end) in enumerate(box):
        own, text = rows.bitext.marks[side], rows.texts[side][start:end]
        code, skipped, anchored, fixed_spans = (
            _within(spans, start, end) for spans in (own.code, own.skipped, anchors[side], hidden[side])
        )
        texts.append(text)
        marks.append(Marks(code, skipped, anchored).skipping(set(fixed_spans).difference(anchored)))
        if not any(map(str.isalnum, marks[side].passage(text, 0, len(text)))):
            return None
    return Bitext(rows.bitext.name, texts[0], texts[1], (marks[0], marks[1]))


def _within(spans: ArrayLike, start: int, end: int) -> tuple[Span, ...]:
    """The spans' parts in a stretch, counted from its start."""
    clipped = np.clip(np.array(spans, dtype=np.int64).reshape(-1, 2), start, end) - start
    return tuple((first, stop) for first, stop in clipped.tolist() if first < stop)


def _beads(alignment: Alignment, box: Sides[Span]) -> Iterator[Correction]:
    (x, _), (y, _) = box
    sources, targets = (
        [(start, end) if start < end else NOTHING for start, end in side.tolist()]
        for side in alignment.boxes().shifted(x, y)
    )
    for source, target, confidence, moved in zip(
        sources, targets, alignment.confidence.tolist(), alignment.moved.tolist(), strict=True
    ):
        if (source, target) != (NOTHING, NOTHING):
            yield Correction(source, target, "realigned", confidence=confidence, moved=moved)


def _replaced(rows: Rows, bead: Correction) -> list[int]:
    """The rows that hold any of a bead's text."""
    return [number for side, span in enumerate(bead.spans) for number in rows.overlapping(side, span)]


def _following(rows: Rows, here: int, changes: list[Correction], sure: Flags) -> list[Correction]:
    """The changes that no sure, unchanged pair parts from `here` or from a correction.

    The others owe nothing to the person, and the run, which saw the whole text, judged them better.
    """
    replaced = [_replaced(rows, bead) for bead in changes]
    causes = rows.settled | (np.arange(len(rows)) == here)
    in_question = causes | ~sure
    for numbers in filter(None, replaced):
        in_question[min(numbers) : max(numbers) + 1] = True
    run = np.cumsum(~in_question)
    caused = in_question & np.isin(run, run[causes])
    return list(compress(changes, (caused[numbers].any() for numbers in replaced)))
