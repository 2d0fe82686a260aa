"""A document's pairs as text: what every export, the search and the report start from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from bootstrap.exports.kinds import LETTER, Kind, kinds_of
from db.blobs import as_stored
from db.records import Status
from lexicons.formats.escaping import one_line
from lexicons.formats.templates import ROWS_AT_ONCE
from simr.alignment import Alignment
from simr.arrays import Flags, Floats, Ints, rows_of
from simr.bitext import Bitext, Languages, Marks, Sides
from simr.boxes import Boxes
from simr.corrections import Correction


class Pairs(NamedTuple):
    """Pairs of the named `document`, as columns. Each has its number among the alignment's `beads`.

    A pair is `suspect`, whatever its confidence, if its document may be no translation.
    """

    document: str
    beads: Ints
    sources: list[str]
    targets: list[str]
    confidence: Floats
    spans: Boxes
    kinds: list[Kind]
    suspect: Flags

    def where(self, chosen: Flags | Sequence[bool]) -> Pairs:
        flags = np.asarray(chosen, dtype=bool)
        listed = flags.tolist()
        if all(listed):
            return self
        return Pairs(
            self.document,
            self.beads[flags],
            list(compress(self.sources, listed)),
            list(compress(self.targets, listed)),
            self.confidence[flags],
            rows_of(self.spans, flags),
            list(compress(self.kinds, listed)),
            self.suspect[flags],
        )

    def between(self, start: int, stop: int) -> Pairs:
        rows = slice(start, stop)
        texts = self.sources[rows], self.targets[rows]
        figures = self.confidence[rows], rows_of(self.spans, rows)
        return Pairs(self.document, self.beads[rows], *texts, *figures, self.kinds[rows], self.suspect[rows])

    def blocks(self) -> Iterator[Pairs]:
        """Some rows at a time, so that a long document is never in memory as bytes too."""
        return (
            self.between(start, start + ROWS_AT_ONCE) for start in range(0, len(self.kinds), ROWS_AT_ONCE)
        )

    def translations(self) -> Pairs:
        return self.where([kind == "translation" for kind in self.kinds])

    def mirrored(self) -> Pairs:
        spans = Boxes(self.spans.target, self.spans.source)
        return self._replace(sources=self.targets, targets=self.sources, spans=spans)

    @property
    def offsets(self) -> list[list[int]]:
        """Four columns: source start and end, then target start and end."""
        return self.spans.rows().T.tolist()


def pairs_of(
    bitext: Bitext,
    alignment: Alignment,
    languages: Languages,
    by_bead: Mapping[int, Correction] | None = None,
    beads: Ints | None = None,
    status: Status = "aligned",
) -> Pairs:
    """All the beads, or the chosen `beads`, that have more than white space on both sides.

    `by_bead` holds a person's corrections. No pair is yet a `duplicate`: that takes a `Memory`.
    """
    beads = np.arange(len(alignment.beads)) if beads is None else np.asarray(beads, dtype=np.int64)
    spans, confidence = rows_of(alignment.boxes(), beads), _as_printed(alignment.confidence[beads])
    texts = _texts(bitext, spans)
    corrected = (
        {row: by_bead[bead] for row, bead in enumerate(beads.tolist()) if bead in by_bead} if by_bead else {}
    )
    suspect = np.full(len(beads), status != "aligned")
    for row, correction in corrected.items():
        suspect[row] &= not correction.is_settled
        for side, wording in zip(texts, correction.wording, strict=True):
            side[row] = side[row] if wording is None else one_line(wording)

    is_code = in_code(bitext, spans)
    kinds = kinds_of(texts, np.where(suspect, 0, confidence), is_code, bitext, languages)
    for row, correction in corrected.items():
        if correction.standing == "left out":
            kinds[row] = "left out"
    return Pairs(bitext.name, beads, *texts, confidence, spans, kinds, suspect).where(
        list(map(all, zip(*texts, strict=True)))
    )


def _passages(text: str, marks: Marks, spans: Ints) -> list[str]:
    """Each span's text as it is exported: on one line, less what is skipped."""
    starts, ends = spans.T.tolist()
    if marks.skipped:
        return [one_line(marks.passage(text, start, end)) for start, end in zip(starts, ends, strict=True)]
    return [one_line(text[start:end]) for start, end in zip(starts, ends, strict=True)]


def in_code(bitext: Bitext, boxes: Boxes) -> Flags:
    """Which boxes overlap a block of code on either side."""
    return boxes.overlap(marks.code for marks in bitext.marks)


def is_prose(bitext: Bitext, boxes: Boxes) -> Flags:
    """Which boxes hold letters, and no code."""
    has_letters = [
        bool(LETTER.search(source + target)) for source, target in zip(*_texts(bitext, boxes), strict=True)
    ]
    return np.array(has_letters, dtype=bool) & ~in_code(bitext, boxes)


def _texts(bitext: Bitext, boxes: Boxes) -> Sides[list[str]]:
    source_marks, target_marks = bitext.marks
    return _passages(bitext.source, source_marks, boxes.source), _passages(
        bitext.target, target_marks, boxes.target
    )


def _as_printed(confidence: Floats) -> Floats:
    """Rounded as the store does and then as files show it, so that all agree on what passes a cut-off."""
    return as_stored(confidence).round(3)
