"""A bitext as the model sees it: two rows of words, and the stretches of them that translate each other."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from simr.arrays import Ints, blocks_of, ranges, rows_of
from simr.axes.axis import WORD, Axis
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.cores import in_parallel

# The work on a pair is the product of its lengths, so one with more words than this is cut into parts.
MAX_WORDS = 400
# A part has so many words of the longer side. It faces its share of the other side and a margin on
# either hand, since the two do not keep step.
PART_WORDS, MARGIN_WORDS = 200, 100
# Pairs of words that are worked on at a time: more takes more memory, and fewer repeats more look-ups.
BLOCK_CELLS = 500_000


def word_spans(axis: Axis) -> tuple[Ints, Ints]:
    """The words' start offsets, and their ends. Here a number or a sign is a word too."""
    words = np.flatnonzero(axis.words == WORD)
    return axis.start[words], axis.end[words]


def offsets_as_read(text: PreparedText, start: Ints, stop: Ints) -> Ints:
    """Where some runs of words begin and end in the text as it was read."""
    starts, ends = word_spans(text.axis)

    def of_block(rows: slice) -> Ints:
        spans = np.column_stack([starts[start[rows]], ends[stop[rows] - 1]])
        return text.offsets.restore_spans(spans).astype(np.int32)

    return np.vstack(in_parallel(of_block, blocks_of(len(start))))


def in_words(source: Axis, target: Axis, boxes: Boxes) -> Boxes:
    """Boxes of characters as boxes of the words whose middles they hold."""

    def words_before(axis: Axis, offsets: Ints) -> Ints:
        return np.searchsorted(np.flatnonzero(axis.words == WORD), axis.tokens_before(offsets))

    return Boxes(words_before(source, boxes.source), words_before(target, boxes.target))


class Sentences(NamedTuple):
    """Each word's spelling, as the vocabulary numbers it; and the `pairs`, whose edges count words."""

    forms: Sides[Ints]
    pairs: Boxes

    @classmethod
    def of(cls, source: Axis, target: Axis, windows: Boxes) -> Sentences:
        pairs = in_words(source, target, windows)
        return cls((source.form, target.form), _in_parts(rows_of(pairs, pairs.two_sided)))

    def words(self, side: int) -> Ints:
        """The places of one side's words that lie in a pair."""
        start, stop = self.pairs[side].T
        return ranges(start, stop - start)

    def blocks(self) -> list[Sentences]:
        block = np.cumsum(self.pairs.sizes.prod(axis=1)) // BLOCK_CELLS
        edges = np.append(np.flatnonzero(np.diff(block, prepend=-1)), len(block))
        return [Sentences(self.forms, rows_of(self.pairs, slice(*edge))) for edge in pairwise(edges)]


def _in_parts(pairs: Boxes) -> Boxes:
    sizes = pairs.sizes.astype(np.int64)
    longest = sizes.max(axis=1, initial=0)
    parts = np.where(longest > MAX_WORDS, -(-longest // PART_WORDS), 1)
    whole, part = np.repeat(np.arange(pairs.number), parts), ranges(np.zeros_like(parts), parts)
    margin = np.where(np.arange(2) == sizes.argmax(axis=1)[whole, None], 0, MARGIN_WORDS)
    starts, stops = (sizes[whole] * (part + end)[:, None] // parts[whole, None] for end in range(2))
    corner = pairs.starts[whole]
    parted = Boxes.between(
        corner + np.maximum(starts - margin, 0), corner + np.minimum(stops + margin, sizes[whole])
    )
    return Boxes(*map(np.ascontiguousarray, parted))
