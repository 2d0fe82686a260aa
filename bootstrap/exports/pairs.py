"""A document's pairs as text: what every export, the search and the report start from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from bootstrap.exports.kinds import Kind, kinds_of
from db.records import Status
from lexicons.formats.escaping import one_line
from simr.alignment import Alignment
from simr.arrays import Flags, Floats, Ints, rows_of
from simr.bitext import Bitext, Languages, Marks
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
    spans, confidence = rows_of(alignment.boxes(), beads), alignment.confidence[beads]
    texts = (
        _passages(bitext.source, bitext.marks[0], spans.source),
        _passages(bitext.target, bitext.marks[1], spans.target),
    )
    corrected = (
        {row: by_bead[bead] for row, bead in enumerate(beads.tolist()) if bead in by_bead} if by_bead else {}
    )
    suspect = np.full(len(beads), status != "aligned")
    for row, correction in corrected.items():
        suspect[row] &= not correction.is_settled
        for side, wording in zip(texts, correction.wording, strict=True):
            side[row] = side[row] if wording is None else one_line(wording)

    is_code = _in_code(bitext.marks[0], spans.source) | _in_code(bitext.marks[1], spans.target)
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


def _in_code(marks: Marks, spans: Ints) -> Flags:
    """Which spans overlap a block of code."""
    (opens, closes), (starts, ends) = np.array(marks.code, dtype=np.int64).reshape(-1, 2).T, spans.T
    return np.searchsorted(opens, ends, "left") > np.searchsorted(closes, starts, "right")
