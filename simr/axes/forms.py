"""The spellings that occur on one side of a corpus, and how each is used."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from simr.arrays import Ints
from simr.axes.tokens import JOINED, SPACED, Tokens
from simr.languages.language import Language
from simr.languages.scripts import is_letter, is_syllabic
from simr.wordwise import by_character, initials, lengths, where

MAX_SCRAP_LETTERS = 2


class FormCounts(NamedTuple):
    """Per spelling: its uses in all, inside a sentence, before a full stop and before a loose ending.

    `attached` are its uses as a scrap: a letter or two that hang on a longer word or on a number.
    `run_on` are those before a full stop after which the line goes on in lower case or with a digit.
    """

    forms: list[str]
    total: Ints
    inside: Ints
    dotted: Ints
    inflected: Ints
    attached: Ints
    run_on: Ints

    @classmethod
    def of(cls, tokens: Tokens, language: Language) -> FormCounts:
        forms, first = tokens.forms, initials(tokens.forms)
        is_single = lengths(forms) == 1
        carries_on = by_character(is_letter, first, bool) | (is_single & (first == ord(",")))
        is_stop = is_single & (first == ord("."))
        left, right = tokens.form[:-1], tokens.form[1:]
        inside = right[carries_on[left] & (tokens.spacing[:-1] <= SPACED)]
        ending = language.loose_ending
        is_ending = where(re.compile(ending).match, forms) if ending else np.zeros(len(forms), dtype=bool)
        goes_on = by_character(lambda letter: letter.islower() or letter.isdigit(), first, bool)
        run_on = left[:-1][is_stop[right[:-1]] & (tokens.spacing[1:-1] == SPACED) & goes_on[right[1:]]]
        chosen = (
            tokens.form,
            inside,
            left[is_stop[right]],
            left[is_ending[right]],
            _attached(tokens),
            run_on,
        )
        return cls(forms, *(np.bincount(form, minlength=len(forms)) for form in chosen))


def _attached(tokens: Tokens) -> Ints:
    """The spelling of each token that is a scrap."""
    size = tokens.end - tokens.start
    # Each of these tokens touches the next one, or has only a connector between.
    left = np.flatnonzero(tokens.spacing[:-1] == JOINED)
    right = left + 1
    connected = tokens.start[right] > tokens.end[left]
    after_number = where(str.isdigit, tokens.forms)[tokens.form[left]]
    after_number &= where(str.islower, tokens.forms)[tokens.form[right]]
    hangs = np.zeros(len(size), dtype=bool)
    hangs[right] = (connected & (size[right] <= size[left])) | after_number
    hangs[left] |= connected & (size[left] < size[right])
    short = tokens.form[hangs & (size <= MAX_SCRAP_LETTERS)]
    return short[where(_may_be_scrap, [tokens.forms[form] for form in short.tolist()])]


def _may_be_scrap(form: str) -> bool:
    return not is_syllabic(form) and not (form[1:] and form[0].isupper())


class RunningFormCounts:
    """A sum of documents' form counts."""

    def __init__(self) -> None:
        self._numbers: dict[str, int] = {}
        self._counts = np.zeros((len(FormCounts._fields) - 1, 0), dtype=np.int64)

    def add(self, part: FormCounts) -> None:
        numbers = [self._numbers.setdefault(form, len(self._numbers)) for form in part.forms]
        if len(self._numbers) > self._counts.shape[1]:
            self._counts = np.pad(self._counts, ((0, 0), (0, len(self._numbers))))
        self._counts[:, numbers] += np.array(part[1:])

    def result(self) -> FormCounts:
        return FormCounts(list(self._numbers), *self._counts[:, : len(self._numbers)])
