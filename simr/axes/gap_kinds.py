"""Kinds of gap between tokens, told apart by the punctuation, spacing and capitals around them.

No gap is taken on trust. Rules give each kind a first chance of ending a segment, and
refinement re-estimates that chance from the texts.
"""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from simr.arrays import Ints
from simr.axes.forms import FormCounts
from simr.axes.tokens import BLANK_LINE, LINE_BREAK, SPACED
from simr.axes.vocabulary import Vocabulary
from simr.folding import fold
from simr.languages.language import Language
from simr.languages.scripts import DIGIT, UNSPACED, is_letter, script_of

# A capitalised word this short abbreviates if a full stop follows it so often, and in this share of its uses.
MAX_ABBREVIATION, MIN_DOTTED, MIN_DOTTED_SHARE = 4, 3, 0.9
# A language lists its sentence endings surest first; this many count as likely.
LIKELY_ENDINGS = 4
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


def line_chance(kind: Kind) -> float:
    """Lines are segments, but a break inside “Who?” / he asked. still parts a sentence."""
    return 0.03 if kind.mark in ("?", "!") and kind.after == Shape.LOWER else 0.9


def first_chance(kind: Kind, language: Language) -> float:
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
