"""Whether two texts look like translations of each other, and whether there was any way to tell."""

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags
from simr.axes.axis import WORD, Axis
from simr.search.recogniser import Recognition

# Chains cover nearly all of a translation once a lexicon is learned, and little of unrelated texts.
# Between the two shares, or in a short text, the words of the beads decide.
MIN_COVERAGE, SURE_COVERAGE = 0.3, 0.6
# What the average bead's words must say for it, in log-odds.
MIN_WORD_SUPPORT = 0.5
# A text of fewer distinct terms may hold no chain, and is too short or repetitive to learn from.
FEW_TERMS = 500
# If this share of at least so many words have a known translation, a lack of matches is not
# the lexicon's fault.
WELL_INFORMED, MIN_WORDS = 0.2, 50


class Relatedness(NamedTuple):
    """The texts are `supported` if their words bear the map out; else the other fields may excuse it."""

    supported: bool
    informed: bool
    short: bool

    def is_unrelated(self, has_learned: bool) -> bool:
        """`has_learned` says that the loop has had its chance to find a lexicon in the texts."""
        return not self.supported and (self.informed or (has_learned and not self.short))


def judge(recognition: Recognition, word_support: float | None, source: Axis, familiar: Flags) -> Relatedness:
    """`word_support` is None for a map that was not refined."""
    coverage = recognition.coverage()
    traced, short = coverage >= MIN_COVERAGE, len(source.terms) < FEW_TERMS
    if word_support is None or coverage >= SURE_COVERAGE:
        supported = traced
    else:
        supported = (traced or short) and word_support >= MIN_WORD_SUPPORT
    words = np.bincount(source.term[source.unit == WORD], minlength=len(source.terms))
    known = np.average(familiar[source.terms], weights=words)
    enough_words = np.count_nonzero(words) >= MIN_WORDS and not (short and word_support is None)
    return Relatedness(supported, bool(known >= WELL_INFORMED and enough_words), short)
