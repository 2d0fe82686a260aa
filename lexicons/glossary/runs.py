"""The runs of words in one text that could be one side of an entry."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.glossary.wording import Wording
from lexicons.word_alignment.sentences import word_spans
from simr.arrays import Flags, Ints, covered, offsets_of
from simr.axes.axis import Axis
from simr.axes.tokens import BLANK_LINE, JOINED
from simr.kernel import tight_kernel
from simr.tally import find, pair_keys, split_keys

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
    def of(cls, axis: Axis, wording: Wording, start: Ints, stop: Ints) -> Runs:
        start, stop, digest = start.astype(np.int32), stop.astype(np.int32), np.zeros(len(start), np.int64)
        _hash_headwords(axis.form, wording.digest, wording.shift, start, stop, digest)
        return cls(start, stop, digest, wording.has_capital[axis.form[start]])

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

    `sentences` and `given` are (start, stop) rows of words.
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

    alone = np.flatnonzero(inside & may_start & may_stop)
    found = [pair_keys(*given[inside[given[:, 0]]].T), pair_keys(alone, alone + 1)]
    spaces = offsets_of((axis.spacing > JOINED).astype(np.int8))
    start = np.flatnonzero(begins & goes_on)
    for ahead in range(1, MAX_TOKENS):
        start = start[spaces[start + ahead] - spaces[start] < MAX_WORDS]
        whole = start[ends[start + ahead]]
        found.append(pair_keys(whole, whole + ahead + 1))
        start = start[(continues & goes_on)[start + ahead]]
    keys = np.sort(np.concatenate(found))
    return Runs.of(axis, wording, *split_keys(keys[np.diff(keys, prepend=-1) > 0]))


def ties(axis: Axis) -> Flags:
    """Which words a hyphen or an apostrophe ties to the next."""
    start, end = word_spans(axis).T
    return (axis.spacing == JOINED) & np.append(start[1:] > end[:-1], False)


@tight_kernel
def _hash_headwords(form: Ints, digest: Ints, shift: Ints, start: Ints, stop: Ints, hashes: Ints) -> None:
    for run in range(len(start)):
        for word in range(start[run], stop[run]):
            hashes[run] = hashes[run] * shift[form[word]] + digest[form[word]]
