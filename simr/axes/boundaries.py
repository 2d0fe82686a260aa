"""The gaps between tokens where a text might be cut, sorted into kinds.

No gap is taken on trust. Rules give each kind a first chance of ending a segment, and
refinement re-estimates that chance from the texts.
"""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints
from simr.axes.forms import FormCounts
from simr.axes.scripts import DIGIT, UNSPACED, is_letter, is_syllabic, script_of
from simr.axes.tokens import BLANK_LINE, JOINED, LINE_BREAK, SPACED, Tokens
from simr.axes.vocabulary import Vocabulary
from simr.folding import fold
from simr.language import Language
from simr.tally import find

# Line breaks are taken for spaces if less than this share of them follow punctuation, and the text looks
# wrapped: the page is at least so many columns wide, and lines that nearly fill it hold most of the text.
MIN_PUNCTUATED_BREAKS = 0.5
MIN_PAGE_WIDTH, FULL_LINE, MIN_FULL_SHARE = 36, 0.75, 0.6
# A gap whose kind starts with this chance ends a segment; any other is cut only if a bead ends there.
FIRM = 0.5
# A capitalised word this short abbreviates if a full stop follows it so often, and in this share of its uses.
MAX_ABBREVIATION, MIN_DOTTED, MIN_DOTTED_SHARE = 4, 3, 0.9
# A language lists its sentence endings surest first; this many count as likely.
LIKELY_ENDINGS = 4
# A joint belongs to unspaced text if one of this many tokens, up to the one after it, is unspaced.
UNSPACED_REACH = 4
_FULL_STOPS, _PAUSES = ".?!…", ";:"
_OPENERS, _CLOSERS = "([{（【〔「『《〈«‹„“‘¿¡", ")]}）】〕」』》〉»›”’\"'"


class Shape(IntEnum):
    """What a token suggests about a sentence ending just before or after it."""

    LOWER = 0
    NAME = 1
    RAISED = 2  # capitalised here, but usually not
    UNCASED = 3
    UNSPACED = 4
    NUMBER = 5
    ABBREVIATION = 6
    CONTINUATION = 7
    OPENER = 8
    CLOSER = 9
    STOP = 10
    SIGN = 11


class Kind(NamedTuple):
    """A kind of gap. `mark` is the punctuation before it, or an uncased word's last letter."""

    mark: str
    before: Shape
    closed: bool
    spacing: int
    after: Shape

    @classmethod
    def decode(cls, code: int) -> Kind:
        """From the low bits up: `after` in 4, `spacing` in 2, `closed` in 1, `before` in 4, then `mark`."""
        mark = chr(code >> 11) if code >> 11 else ""
        return cls(mark, Shape(code >> 7 & 15), bool(code >> 6 & 1), code >> 4 & 3, Shape(code & 15))


class FormShapes(NamedTuple):
    """Per spelling: its shape, and the code point of the mark that it leaves before a gap (or 0)."""

    shape: Ints
    mark: Ints

    @classmethod
    def of(cls, counts: FormCounts, vocabulary: Vocabulary, language: Language) -> FormShapes:
        dotted = (counts.dotted >= np.maximum(MIN_DOTTED, MIN_DOTTED_SHARE * counts.total)).tolist()
        headwords = (vocabulary.display[term] for term in vocabulary.headword.tolist())
        shapes = [_shape(*use, language) for use in zip(counts.forms, headwords, dotted, strict=True)]
        marks = [_mark(form, shape) for form, shape in zip(counts.forms, shapes, strict=True)]
        return cls(np.array(shapes, dtype=np.int8), np.array(marks, dtype=np.int32))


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


def find_boundaries(
    tokens: Tokens, form: Ints, shapes: FormShapes, language: Language, lines: bool
) -> Boundaries:
    """Every gap inside the text; with `lines`, only the line ends."""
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
    if not lines and punctuated.sum() < MIN_PUNCTUATED_BREAKS * broken.sum() and _is_wrapped(tokens):
        spacing = np.where(broken, SPACED, spacing)
    code = mark[last].astype(np.int64) << 11 | before.astype(np.int64) << 7
    code |= (last < gaps).astype(np.int64) << 6 | spacing << 4 | shape[following]
    codes = np.unique(code)
    decoded = map(Kind.decode, codes.tolist())
    chances = np.array([_line_chance(kind) if lines else _first_chance(kind, language) for kind in decoded])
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


def _is_wrapped(tokens: Tokens) -> bool:
    """Whether most of the text stands in lines of about one width, as if broken to fit a page."""
    wide_letters = np.array([len(form) * is_syllabic(form) for form in tokens.forms])[tokens.form]
    last = np.flatnonzero(tokens.spacing >= LINE_BREAK)
    widths = np.diff((tokens.end + np.cumsum(wide_letters))[last], prepend=0)
    page = np.percentile(widths, 90)
    return bool(
        page >= MIN_PAGE_WIDTH and widths[widths >= FULL_LINE * page].sum() >= MIN_FULL_SHARE * widths.sum()
    )


def _shape(form: str, headword: str, mostly_dotted: bool, language: Language) -> Shape:
    if not is_letter(form[0]):
        if script_of(form[0]) == DIGIT:
            return Shape.NUMBER
        if form in _OPENERS or form in _CLOSERS:
            return Shape.OPENER if form in _OPENERS else Shape.CLOSER
        return Shape.STOP if fold(form)[:1] in _FULL_STOPS else Shape.SIGN
    if form in language.continuations:
        return Shape.CONTINUATION
    if form[0].islower():
        return Shape.ABBREVIATION if form in language.abbreviations else Shape.LOWER
    if not form[0].isupper():
        return Shape.UNSPACED if script_of(form[0]) == UNSPACED else Shape.UNCASED
    is_initial = len(form) == 1 and form not in "AI"
    if (
        is_initial
        or form.lower() in language.abbreviations
        or (mostly_dotted and len(form) <= MAX_ABBREVIATION)
    ):
        return Shape.ABBREVIATION
    return Shape.RAISED if headword[0].islower() else Shape.NAME


def _mark(form: str, shape: Shape) -> int:
    if shape in (Shape.STOP, Shape.SIGN):
        return ord(fold(form)[:1] or "*")
    return ord(form[-1]) if shape in (Shape.UNCASED, Shape.CONTINUATION) else 0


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


def _line_chance(kind: Kind) -> float:
    """Lines are segments, but a break inside “Who?” / he asked. still parts a sentence."""
    return 0.03 if kind.mark in ("?", "!") and kind.after == Shape.LOWER else 0.9


def _first_chance(kind: Kind, language: Language) -> float:
    """How likely a gap of this kind is to end a segment, before the texts have had their say."""
    if kind.spacing == BLANK_LINE:
        return 0.95
    at_line_end = kind.spacing == LINE_BREAK
    if kind.mark and kind.mark in _FULL_STOPS:
        return 0.95 if at_line_end else _chance_after_stop(kind)
    if at_line_end:
        return 0.3 if kind.after == Shape.LOWER else 0.8
    if kind.mark and kind.mark in _PAUSES:
        return 0.3
    if kind.mark and kind.mark in language.sentence_endings:
        return 0.2 if kind.mark in language.sentence_endings[:LIKELY_ENDINGS] else 0.06
    if kind.after == Shape.RAISED:
        return 0.2
    if kind.after == Shape.UNSPACED and kind.spacing == SPACED:
        return 0.2
    if kind.after in (Shape.NAME, Shape.NUMBER, Shape.ABBREVIATION) or kind.mark == ",":
        return 0.04
    return 0.01


def _chance_after_stop(kind: Kind) -> float:
    if kind.after in (Shape.CONTINUATION, Shape.SIGN) and kind.closed:
        return 0.02
    if kind.before == Shape.ABBREVIATION:
        return 0.4 if kind.after == Shape.RAISED else 0.04
    if kind.before == Shape.NUMBER and kind.after not in (Shape.RAISED, Shape.NAME):
        return 0.15
    return 0.25 if kind.after == Shape.LOWER else 0.9
