"""The runs of words in one text that could be one side of an entry."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lexicons.glossary.wording import Wording
from lexicons.word_alignment.sentences import word_spans
from simr.arrays import Flags, Ints, covered
from simr.axes.axis import Axis
from simr.axes.tokens import BLANK_LINE, JOINED
from simr.kernel import tight_kernel
from simr.tally import find, pair_keys

# A term has so many words at most. A segmenter or a hyphen may cut them into so many tokens.
MAX_WORDS, MAX_TOKENS = 4, 6
# Any two words may meet twice, so a term that is no name must be seen in so many contexts.
TERM_CONTEXTS = 3


class Runs(NamedTuple):
    """Each run's first word, the place after its last, and a hash of its headwords. In text order."""

    start: Ints
    stop: Ints
    digest: Ints
    has_capital: Flags

    @classmethod
    def blank(cls, number: int) -> Runs:
        start, stop = (np.zeros(number, np.int32) for _ in range(2))
        return cls(start, stop, np.zeros(number, np.int64), np.zeros(number, dtype=bool))

    @property
    def lengths(self) -> Ints:
        return self.stop - self.start

    def places_of(self, spans: Ints) -> Ints:
        """The place of the run at each (start, stop)."""
        return find(pair_keys(self.start, self.stop), pair_keys(*spans.T))

    def alone(self, words: int) -> Ints:
        """For each of the text's words, the place of the run that is just that word, or -1."""
        places, single = np.full(words, -1, np.int32), np.flatnonzero(self.lengths == 1)
        places[self.start[single]] = single
        return places


def find_runs(axis: Axis, wording: Wording, sentences: Ints, given: Ints) -> Runs:
    """Every single word or sign, every run that is shaped like a term, and the `given` ones.

    `sentences` and `given` are (start, stop) rows of words. A given run has eight at most.
    """
    form = axis.form
    is_word, is_content = wording.is_word[form], wording.is_content[form]
    may_lead = wording.is_bare[form] | wording.is_verb[form]
    inside = covered(sentences, len(form))
    goes_on = inside & (axis.spacing < BLANK_LINE)
    goes_on[sentences[sentences[:, 1] > 0, 1] - 1] = False
    tied = ties(axis)
    # A term is never half of "well-known", and may end as "built-in" does.
    is_compound = tied & is_word & np.roll(is_word, -1)
    may_start, may_stop = ~np.roll(is_compound, 1), ~is_compound
    begins = may_start & may_lead & (is_content | is_compound)
    continues = may_lead & (is_word | np.roll(tied, 1))
    ends = may_stop & (is_content | ~may_start)

    # For each word, bit n says that a run of n + 1 tokens begins there.
    sizes = (inside & may_start & may_stop).astype(np.uint8)
    start, stop = given[inside[given[:, 0]]].T
    np.bitwise_or.at(sizes, start, (1 << stop - start - 1).astype(np.uint8))
    is_open, words = begins & goes_on, np.ones(len(form), np.int8)
    is_spaced, carries_on = axis.spacing > JOINED, continues & goes_on
    for ahead in range(1, MAX_TOKENS):
        words += np.roll(is_spaced, 1 - ahead)
        is_open &= words <= MAX_WORDS
        sizes |= (is_open & np.roll(ends, -ahead)) * np.uint8(1 << ahead)
        is_open &= np.roll(carries_on, -ahead)
    runs = Runs.blank(int(np.count_nonzero(np.unpackbits(sizes))))
    _list_runs(sizes, form, (wording.digest, wording.shift, wording.has_capital), runs)
    return runs


def ties(axis: Axis) -> Flags:
    """Which words a hyphen or an apostrophe ties to the next."""
    start, end = word_spans(axis)
    return (axis.spacing == JOINED) & np.append(start[1:] > end[:-1], False)


@tight_kernel
def _list_runs(sizes: NDArray[np.uint8], form: Ints, by_form: tuple[Ints, Ints, Flags], runs: Runs) -> None:
    (digests, shift, has_capital), count = by_form, 0
    for start in range(len(sizes)):
        digest, stop = 0, start
        while sizes[start] >> stop - start:
            digest, stop = digest * shift[form[stop]] + digests[form[stop]], stop + 1
            if sizes[start] >> stop - start - 1 & 1:
                runs.start[count], runs.stop[count], runs.digest[count] = start, stop, digest
                runs.has_capital[count] = has_capital[form[start]]
                count += 1
