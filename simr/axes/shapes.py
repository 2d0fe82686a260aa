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
from simr.wordwise import by_character, initials, where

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
        seldom_inside = counts.inside <= np.maximum(
            MAX_INSIDE_SHARE * counts.total,
            np.maximum(MAX_CAPITALISED_SHARE * vocabulary.count[vocabulary.headword], 1),
        )
        is_lower = by_character(str.islower, initials(vocabulary.display), bool)[vocabulary.headword]
        shapes, marks = _shapes_and_marks(counts.forms, language)
        shapes[(shapes == Shape.NAME) & is_lower & seldom_inside] = Shape.RAISED
        before_stop = shapes.copy()
        before_stop[~np.isin(before_stop, (Shape.NUMBER, Shape.STOP))] = Shape.LOWER
        before_stop[_dotted(counts)] = Shape.DOTTED
        abbreviations = language.abbreviations | learned_abbreviations(counts)
        numbers = np.zeros(len(shapes), dtype=bool)
        for place in np.flatnonzero(counts.dotted).tolist():
            form = counts.forms[place]
            numbers[place] = bool(_NUMBERING.fullmatch(form, concurrent=False))
            if form.lower() in abbreviations or _SHORTENED.fullmatch(form, concurrent=False):
                before_stop[place] = Shape.ABBREVIATION
        return cls(shapes, before_stop, marks, numbers)


def learned_abbreviations(counts: FormCounts) -> set[str]:
    """The words, in lower case, whose full stop seldom ends a sentence in these texts."""
    is_title = counts.dotted >= MIN_TITLE_USES
    is_title[is_title] = [
        len(form) <= MAX_TITLE_LETTERS and form.istitle() for form in compress(counts.forms, is_title)
    ]
    runs_on = counts.run_on >= np.maximum(MIN_RUN_ON, MIN_RUN_ON_SHARE * counts.dotted)
    learned = _dotted(counts) & (runs_on | is_title)
    return {form.lower() for form in compress(counts.forms, learned)}


def _dotted(counts: FormCounts) -> Flags:
    """Only where there is case: elsewhere a verb that ends sentences would pass for an abbreviation."""
    dotted = counts.dotted >= MIN_DOTTED_SHARE * counts.total
    dotted[dotted] = [
        len(form) <= MAX_DOTTED_LETTERS and form.lower() != form.upper()
        for form in compress(counts.forms, dotted)
    ]
    return dotted


def _shapes_and_marks(forms: list[str], language: Language) -> tuple[Ints, Ints]:
    """Every capitalised word counts as a name here."""
    first = initials(forms)
    shapes = by_character(_shape_of_initial, first, np.int8)
    is_word = by_character(is_letter, first, bool)
    shapes[is_word & where(language.continuations.__contains__, forms)] = Shape.CONTINUATION
    marks = np.zeros(len(forms), dtype=np.int32)
    by_ending = np.flatnonzero((shapes == Shape.UNCASED) | (shapes == Shape.CONTINUATION))
    marks[by_ending] = [ord(forms[place][-1]) for place in by_ending.tolist()]
    for place in np.flatnonzero(shapes == Shape.SIGN).tolist():
        shapes[place], marks[place] = _shape_and_mark_of_sign(forms[place])
    return shapes, marks


def _shape_of_initial(character: str) -> Shape:
    if not is_letter(character):
        return Shape.NUMBER if script_of(character) == DIGIT else Shape.SIGN
    if character.islower():
        return Shape.LOWER
    if character.isupper():
        return Shape.NAME
    return Shape.UNSPACED if script_of(character) == UNSPACED else Shape.UNCASED


def _shape_and_mark_of_sign(form: str) -> tuple[Shape, int]:
    if form in _OPENERS or form in _CLOSERS:
        return Shape.OPENER if form in _OPENERS else Shape.CLOSER, 0
    sign = fold(form)[:1]
    return Shape.STOP if sign in FULL_STOPS else Shape.SIGN, ord(sign or "*")
