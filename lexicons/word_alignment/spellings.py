"""What the model knows of each spelling of one language. It stays the same from pass to pass."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, offsets_of
from simr.axes.vocabulary import Vocabulary
from simr.folding import fold
from simr.languages.scripts import is_syllabic
from simr.tally import find

# A word is also seen as its first letters, or syllables, so that rare inflections learn from each other.
PREFIXES = ((5, 2), (4, 2), (3, 1))
# Besides, it is seen as its headword and as its folded spelling.
VIEWS = len(PREFIXES) + 2
# Imagined occurrences without a link, and imagined links to any word. More of the second lets position
# overrule what a rare word seemed to mean.
UNLINKED_USES, STRAY_LINKS = 2.0, 0.0006
# The odds that a word translates nothing. Higher gives fewer and surer links.
ODDS_OF_NONE = 0.14
# So many of the commonest words have jumps of their own: an article moves otherwise than a noun.
CLASSED_WORDS = 40


class Spellings(NamedTuple):
    """A row for each spelling. `views` has a column for each way of seeing it, and no number is in two.

    A translation's probability is `floor` plus the views' counts of links, each times its `weight`.
    Spellings that share views are close in `rank`.
    """

    headword: Ints
    views: Ints
    rank: Ints
    weight: Floats
    floor: Floats
    by_none: Floats
    word_class: Ints

    @classmethod
    def of(cls, vocabulary: Vocabulary, uses: Floats) -> Spellings:
        """`uses` counts each spelling in the sentence pairs."""
        headword, keys = vocabulary.headword, list(map(fold, vocabulary.forms))
        is_short = [is_syllabic(key or " ") for key in keys]
        prefixes = (
            numbered([key[: sizes[short]] for key, short in zip(keys, is_short, strict=True)])
            for sizes in PREFIXES
        )
        views = np.column_stack([numbered(keys), headword, *prefixes])
        views += offsets_of(views.max(axis=0) + 1)[:-1]
        weight = 1 / (np.bincount(views.ravel(), np.repeat(uses, VIEWS))[views] + UNLINKED_USES) / VIEWS
        count = np.bincount(headword, uses)
        by_use = np.argsort(np.argsort(-count, kind="stable"))[headword]
        return cls(
            headword,
            views.astype(np.int32),
            np.argsort(np.lexsort(views.T)).astype(np.int32),
            weight.astype(np.float32),
            (STRAY_LINKS * weight.sum(axis=1)).astype(np.float32),
            (ODDS_OF_NONE * count[headword] / max(count.sum(), 1)).astype(np.float32),
            np.where(by_use < CLASSED_WORDS, by_use + 1, 0).astype(np.int32),
        )


def spelling_of(headword: Ints, terms: Ints) -> Ints:
    """Given each spelling's `headword`: a spelling of each term, or -1 for a term that is no word's."""
    headwords, first = np.unique(headword, return_index=True)
    return np.append(first, -1)[find(headwords, terms)]


def numbered(keys: Iterable[str]) -> list[int]:
    """A number for each key, the same for equal ones."""
    numbers: dict[str, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]
