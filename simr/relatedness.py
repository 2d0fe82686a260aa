"""Whether two texts are translations of each other, and whether there was any way to tell.

Given a few rounds, the loop finds pairs of words in any two texts, and then a map that they bear out.
So what it fitted can speak against the texts, but only evidence from elsewhere can speak for them: the
start, or word pairs that these texts did not teach.
"""

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, rows_of
from simr.axes.axis import WORD, Axis
from simr.matching.predicate import MatchingPredicate
from simr.refinement.scores import word_scores
from simr.search.recogniser import MIN_COVERAGE, SURE_COVERAGE
from simr.tally import Tally, pair_keys

# What the average pair's words must say for it, in log-odds; and what outweighs any chains.
MIN_WORD_SUPPORT, CONTRADICTION = 0.5, -1.0
# Fitted to unrelated texts, words reach about 2. From here on such texts are doubted, not refused.
STRONG_WORD_SUPPORT = 3.2
# A word pair was learned elsewhere if it has this many more links than the texts can hold.
MIN_LINKS_ELSEWHERE = 2
# A text of fewer distinct terms may hold no chain, and is too short or repetitive to learn from.
FEW_TERMS = 500
# If this share of at least so many words have a known translation, a lack of matches is not
# the lexicon's fault.
WELL_INFORMED, MIN_WORDS = 0.2, 50


class Relatedness(NamedTuple):
    """The texts are `supported` if they are translations and their words bear the map out.

    They are `traced` if they hold some chains, and `contradicted` if the lexicon knows their words well and
    those speak against the map. They are `plausible` if either the start or the map is convincing.
    """

    supported: bool
    traced: bool
    contradicted: bool
    short: bool
    plausible: bool

    def is_unrelated(self, has_learned: bool) -> bool:
        """`has_learned` says that the loop has had its chance to find a lexicon in the texts."""
        return not (self.supported or self.plausible) and (
            self.contradicted or (has_learned and not self.short)
        )


GIVEN = Relatedness(supported=True, traced=True, contradicted=False, short=False, plausible=True)
"""A memory or a table, whose maker has paired its units."""


def word_support(log_odds: Floats) -> float:
    """What the words of the average pair say for it."""
    return float(word_scores(log_odds).sum() / max(len(log_odds), 1))


def learned_elsewhere(
    predicate: MatchingPredicate, prior: MatchingPredicate, links: Tally, source: Axis, target: Axis
) -> MatchingPredicate:
    """Of a bitext's predicate, the pairs that other documents taught, and the rest as known beforehand."""
    x, y = predicate.source, predicate.target
    most_here = np.minimum(source.counts[x], target.counts[y])
    taught = rows_of(
        predicate, links.at(pair_keys(source.terms[x], target.terms[y])) - most_here >= MIN_LINKS_ELSEWHERE
    )
    known = rows_of(
        prior, ~np.isin(pair_keys(prior.source, prior.target), pair_keys(taught.source, taught.target))
    )
    return MatchingPredicate._make(np.concatenate(column) for column in zip(taught, known, strict=True))


def judge(
    coverage: float, support: float | None, grounded: bool, source: Axis, familiar: Flags
) -> Relatedness:
    """The texts are `grounded` if evidence that was not fitted to them says that they are translations.

    `support` is None for a map whose pairs are only windows.
    """
    traced, short = coverage >= MIN_COVERAGE, len(source.terms) < FEW_TERMS
    if support is None:
        return Relatedness(grounded and coverage >= SURE_COVERAGE, traced, False, short, grounded)
    needed = CONTRADICTION if coverage >= SURE_COVERAGE else MIN_WORD_SUPPORT
    words = np.bincount(source.term[source.words == WORD], minlength=len(source.terms))
    known = np.average(familiar[source.terms], weights=words)
    contradicted = bool(known >= WELL_INFORMED and np.count_nonzero(words) >= MIN_WORDS and support < 0)
    supported = grounded and (traced or short) and support >= needed
    plausible = (grounded and not contradicted) or (traced and support >= STRONG_WORD_SUPPORT)
    return Relatedness(supported, traced, contradicted, short, plausible)
