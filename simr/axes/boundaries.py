"""Where a text might be cut, and what kind of gap each such place is."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel

from simr.arrays import Flags, Floats, Ints
from simr.axes.gap_kinds import FormShapes, Kind, Shape, first_chance, line_chance
from simr.axes.tokens import BLANK_LINE, JOINED, LINE_BREAK, SPACED, Tokens
from simr.folding import fold
from simr.languages.language import Language
from simr.languages.scripts import is_syllabic
from simr.tally import find

# Line breaks are taken for spaces if less than this share of them follow punctuation, and the text looks
# wrapped: the page is at least so many columns wide, and lines that nearly fill it hold most of the text.
MIN_PUNCTUATED_BREAKS = 0.5
MIN_PAGE_WIDTH, FULL_LINE, MIN_FULL_SHARE = 36, 0.75, 0.6
# Verse has so many lines, no wider than this, and this share of its stanzas is as long on both sides.
MIN_VERSE_LINES, MAX_VERSE_WIDTH, MIN_STANZA_AGREEMENT = 4, 64, 0.85
# A gap whose kind starts with this chance ends a segment; any other is cut only if a bead ends there.
FIRM = 0.5
# A joint belongs to unspaced text if one of this many tokens, up to the one after it, is unspaced.
UNSPACED_REACH = 4


class Boundaries(NamedTuple):
    """Gaps from `start` to `end`, within the text's `extent`.

    `kind` is a place in `codes`, which tell kinds apart across texts, and in `first_chance`.
    """

    start: Ints
    end: Ints
    extent: tuple[int, int]
    kind: Ints
    codes: Ints
    first_chance: Floats
    firm: Flags

    def edges(self, gaps: Ints | slice = slice(None)) -> tuple[Ints, Ints]:
        """For cuts at `gaps` and at both ends of the text: where text stops, and where it resumes."""
        first, last = self.extent
        stops, resumes = (np.concatenate([[first], edge[gaps], [last]]) for edge in (self.start, self.end))
        return stops, resumes


def find_boundaries(
    tokens: Tokens, form: Ints, shapes: FormShapes, language: Language, lines: bool, verse: bool = False
) -> Boundaries:
    """Every gap inside the text; with `lines`, only the line ends. In `verse` every line ends a segment."""
    shape, mark = shapes.shape[form], shapes.mark[form]
    _turn_opening_quotes(tokens, shape)
    gaps = np.flatnonzero(tokens.spacing[:-1] >= LINE_BREAK if lines else _may_cut(tokens, shape))
    last = _skip(gaps, shape == Shape.CLOSER, -1)
    following = _skip(gaps + 1, (shape == Shape.OPENER) | (mark == ord("-")), 1)
    before = np.where(mark[last] == ord("."), shape[np.maximum(last - 1, 0)], Shape.LOWER)
    before = np.where(np.isin(before, (Shape.NUMBER, Shape.ABBREVIATION)), before, Shape.LOWER)
    spacing = tokens.spacing[gaps]
    broken = spacing == LINE_BREAK
    punctuated = (shape[last[broken]] == Shape.STOP) | (mark[last[broken]] == ord(":"))
    if verse:
        spacing = np.where(broken, BLANK_LINE, spacing)
    elif not lines and punctuated.sum() < MIN_PUNCTUATED_BREAKS * broken.sum() and _is_wrapped(tokens):
        spacing = np.where(broken, SPACED, spacing)
    code = mark[last].astype(np.int64) << 11 | before.astype(np.int64) << 7
    code |= (last < gaps).astype(np.int64) << 6 | spacing << 4 | shape[following]
    codes = np.unique(code)
    decoded = map(Kind.decode, codes.tolist())
    chances = np.array([line_chance(kind) if lines else first_chance(kind, language) for kind in decoded])
    start, end, extent = _white_space(tokens, gaps, tokens.strays[:0] if lines else tokens.strays)
    kinds = np.searchsorted(codes, code).astype(np.int32)
    return Boundaries(start, end, extent, kinds, codes, chances, lines | (chances >= FIRM))


def _white_space(tokens: Tokens, gaps: Ints, strays: Ints) -> tuple[Ints, Ints, tuple[int, int]]:
    """The gaps' starts and ends and the text's extent, drawn so that a cut drops none of the `strays`.

    A stray goes with the text before it, unless it leans on the next token alone.
    """
    start, end = tokens.end[gaps], tokens.start[gaps + 1]
    extent = int(strays.min(initial=tokens.start[0])), int(strays.max(initial=tokens.end[-1]))
    if len(strays):
        leaning = find(strays[:, 1], end)
        end = np.where((leaning >= 0) & (strays[leaning, 0] > start), strays[leaning, 0], end)
        passed = np.searchsorted(strays[:, 0], end)
        start = np.clip(np.append(0, strays[:, 1])[passed], start, end)
    return start.astype(np.int32), end.astype(np.int32), extent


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


def _is_wrapped(tokens: Tokens) -> bool:
    """Whether most of the text stands in lines of about one width, as if broken to fit a page."""
    widths = _line_widths(tokens)
    page = np.percentile(widths, 90)
    return bool(
        page >= MIN_PAGE_WIDTH and widths[widths >= FULL_LINE * page].sum() >= MIN_FULL_SHARE * widths.sum()
    )


def _turn_opening_quotes(tokens: Tokens, shape: Ints) -> None:
    """A quote opens if it leans on the next token alone, and closes if it leans on the last alone."""
    is_quote = np.array([fold(form) == '"' if len(form) == 1 else False for form in tokens.forms], dtype=bool)
    quotes = np.flatnonzero(is_quote[tokens.form])
    free_before = (tokens.spacing[quotes - 1] != JOINED) | (quotes == 0)
    free_after = tokens.spacing[quotes] != JOINED
    shape[quotes[free_before & ~free_after]] = Shape.OPENER
    shape[quotes[~free_before & free_after]] = Shape.CLOSER


def _may_cut(tokens: Tokens, shape: Ints) -> Flags:
    """Spaces and unspaced text's joints, but not within 3.14, just inside a bracket or before a stop."""
    left, right, spacing = shape[:-1], shape[1:], tokens.spacing[:-1]
    near_unspaced = np.convolve(shape == Shape.UNSPACED, np.ones(UNSPACED_REACH))[1 : len(shape)] > 0
    clings = (left == Shape.OPENER) | (right == Shape.CLOSER) | (right == Shape.STOP)
    joint = near_unspaced & (right != Shape.SIGN) & (tokens.end[:-1] == tokens.start[1:])
    return (spacing >= LINE_BREAK) | (((spacing == SPACED) | joint) & ~clings)


def _skip(places: Ints, skipped: Flags, step: int) -> Ints:
    for _ in range(2):
        places = np.clip(places + step * skipped[places], 0, len(skipped) - 1)
    return places
