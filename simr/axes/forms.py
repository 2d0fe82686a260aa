"""The spellings that occur on one side of a corpus, and how each is used."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from simr.arrays import Ints
from simr.axes.tokens import SPACED, Tokens
from simr.languages.language import Language
from simr.languages.scripts import is_letter


class FormCounts(NamedTuple):
    """Per spelling: its uses in all, inside a sentence, before a full stop and before a loose ending."""

    forms: list[str]
    total: Ints
    inside: Ints
    dotted: Ints
    inflected: Ints

    @classmethod
    def of(cls, tokens: Tokens, language: Language) -> FormCounts:
        carries_on = np.array([is_letter(form[0]) or form == "," for form in tokens.forms], dtype=bool)
        is_stop = np.array([form == "." for form in tokens.forms], dtype=bool)
        left, right = tokens.form[:-1], tokens.form[1:]
        inside = right[carries_on[left] & (tokens.spacing[:-1] <= SPACED)]
        ending = re.compile(language.loose_ending or "(?!)")
        is_ending = np.array([bool(ending.match(form)) for form in tokens.forms], dtype=bool)
        chosen = (tokens.form, inside, left[is_stop[right]], left[is_ending[right]])
        return cls(tokens.forms, *(np.bincount(form, minlength=len(tokens.forms)) for form in chosen))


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
