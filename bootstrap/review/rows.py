"""A corrected document as a person sees it: one row for each bead that has text."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from simr.alignment import Alignment
from simr.arrays import Flags, Ints, rows_of
from simr.bitext import Bitext, Sides, Span
from simr.corrections import NOTHING, Correction, corrected
from simr.corrections.applying import only_beads, trimmed
from simr.errors import SimrError


class ChangedError(SimrError):
    """The page acted on rows that are no longer as it shows them."""

    def __init__(self) -> None:
        super().__init__("these rows were changed in another tab; here they are as they now stand")


class Cell(NamedTuple):
    """One side of a row: its span, the text there, and what is `shown` and exported for it."""

    span: Span
    written: str
    shown: str

    def in_text(self, offset: int) -> int:
        """The document's offset for one in what is shown."""
        return self.span[0] + _carried([offset], self.shown, self.written)[0]

    def in_shown(self, offsets: list[int]) -> list[int]:
        """Offsets in what is shown, for some in what was written."""
        return _carried(offsets, self.written, self.shown)


class Row(NamedTuple):
    number: int
    cells: Sides[Cell]
    confidence: float
    moved: bool
    correction: Correction | None

    @property
    def spans(self) -> Sides[Span]:
        return self.cells[0].span, self.cells[1].span

    @property
    def wording(self) -> Sides[str | None]:
        return self.correction.wording if self.correction else (None, None)

    @property
    def texts(self) -> Sides[str]:
        return self.cells[0].shown, self.cells[1].shown

    @property
    def is_left_out(self) -> bool:
        return self.correction is not None and self.correction.standing == "left out"


class Rows:
    """What a run made of a bitext, under some corrections."""

    def __init__(self, bitext: Bitext, aligned: Alignment, corrections: Sequence[Correction]) -> None:
        self.bitext, self.corrections = bitext, corrections
        self.texts = bitext.source, bitext.target
        alignment, by_bead = corrected(aligned, bitext, corrections)
        boxes = alignment.boxes()
        # With `--lines` a blank line is a bead, but it is no row.
        filled = boxes.sizes.sum(axis=1) > 0
        numbers = np.cumsum(filled) - 1
        self.alignment, self.boxes = only_beads(alignment, filled), rows_of(boxes, filled)
        self.by_bead = {int(numbers[bead]): correction for bead, correction in by_bead.items()}
        self.paired = self.boxes.two_sided

    def __len__(self) -> int:
        return self.boxes.number

    def __getitem__(self, number: int) -> Row:
        correction = self.by_bead.get(number)

        def cell(side: int) -> Cell:
            start, end = self.boxes[side][number].tolist()
            wording = correction.wording[side] if correction else None
            return Cell((start, end), self.texts[side][start:end], wording or self.passage(side, start, end))

        # A correction that crosses the aligner's pairs lies off the map, but it may be they that are wrong.
        moved = correction.moved if correction else bool(self.alignment.moved[number])
        return Row(number, (cell(0), cell(1)), float(self.alignment.confidence[number]), moved, correction)

    def passage(self, side: int, start: int, end: int) -> str:
        return self.bitext.marks[side].passage(self.texts[side], start, end)

    def trimmed(self, side: int, start: int, end: int) -> Span:
        return trimmed(self.texts[side], self.bitext.marks[side], start, end)

    @cached_property
    def settled(self) -> Flags:
        """Which rows a person answers for."""
        settled = np.zeros(len(self), dtype=bool)
        settled[[bead for bead, correction in self.by_bead.items() if correction.is_settled]] = True
        return settled

    def as_seen(self, spans: Sides[Span], texts: Sides[str], is_left_out: bool) -> Row:
        """The row that a page shows so, unless it has changed since."""
        row = self[self.near(spans)]
        if (row.spans, row.texts, row.is_left_out) != (spans, texts, is_left_out):
            raise ChangedError
        return row

    def near(self, spans: Sides[Span]) -> int:
        """The number of the row in which a bead with these spans would begin."""
        side = int(spans[0] == NOTHING)
        return int(self.holding(side, np.array([spans[side][0]]))[0])

    def holding(self, side: int, offsets: Ints) -> Ints:
        """For each offset in one text, the row that holds it or else comes next."""
        numbers, _, ends = self._in_text_order[side]
        return numbers[np.minimum(np.searchsorted(ends, offsets, "right"), len(numbers) - 1)]

    def overlapping(self, side: int, span: Span) -> list[int]:
        """The rows that hold any of a span of one text, in that text's order."""
        numbers, starts, ends = self._in_text_order[side]
        return numbers[np.searchsorted(ends, span[0], "right") : np.searchsorted(starts, span[1])].tolist()

    @cached_property
    def _in_text_order(self) -> list[tuple[Ints, Ints, Ints]]:
        """For each side, the rows that have text there, with its starts and ends."""
        sides = []
        for starts, ends in (side.T for side in self.boxes):
            filled = np.flatnonzero(ends > starts)
            numbers = filled[np.argsort(starts[filled], kind="stable")]
            sides.append((numbers, starts[numbers], ends[numbers]))
        return sides


def _carried(offsets: list[int], text: str, other: str) -> list[int]:
    """Where offsets in a text fall in another that differs from it a little."""
    if text == other:
        return offsets
    blocks = Levenshtein.opcodes(text, other)
    here, there = [0, *(block.src_end for block in blocks)], [0, *(block.dest_end for block in blocks)]
    return np.rint(np.interp(offsets, here, there)).astype(int).tolist()
