"""A translation that keeps its original, in comments or in alternate paragraphs.

The kept original matches the other text better than any translation could, so it is skipped. A passage
that was merely left untranslated stays: it has no translation beside it, and makes a good landmark.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from dataclasses import replace
from itertools import compress, repeat
from string import punctuation, whitespace
from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Ints, covered, offsets_of, ranges
from simr.bitext import Bitext, Marks
from simr.lines import spans_of, split_lines
from simr.wordwise import lengths, where

# A shorter line is a copy only next to another, since names and labels are often left as they are.
MIN_LENGTH = 20
# A line that occurs several times is sought so many lines ahead at most.
LOOKAHEAD = 30
# Text beside a copy translates it if it is this share as long, and the other text has this much less there.
MIN_TRANSLATION_SHARE, MIN_SURPLUS = 0.15, 4
# Of so many copies in a row, this share must have translations: a translator's note does not make the rule.
NEIGHBOURHOOD, MIN_TRANSLATED_SHARE = 7, 0.6


class _Lines(NamedTuple):
    """The lines that hold prose: where they are, and their text less comment signs and the like."""

    spans: Ints
    texts: list[str]

    @classmethod
    def of(cls, text: str, marks: Marks) -> _Lines:
        lines = split_lines(text)
        spans, texts = spans_of(lines), list(map(str.strip, lines, repeat(punctuation + whitespace)))
        is_prose = where(bool, texts)
        if marks.code:
            is_prose &= ~covered(np.searchsorted(spans[:, 1], marks.code) + np.array([0, 1]), len(texts))
        return cls(spans[is_prose], list(compress(texts, is_prose.tolist())))

    def characters_before(self) -> Ints:
        return offsets_of(lengths(self.texts))


def with_originals_skipped(bitext: Bitext) -> Bitext:
    source, target = _Lines.of(bitext.source, bitext.marks[0]), _Lines.of(bitext.target, bitext.marks[1])
    i, j = _copies(source.texts, target.texts)
    if not len(i):
        return bitext
    marks = (
        bitext.marks[0].skipping(_originals(source, i, target, j).tolist()),
        bitext.marks[1].skipping(_originals(target, j, source, i).tolist()),
    )
    return bitext if marks == bitext.marks else replace(bitext, marks=marks)


def _copies(source: list[str], target: list[str]) -> tuple[Ints, Ints]:
    """The numbers, in each text, of the lines that both have."""
    shared = set(source).intersection(target)
    places: dict[str, list[int]] = defaultdict(list)
    for number, line in compress(enumerate(target), map(shared.__contains__, target)):
        places[line].append(number)
    found, last = [], -1
    for number, line in compress(enumerate(source), map(shared.__contains__, source)):
        twins, is_long = places[line], len(line) >= MIN_LENGTH
        if not (is_long and len(twins) == 1):
            ahead = bisect_right(twins, last)
            twins = [
                twin for twin in twins[ahead : ahead + 1] if twin <= last + (LOOKAHEAD if is_long else 1)
            ]
        if twins:
            last = twins[0]
            found.append((number, last))
    i, j = np.array(found, dtype=np.int64).reshape(-1, 2).T
    return i, j


def _originals(own: _Lines, copies: Ints, other: _Lines, twins: Ints) -> Ints:
    """The spans of the copied lines that have a translation beside them."""
    order = np.argsort(copies, kind="stable")
    copies, twins = copies[order], twins[order]
    between, opposite = _between(own, copies), _between(other, twins)
    # Copies with nothing between them in this text are one passage.
    first = np.flatnonzero(np.append(True, between[1:-1] > 0)[: len(copies)])
    if len(first) < 2:
        return own.spans[:0]
    stop = np.append(first[1:], len(copies))
    surplus = np.where((opposite >= 0) & (between > MIN_SURPLUS * opposite), between, 0)
    sizes = np.add.reduceat(np.diff(own.characters_before())[copies], first)
    translated = np.maximum(surplus[first], surplus[stop]) >= MIN_TRANSLATION_SHARE * sizes
    translated &= _mostly(translated)
    return own.spans[copies[ranges(first[translated], (stop - first)[translated])]]


def _between(lines: _Lines, chosen: Ints) -> Ints:
    """The characters before the first chosen line, between each two, and after the last."""
    before = lines.characters_before()
    return before[np.append(chosen, len(lines.texts))] - before[np.append(0, chosen + 1)]


def _mostly(flags: Flags) -> Flags:
    reach, window = NEIGHBOURHOOD // 2, np.ones(NEIGHBOURHOOD)
    near, all_near = (np.convolve(values, window)[reach:-reach] for values in (flags, np.ones(len(flags))))
    return near >= np.maximum(MIN_TRANSLATED_SHARE * all_near, 2)
