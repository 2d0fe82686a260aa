"""Whether two texts look like translations of each other, and whether there was any way to tell."""

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags
from simr.axes.axis import WORD, Axis
from simr.search.recogniser import MIN_COVERAGE, SURE_COVERAGE, Recognition

# What the average bead's words must then say for it, in log-odds; and what outweighs any chains.
MIN_WORD_SUPPORT, CONTRADICTION = 0.5, -1.0
# A text of fewer distinct terms may hold no chain, and is too short or repetitive to learn from.
FEW_TERMS = 500
# If this share of at least so many words have a known translation, a lack of matches is not
# the lexicon's fault.
WELL_INFORMED, MIN_WORDS = 0.2, 50


class Relatedness(NamedTuple):
    """The texts are `supported` if their words bear the map out, and `traced` if they hold some chains.

    They are `contradicted` if the lexicon knows their words well and those speak against the map.
    """

    supported: bool
    traced: bool
    contradicted: bool
    short: bool

    def is_unrelated(self, has_learned: bool) -> bool:
        """`has_learned` says that the loop has had its chance to find a lexicon in the texts."""
        return not self.supported and (self.contradicted or (has_learned and not self.short))


def judge(recognition: Recognition, word_support: float | None, source: Axis, familiar: Flags) -> Relatedness:
    """`word_support` is None for a map that was not refined."""
    coverage = recognition.coverage()
    traced, short = coverage >= MIN_COVERAGE, len(source.terms) < FEW_TERMS
    if word_support is None:
        return Relatedness(coverage >= SURE_COVERAGE, traced, False, short)
    needed = CONTRADICTION if coverage >= SURE_COVERAGE else MIN_WORD_SUPPORT
    words = np.bincount(source.term[source.words == WORD], minlength=len(source.terms))
    known = np.average(familiar[source.terms], weights=words)
    is_informed = bool(known >= WELL_INFORMED and np.count_nonzero(words) >= MIN_WORDS)
    return Relatedness(
        (traced or short) and word_support >= needed, traced, is_informed and word_support < 0, short
    )
