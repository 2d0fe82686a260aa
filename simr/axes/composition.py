"""The text that is measured and aligned, and the way back to the text as read.

It is composed, so that decomposed text aligns exactly like its twin. What is skipped is gone from it,
and a block of code is one short line.
"""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import NamedTuple
from unicodedata import is_normalized, normalize

import numpy as np
import regex

from simr.arrays import Floats, Ints, offsets_of
from simr.bitext import Marks
from simr.wordwise import lengths

# A character with its marks, or the letters of one decomposed Hangul syllable; else a stretch with neither.
_PIECE = regex.compile(r".[\p{M}\u1160-\u11ff]+|(?:.(?![\p{M}\u1160-\u11ff]))+", regex.DOTALL)
# What translators change in a listing: its comments, its strings and its spacing.
_CHANGEABLE = regex.compile(r"""(?://|#|--\s).*|"[^"\n]*"|'[^'\n]*'|>[^<>]+<|[^!-~]+""")
UNMARKED = Marks()
_CODE_SIGN = "\u2328"


class Offsets(NamedTuple):
    """Corresponding offsets in the composed text and in the text as read, to be interpolated."""

    composed: Ints
    original: Ints

    def restore(self, offsets: Ints | Floats) -> Floats:
        """From the composed text back to the text as read, past anything that was skipped there."""
        return np.interp(offsets, self.composed, self.original)

    def restore_spans(self, spans: Ints) -> Ints:
        """Likewise (start, end) rows, each of which ends before anything skipped."""
        starts, ends = spans.T
        ends = -np.interp(-ends, -self.composed[::-1], -self.original[::-1])
        return np.rint(np.column_stack([np.minimum(self.restore(starts), ends), ends])).astype(np.int64)

    def compose_spans(self, spans: tuple[tuple[int, int], ...]) -> Ints:
        """From (start, end) offsets as read to rows in the composed text."""
        moved = np.interp(np.array(spans, dtype=float).reshape(-1, 2), self.original, self.composed)
        return np.rint(moved).astype(np.int64)


def compose(text: str, marks: Marks = UNMARKED, *, lines: bool = False) -> tuple[str, Offsets]:
    """With `lines`, every line is a segment, so all of them stay."""
    pieces, composed = [], []
    for piece, replacement in _pieces(text, marks, lines):
        pieces.append(piece)
        composed.append(replacement)
    after, before = (offsets_of(lengths(side)) for side in (composed, pieces))
    changes = np.flatnonzero(np.diff(before - after))
    knots = np.unique(np.concatenate([[0, len(pieces)], changes, changes + 1]))
    return "".join(composed) if composed != pieces else text, Offsets(after[knots], before[knots])


def _pieces(text: str, marks: Marks, lines: bool) -> Iterator[tuple[str, str]]:
    """All of the text, piece by piece, and what stands for each piece."""
    marked = [(*span, False) for span in marks.skipped] + [(*span, True) for span in marks.code if not lines]
    done = 0
    for start, end, is_code in sorted(marked):
        if start >= done:
            yield from _composed(text[done:start])
            piece, done = text[start:end], end
            yield piece, _stand_in(piece) if is_code else "\n" * (lines * piece.count("\n"))
    yield from _composed(text[done:])


def _composed(text: str) -> Iterator[tuple[str, str]]:
    # Line by line, one stray mark does not cost a slow pass over the whole text.
    for is_composed, lines in groupby(text.splitlines(keepends=True), partial(is_normalized, "NFC")):
        if is_composed:
            yield (stretch := "".join(lines)), stretch
        else:
            yield from ((piece, normalize("NFC", piece)) for line in lines for piece in _PIECE.findall(line))


def _stand_in(code: str) -> str:
    """A sign that matches any listing, and numbers that match the same listing or one that begins alike."""
    kept = _CHANGEABLE.sub("", code).encode()
    return f"{_CODE_SIGN} {zlib.crc32(kept[:20]):010} {zlib.crc32(kept):010}"
