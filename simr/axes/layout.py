"""What a text's line breaks mean: the ends of segments, or only the edge of the page."""

import numpy as np
from rapidfuzz.distance import Indel

from simr.arrays import Flags, Ints
from simr.axes.tokens import BLANK_LINE, JOINED, LINE_BREAK, Tokens
from simr.languages.scripts import is_syllabic

# A text looks wrapped if its page has so many columns, and lines that nearly fill it hold most of it.
MIN_PAGE_WIDTH, FULL_LINE, MIN_FULL_SHARE = 36, 0.75, 0.6
# Verse has so many lines, no wider than this, and this share of its stanzas is as long on both sides.
MIN_VERSE_LINES, MAX_VERSE_WIDTH, MIN_STANZA_AGREEMENT = 4, 64, 0.85


def is_verse(source: Tokens, target: Tokens) -> bool:
    """Whether both texts have short lines, and as many of them in nearly every stanza."""
    x, y = (_stanza_sizes(tokens) for tokens in (source, target))
    if min(sum(x), sum(y)) < MIN_VERSE_LINES or Indel.normalized_similarity(x, y) < MIN_STANZA_AGREEMENT:
        return False
    return all(np.percentile(_line_widths(tokens), 90) <= MAX_VERSE_WIDTH for tokens in (source, target))


def _stanza_sizes(tokens: Tokens) -> list[int]:
    """The number of lines in each paragraph that has several."""
    breaks = tokens.spacing[:-1][tokens.spacing[:-1] >= LINE_BREAK]
    sizes = np.diff(np.flatnonzero(breaks == BLANK_LINE), prepend=-1, append=len(breaks))
    return sizes[sizes > 1].tolist()


def _line_widths(tokens: Tokens) -> Ints:
    wide_letters = np.array([len(form) * is_syllabic(form) for form in tokens.forms])[tokens.form]
    last = np.flatnonzero(tokens.spacing >= LINE_BREAK)
    return np.diff((tokens.end + np.cumsum(wide_letters))[last], prepend=0)


def wraps(tokens: Tokens) -> Flags:
    """The tokens after which a line was broken only to fit the page."""
    widths, wrapped = _line_widths(tokens), np.zeros(len(tokens.form), dtype=bool)
    page = np.percentile(widths, 90)
    is_full = widths >= FULL_LINE * page
    if page >= MIN_PAGE_WIDTH and widths[is_full].sum() >= MIN_FULL_SHARE * widths.sum():
        last = np.flatnonzero(tokens.spacing >= LINE_BREAK)
        # A line that ends well short of the page, even with the next word, was meant to end.
        spaced = np.append(np.flatnonzero(tokens.spacing > JOINED), len(wrapped) - 1)
        first = np.minimum(last + 1, len(wrapped) - 1)
        word = tokens.end[spaced[np.searchsorted(spaced[:-1], first)]] - tokens.start[first]
        wrapped[last[widths + word >= FULL_LINE * page]] = True
    return wrapped & (tokens.spacing == LINE_BREAK)
