"""What a text's line breaks mean: the ends of segments, or only the edge of the page."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel

from simr.arrays import Flags, Ints, rows_of
from simr.axes.tokens import BLANK_LINE, JOINED, LINE_BREAK, SPACED, Tokens
from simr.bitext import Sides
from simr.cores import both
from simr.languages.scripts import is_syllabic

# A text looks wrapped if its page has so many columns, and lines that nearly fill it hold most of it.
MIN_PAGE_WIDTH, FULL_LINE, MIN_FULL_SHARE = 36, 0.75, 0.6
# Its line breaks are then spaces, unless this share of them follow punctuation.
MIN_PUNCTUATED_BREAKS = 0.5
# Verse has so many lines, no wider than this, and this share of its stanzas is as long on both sides.
MIN_VERSE_LINES, MAX_VERSE_WIDTH, MIN_STANZA_AGREEMENT = 4, 64, 0.85


class Lines(NamedTuple):
    """Each line's last token, the break after it unless the document ends, its width, the next word's."""

    last: Ints
    ending: Ints
    width: Ints
    next_word: Ints


class Layout(NamedTuple):
    """One text's lines by document, and which documents are verse."""

    documents: list[Lines]
    is_verse: list[bool]

    def spacing(self, tokens: Tokens, is_punctuated: Flags) -> Ints:
        """What follows each token to a reader: a line of verse ends a segment, and a wrapped line nothing."""
        spacing = tokens.spacing.copy()
        for lines, is_verse in zip(*self, strict=True):
            is_broken = lines.ending == LINE_BREAK
            broken = lines.last[is_broken]
            if is_verse:
                spacing[broken] = BLANK_LINE
            elif is_punctuated[broken].sum() < MIN_PUNCTUATED_BREAKS * len(broken):
                spacing[lines.last[is_broken & _wraps(lines)]] = SPACED
        return spacing


def layouts_of(tokens: Sides[Tokens], origins: Sides[Ints]) -> Sides[Layout]:
    """Each document, which begins at one of the `origins`, is judged by itself."""
    source, target = both(
        lambda: _lines_by_document(tokens[0], origins[0]), lambda: _lines_by_document(tokens[1], origins[1])
    )
    is_verse = list(map(_is_verse, source, target))
    return Layout(source, is_verse), Layout(target, is_verse)


def _lines_by_document(tokens: Tokens, origins: Ints) -> list[Lines]:
    count, last = len(tokens.form), np.flatnonzero(tokens.spacing >= LINE_BREAK)
    wide_letters = np.array([len(form) * is_syllabic(form) for form in tokens.forms])[tokens.form]
    spaced, first = (
        np.append(np.flatnonzero(tokens.spacing > JOINED), count - 1),
        np.minimum(last + 1, count - 1),
    )
    edges = np.append(np.searchsorted(tokens.start, origins), count)
    lines = Lines(
        last,
        np.where(np.isin(last + 1, edges), JOINED, tokens.spacing[last]),
        np.diff((tokens.end + np.cumsum(wide_letters))[last], prepend=0),
        tokens.end[spaced[np.searchsorted(spaced[:-1], first)]] - tokens.start[first],
    )
    return [rows_of(lines, slice(*rows)) for rows in pairwise(np.searchsorted(last, edges).tolist())]


def _is_verse(source: Lines, target: Lines) -> bool:
    """Whether both texts have short lines, and as many of them in nearly every stanza."""
    # Most prose is told at once by its wide lines.
    if any(
        2 * np.count_nonzero(lines.width > MAX_VERSE_WIDTH) > len(lines.width) for lines in (source, target)
    ):
        return False
    x, y = map(_stanza_sizes, (source, target))
    if min(sum(x), sum(y)) < MIN_VERSE_LINES or Indel.normalized_similarity(x, y) < MIN_STANZA_AGREEMENT:
        return False
    return all(np.percentile(lines.width, 90) <= MAX_VERSE_WIDTH for lines in (source, target))


def _stanza_sizes(lines: Lines) -> list[int]:
    """The number of lines in each paragraph that has several."""
    breaks = lines.ending[lines.ending >= LINE_BREAK]
    sizes = np.diff(np.flatnonzero(breaks == BLANK_LINE), prepend=-1, append=len(breaks))
    return sizes[sizes > 1].tolist()


def _wraps(lines: Lines) -> Flags:
    """The lines that were broken only to fit the page."""
    page = np.percentile(lines.width, 90)
    is_filled = lines.width[lines.width >= FULL_LINE * page].sum() >= MIN_FULL_SHARE * lines.width.sum()
    # A line that ends well short of the page, even with the next word, was meant to end.
    return (page >= MIN_PAGE_WIDTH and is_filled) & (lines.width + lines.next_word >= FULL_LINE * page)
