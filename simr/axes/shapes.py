"""What each spelling suggests about a sentence ending next to it. Abbreviations are learned from the text."""

from __future__ import annotations

from enum import IntEnum
from itertools import compress
from typing import NamedTuple

import numpy as np
import regex

from simr.arrays import Flags, Ints
from simr.axes.forms import FormCounts
from simr.axes.vocabulary import Vocabulary
from simr.folding import fold
from simr.languages.language import Language
from simr.languages.scripts import DIGIT, UNSPACED, is_letter, script_of

# A word is dotted if a full stop follows this share of its uses, and it has at most so many letters.
MIN_DOTTED_SHARE, MAX_DOTTED_LETTERS = 0.9, 6
# It abbreviates if the sentence goes on after it so often, and after this share of its stops;
# or if it is capitalised, this short and this frequent. After Kiss and Strunk's Punkt (2006).
MIN_RUN_ON, MIN_RUN_ON_SHARE = 2, 0.5
MAX_TITLE_LETTERS, MIN_TITLE_USES = 3, 3
# A capital on a common word opens a sentence, unless inside sentences it has more than this share of the
# spelling's uses and this share of the word's, as Court and State have.
MAX_INSIDE_SHARE, MAX_CAPITALISED_SHARE = 0.6, 0.1
FULL_STOPS = ".?!…།༎"
_OPENERS, _CLOSERS = "([{（【〔「『《〈«‹„“‘¿¡", ")]}）】〕」』》〉»›”’\"'"
# Initials, and words that cannot be spoken: Dr, Bd, Mgr.
_SHORTENED = regex.compile(r"\pL(?:\.\pL)+|[B-DF-HJ-NP-TV-XZ][b-df-hj-np-tv-xz]{1,2}|[\p{Lu}\p{Ll}]")
_NUMBERING = regex.compile(r"\p{Nd}{1,3}|[IVXivx]{1,5}|[\p{Lu}\p{Ll}가나다라마바사아자차카타파하]")


class Shape(IntEnum):
    """`ABBREVIATION`, `DOTTED` and `LABEL` stand before a full stop."""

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
    DOTTED = 12  # short, and hardly seen without the stop
    LABEL = 13  # the number of a clause or list item
    BRACKETED = 14  # in a bracket that the line before left open
    GLOSS = 15  # the bracket of a few words that ends a line


class FormShapes(NamedTuple):
    """Per spelling: its shape, that before a full stop, and the code point of the mark it leaves (or 0).

    `numbers` marks those that can number a list.
    """

    shape: Ints
    before_stop: Ints
    mark: Ints
    numbers: Flags

    @classmethod
    def of(cls, counts: FormCounts, vocabulary: Vocabulary, language: Language) -> FormShapes:
        headwords = (vocabulary.display[term] for term in vocabulary.headword.tolist())
        seldom_inside = counts.inside <= np.maximum(
            MAX_INSIDE_SHARE * counts.total,
            np.maximum(MAX_CAPITALISED_SHARE * vocabulary.count[vocabulary.headword], 1),
        )
        raised = (
            word[0].islower() and seldom
            for word, seldom in zip(headwords, seldom_inside.tolist(), strict=True)
        )
        shapes = [_shape(*spelled, language) for spelled in zip(counts.forms, raised, strict=True)]
        marks = [_mark(form, shape) for form, shape in zip(counts.forms, shapes, strict=True)]
        before_stop = np.array(shapes, dtype=np.int8)
        before_stop[~np.isin(before_stop, (Shape.NUMBER, Shape.STOP))] = Shape.LOWER
        before_stop[_dotted(counts)] = Shape.DOTTED
        abbreviations = language.abbreviations | learned_abbreviations(counts)
        numbers = np.zeros(len(shapes), dtype=bool)
        for place in np.flatnonzero(counts.dotted).tolist():
            form = counts.forms[place]
            numbers[place] = bool(_NUMBERING.fullmatch(form))
            if form.lower() in abbreviations or _SHORTENED.fullmatch(form):
                before_stop[place] = Shape.ABBREVIATION
        return cls(np.array(shapes, dtype=np.int8), before_stop, np.array(marks, dtype=np.int32), numbers)


def learned_abbreviations(counts: FormCounts) -> set[str]:
    """The words, in lower case, whose full stop seldom ends a sentence in these texts."""
    is_title = np.array(
        [len(form) <= MAX_TITLE_LETTERS and form.istitle() for form in counts.forms], dtype=bool
    )
    runs_on = counts.run_on >= np.maximum(MIN_RUN_ON, MIN_RUN_ON_SHARE * counts.dotted)
    learned = _dotted(counts) & (runs_on | (is_title & (counts.dotted >= MIN_TITLE_USES)))
    return {form.lower() for form in compress(counts.forms, learned)}


def _dotted(counts: FormCounts) -> Flags:
    """Only where there is case: elsewhere a verb that ends sentences would pass for an abbreviation."""
    dotted = counts.dotted >= MIN_DOTTED_SHARE * counts.total
    dotted[dotted] = [
        len(form) <= MAX_DOTTED_LETTERS and form.lower() != form.upper()
        for form in compress(counts.forms, dotted)
    ]
    return dotted


def _shape(form: str, is_raised: bool, language: Language) -> Shape:
    if not is_letter(form[0]):
        if script_of(form[0]) == DIGIT:
            return Shape.NUMBER
        if form in _OPENERS or form in _CLOSERS:
            return Shape.OPENER if form in _OPENERS else Shape.CLOSER
        return Shape.STOP if fold(form)[:1] in FULL_STOPS else Shape.SIGN
    if form in language.continuations:
        return Shape.CONTINUATION
    if form[0].islower():
        return Shape.LOWER
    if not form[0].isupper():
        return Shape.UNSPACED if script_of(form[0]) == UNSPACED else Shape.UNCASED
    return Shape.RAISED if is_raised else Shape.NAME


def _mark(form: str, shape: Shape) -> int:
    if shape in (Shape.STOP, Shape.SIGN):
        return ord(fold(form)[:1] or "*")
    return ord(form[-1]) if shape in (Shape.UNCASED, Shape.CONTINUATION) else 0
