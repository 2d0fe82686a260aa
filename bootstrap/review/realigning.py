"""Aligning a row's neighbourhood again, between the pairs that a person confirmed."""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress

import numpy as np

from bootstrap.report.doubts import MIN_SURE
from bootstrap.review.rows import Rows
from simr.alignment import Alignment
from simr.arrays import Flags, Ints, covered, rows_of, runs_of
from simr.bitext import Bitext, Marks, Span
from simr.boxes import Boxes
from simr.corrections import NOTHING, Correction, anchors_of
from simr.corrections.order import boxes_of

# The neighbourhood reaches this many rows each way, and on to a sure pair if there is one within the limit.
# More gives the aligner more to go by, and takes longer.
REACH, MAX_REACH = 30, 300

Aligner = Callable[[Sequence[Bitext]], list[Alignment]]


def realign(rows: Rows, here: int, align: Aligner) -> list[Correction]:
    """The beads to put in place of some around row `here`."""
    anchors, sure = anchors_of(rows.corrections), _sure(rows)
    near = _neighbourhood(rows, here, sure)
    # A moved pair's other side may lie far away, so it stays unless it is a doubtful one of these rows.
    fixed = rows.settled | (rows.alignment.moved & (sure | ~near))
    in_order = rows_of(rows.boxes, near & ~rows.alignment.moved)
    stretches = [
        (box, passage) for box in _stretches(in_order, anchors) if (passage := _passage(rows, box, fixed))
    ]
    alignments = align([passage for _, passage in stretches]) if stretches else []
    beads = [
        bead for (box, _), found in zip(stretches, alignments, strict=True) for bead in _beads(found, box)
    ]
    changes = [bead for bead in beads if rows[rows.near(bead.spans)].spans != bead.spans]
    return _following(rows, here, [bead for bead in changes if not fixed[_replaced(rows, bead)].any()], sure)


def _sure(rows: Rows) -> Flags:
    return rows.paired & (rows.alignment.confidence >= MIN_SURE)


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


def _stretches(in_order: Boxes, anchors: Boxes) -> Iterator[tuple[Span, Span]]:
    """The rectangle that some rows span, divided at the anchors inside it."""
    if not in_order.sizes.any(axis=0).all():
        return
    start = np.array([side[side.any(axis=1)].min() for side in in_order])
    stop = in_order.stops.max(axis=0)
    inside = rows_of(anchors, np.all((anchors.starts >= start) & (anchors.stops <= stop), axis=1))
    between = Boxes.between(np.vstack([start, inside.stops]), np.vstack([inside.starts, stop]))
    for source, target in zip(between.source.tolist(), between.target.tolist(), strict=True):
        yield tuple(source), tuple(target)


def _passage(rows: Rows, box: tuple[Span, Span], fixed: Flags) -> Bitext | None:
    """A stretch as a bitext of its own, in which fixed rows are skipped. None if a side has no other text."""
    texts, marks = [], []
    for side, (start, end) in enumerate(box):
        own = rows.bitext.marks[side]
        skipped = np.vstack([rows.boxes[side][fixed], np.array(own.skipped, np.int64).reshape(-1, 2)])
        texts.append(rows.texts[side][start:end])
        marks.append(Marks(_within(np.array(own.code), start, end), _within(skipped, start, end)))
        if not any(map(str.isalnum, marks[side].passage(texts[side], 0, end - start))):
            return None
    return Bitext(rows.bitext.name, texts[0], texts[1], (marks[0], marks[1]))


def _within(spans: Ints, start: int, end: int) -> tuple[Span, ...]:
    """What the spans cover of a stretch, counted from its start."""
    clipped = np.clip(spans.reshape(-1, 2), start, end).astype(np.int64) - start
    return tuple(map(tuple, runs_of(covered(clipped, end - start)).tolist()))


def _beads(alignment: Alignment, box: tuple[Span, Span]) -> Iterator[Correction]:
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
