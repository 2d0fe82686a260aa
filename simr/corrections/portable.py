"""Corrections in terms that hold for every bitext with one fingerprint.

Such bitexts may differ in spacing, Unicode form and direction. So a portable offset counts the
characters before it, fully decomposed and less white space, and the shorter side by that count comes first.
"""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from simr.arrays import Ints
from simr.bitext import Bitext, Sides
from simr.boxes import Boxes
from simr.corrections.correction import NOTHING, Correction
from simr.corrections.order import boxes_of


def to_portable(corrections: Sequence[Correction], bitext: Bitext) -> list[Correction]:
    offsets, mirrored = _frame(bitext)
    spans = Boxes(*(side[own] for side, own in zip(offsets, boxes_of(corrections), strict=True)))
    portable = _with_spans(corrections, spans)
    return [each.mirrored() for each in portable] if mirrored else portable


def from_portable(corrections: Sequence[Correction], bitext: Bitext) -> list[Correction]:
    offsets, mirrored = _frame(bitext)
    turned = [each.mirrored() for each in corrections] if mirrored else corrections
    return _with_spans(turned, Boxes(*map(_restored, offsets, boxes_of(turned))))


def _restored(offsets: Ints, spans: Ints) -> Ints:
    """Spans with no white space at their ends. An edge inside a character moves to its start."""
    starts, ends = (np.searchsorted(offsets, edge, "right") - 1 for edge in spans.T.astype(offsets.dtype))
    return np.column_stack([starts, np.searchsorted(offsets, offsets[ends], "left")])


def _with_spans(corrections: Sequence[Correction], spans: Boxes) -> list[Correction]:
    sources, targets = (
        [(start, end) if start < end else NOTHING for start, end in side.tolist()] for side in spans
    )
    return [
        correction._replace(source=source, target=target)
        for correction, source, target in zip(corrections, sources, targets, strict=True)
    ]


# A person corrects one document many times over.
@lru_cache(maxsize=1)
def _frame(bitext: Bitext) -> tuple[Sides[Ints], bool]:
    """Each side's portable offset at every offset, and whether the target comes first."""
    source, target = _portable_offsets(bitext.source), _portable_offsets(bitext.target)
    if source[-1] == target[-1]:
        return (source, target), _decomposed(bitext.target) < _decomposed(bitext.source)
    return (source, target), bool(target[-1] < source[-1])


def _portable_offsets(text: str) -> Ints:
    codes = np.frombuffer(text.encode("utf-32-le"), dtype="<u4")
    sizes = np.zeros(codes.max(initial=0) + 1, dtype=np.int8)
    sizes[codes] = 1
    used = np.flatnonzero(sizes)
    sizes[used] = [len(_decomposed(chr(code))) for code in used.tolist()]
    offsets = np.zeros(len(text) + 1, dtype=np.int32)
    np.cumsum(sizes[codes], out=offsets[1:])
    return offsets


def _decomposed(text: str) -> str:
    return "".join(unicodedata.normalize("NFKD", text).split())
