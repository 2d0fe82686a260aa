"""Decomposed text is composed before it is measured, so that it aligns exactly like its composed twin."""

import unicodedata
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import regex

from simr.arrays import Floats, Ints, offsets_of

_CLUSTER = regex.compile(r".[\p{M}\u1160-\u11ff]+", regex.DOTALL)


class Offsets(NamedTuple):
    """Corresponding offsets in the composed text and in the text as read, to be interpolated."""

    composed: Ints
    original: Ints

    def restore(self, offsets: Ints | Floats) -> Floats:
        """From the composed text back to the text as read."""
        return np.interp(offsets, self.composed, self.original)


def compose(text: str) -> tuple[str, Offsets]:
    """The text in normal form C, and the way back to its offsets."""
    if unicodedata.is_normalized("NFC", text):
        ends = np.array([0, len(text)])
        return text, Offsets(ends, ends)
    cuts = [0, *(offset for cluster in _CLUSTER.finditer(text) for offset in cluster.span()), len(text)]
    original = np.unique(cuts)
    pieces = [unicodedata.normalize("NFC", text[a:b]) for a, b in pairwise(original.tolist())]
    return "".join(pieces), Offsets(offsets_of(np.array([len(piece) for piece in pieces])), original)
