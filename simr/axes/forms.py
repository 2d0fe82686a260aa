"""The spellings that occur on one side of a corpus, and how each is used."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from simr.arrays import Ints
from simr.axes.tokens import JOINED, SPACED, Tokens
from simr.languages.language import Language
from simr.languages.scripts import is_letter, is_syllabic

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
        carries_on = np.array([is_letter(form[0]) or form == "," for form in tokens.forms], dtype=bool)
        is_stop = np.array([form == "." for form in tokens.forms], dtype=bool)
        left, right = tokens.form[:-1], tokens.form[1:]
        inside = right[carries_on[left] & (tokens.spacing[:-1] <= SPACED)]
        ending = re.compile(language.loose_ending or "(?!)")
        is_ending = np.array([bool(ending.match(form)) for form in tokens.forms], dtype=bool)
        goes_on = np.array([form[0].islower() or form[0].isdigit() for form in tokens.forms], dtype=bool)
        run_on = left[:-1][is_stop[right[:-1]] & (tokens.spacing[1:-1] == SPACED) & goes_on[right[1:]]]
        chosen = (
            tokens.form,
            inside,
            left[is_stop[right]],
            left[is_ending[right]],
            _attached(tokens),
            run_on,
        )
        return cls(tokens.forms, *(np.bincount(form, minlength=len(tokens.forms)) for form in chosen))


def _attached(tokens: Tokens) -> Ints:
    """The spelling of each token that is a scrap."""
    size, forms = tokens.end - tokens.start, tokens.forms
    is_short = [
        len(form) <= MAX_SCRAP_LETTERS and not is_syllabic(form) and not (form[1:] and form[0].isupper())
        for form in forms
    ]
    is_number = np.array([form.isdigit() for form in forms], dtype=bool)[tokens.form[:-1]]
    is_lower = np.array([form.islower() for form in forms], dtype=bool)[tokens.form[1:]]
    joined = tokens.spacing[:-1] == JOINED
    connected = joined & (tokens.start[1:] > tokens.end[:-1])
    hangs = np.zeros(len(size), dtype=bool)
    hangs[1:] = (connected & (size[1:] <= size[:-1])) | (joined & is_number & is_lower)
    hangs[:-1] |= connected & (size[:-1] < size[1:])
    return tokens.form[hangs & np.array(is_short, dtype=bool)[tokens.form]]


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
