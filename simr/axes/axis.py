"""A text laid out along an axis of bitext space."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, ranges
from simr.axes.phrases import Occurrences
from simr.axes.tokens import Tokens
from simr.axes.vocabulary import Vocabulary
from simr.kernel import tight_kernel

# A token's number of `words`: none for a part of one, several for a phrase.
PART, WORD = 0, 1


class Axis(NamedTuple):
    """Tokens in order of position. They overlap: phrases and parts of words stand beside the words.

    `term` is a place in `terms`, the rising vocabulary numbers of the terms in this text, and in `counts`.
    `form` and `spacing` are of the words alone, in text order: the vocabulary's number of each one's
    spelling, and what follows it.
    """

    start: Ints
    end: Ints
    term: Ints
    words: Ints
    terms: Ints
    counts: Ints
    length: int
    form: Ints
    spacing: Ints

    def position(self, tokens: Ints) -> Floats:
        """The mean position of each token's characters."""
        return (self.start[tokens] + self.end[tokens]) / 2

    def tokens_before(self, offsets: Ints) -> Ints:
        """How many tokens lie before each character offset."""
        places = np.array(offsets, np.int64, order="C")
        _count_before(self.start, self.end, places.reshape(-1))
        return places


@tight_kernel
def _count_before(start: Ints, end: Ints, places: Ints) -> None:
    """Turn each offset into a count of tokens. A search starts from the last answer, often near."""
    low = 0
    for at in range(len(places)):
        doubled, high, step = 2 * places[at], low, 8
        while low > 0 and start[low - 1] + end[low - 1] >= doubled:
            low, high, step = max(low - step, 0), low, 4 * step
        while high < len(start) and start[high] + end[high] < doubled:
            low, high, step = high, min(high + step, len(start)), 4 * step
        while low < high:
            middle = (low + high) // 2
            is_before = start[middle] + end[middle] < doubled
            low, high = (middle + 1 if is_before else low), (high if is_before else middle)
        places[at] = low


def lay_axis(
    tokens: Tokens, form: Ints, vocabulary: Vocabulary, phrases: Occurrences, phrase_term: Ints, length: int
) -> Axis:
    """`form` numbers the tokens' spellings as the vocabulary does; `phrase_term` gives each phrase's term."""
    part_counts = np.diff(vocabulary.part_offsets)[form]
    parts = vocabulary.parts[ranges(vocabulary.part_offsets[form], part_counts)]
    part_base = np.repeat(tokens.start, part_counts)
    start = np.concatenate([tokens.start, tokens.start[phrases.first], part_base + parts[:, 1]])
    end = np.concatenate([tokens.end, tokens.end[phrases.last], part_base + parts[:, 2]])
    term = np.concatenate([vocabulary.headword[form], phrase_term[phrases.phrase], parts[:, 0]])
    words = np.concatenate(
        [np.full(len(form), WORD), phrases.last - phrases.first + 1, np.full(len(parts), PART)]
    ).astype(np.int8)
    order = np.argsort(start + end, kind="stable")
    count = np.bincount(term)
    terms = np.flatnonzero(count)
    local = (np.cumsum(count > 0) - 1).astype(np.int32)
    laid = start[order], end[order], local[term[order]], words[order]
    return Axis(*laid, terms, count[terms], length, form, tokens.spacing)
