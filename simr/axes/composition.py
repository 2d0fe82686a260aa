"""Decomposed text is composed before it is measured, so that it aligns exactly like its composed twin."""

from typing import NamedTuple
from unicodedata import is_normalized, normalize

import numpy as np
import regex

from simr.arrays import Floats, Ints, offsets_of

# A character with its marks, or the letters of one decomposed Hangul syllable; else a stretch with neither.
_PIECE = regex.compile(r".[\p{M}\u1160-\u11ff]+|(?:.(?![\p{M}\u1160-\u11ff]))+", regex.DOTALL)


class Offsets(NamedTuple):
    """Corresponding offsets in the composed text and in the text as read, to be interpolated."""

    composed: Ints
    original: Ints

    def restore(self, offsets: Ints | Floats) -> Floats:
        """From the composed text back to the text as read."""
        return np.interp(offsets, self.composed, self.original)


def compose(text: str) -> tuple[str, Offsets]:
    """The text in normal form C, and the way back to its offsets."""
    # Line by line, one stray mark does not cost a slow pass over the whole text.
    lines = text.splitlines(keepends=True)
    pieces = [
        piece for line in lines for piece in ([line] if is_normalized("NFC", line) else _PIECE.findall(line))
    ]
    composed = [normalize("NFC", piece) for piece in pieces]
    after, before = (offsets_of(np.fromiter(map(len, side), np.int64)) for side in (composed, pieces))
    shrinks = np.flatnonzero(np.diff(before - after))
    knots = np.unique(np.concatenate([[0, len(pieces)], shrinks, shrinks + 1]))
    return "".join(composed) if composed != pieces else text, Offsets(after[knots], before[knots])
