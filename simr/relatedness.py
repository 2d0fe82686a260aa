"""Whether two texts are translations of each other, and whether there was any way to tell.

Given a few rounds, the loop finds pairs of words in any two texts, and then a map that they bear out.
So what it fitted can speak against the texts, but only evidence from elsewhere can speak for them: the
start, or word pairs that these texts did not teach.
"""

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, rows_of
from simr.axes.axis import WORD
from simr.axes.documents import Documents
from simr.axes.text import PreparedText
from simr.boxes import Boxes
from simr.confidence import WordEvidence
from simr.matching.predicate import MatchingPredicate
from simr.refinement.scores import word_scores
from simr.search.recogniser import MIN_COVERAGE, SURE_COVERAGE
from simr.tally import Tally, pair_keys

# What the average pair's words must say for it, in log-odds; and what outweighs any chains.
MIN_WORD_SUPPORT, CONTRADICTION = 0.5, -1.0
# In a bundle, two texts on one subject match on words that are rare in the rest. So a document with few
# chains also needs this share of the usual document's support.
MIN_USUAL_SHARE = 0.35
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


def word_support(pairs: Boxes, log_odds: Floats, source: Documents) -> Floats:
    """What the words of each document's average pair say for it."""
    return source.means(pairs.source[:, 0], word_scores(log_odds))


def usual_support(pairs: Boxes, found: WordEvidence, source: Documents) -> float:
    """The median document's. A copy matches far better than a translation can, so it sets no standard."""
    own = ~found.may_be_copy
    return float(np.sort(word_support(rows_of(pairs, own), found.log_odds[own], source))[source.number // 2])


def learned_elsewhere(
    predicate: MatchingPredicate,
    prior: MatchingPredicate,
    links: Tally,
    source: PreparedText,
    target: PreparedText,
) -> MatchingPredicate:
    """Of a bitext's predicate, the pairs that other documents taught, and the rest as known beforehand."""
    x, y = predicate.source, predicate.target
    most_here = np.minimum(source.documents.most[x], target.documents.most[y])
    taught = rows_of(
        predicate,
        links.at(pair_keys(source.axis.terms[x], target.axis.terms[y])) - most_here >= MIN_LINKS_ELSEWHERE,
    )
    known = rows_of(
        prior, ~np.isin(pair_keys(prior.source, prior.target), pair_keys(taught.source, taught.target))
    )
    return MatchingPredicate._make(np.concatenate(column) for column in zip(taught, known, strict=True))


def judge(
    coverage: Floats,
    support: Floats | None,
    usual: float,
    grounded: Flags,
    source: PreparedText,
    familiar: Flags,
) -> list[Relatedness]:
    """By document. One is `grounded` if evidence that was not fitted to it says that it is a translation.

    `support` is None for a map whose pairs are only windows. `usual` is that of the median document.
    """
    axis, documents = source.axis, source.documents
    traced, short = coverage >= MIN_COVERAGE, documents.terms < FEW_TERMS
    if support is None:
        supported, contradicted, plausible = (
            grounded & (coverage >= SURE_COVERAGE),
            np.zeros_like(short),
            grounded,
        )
    else:
        is_word = axis.words == WORD
        known = documents.means(axis.start[is_word], familiar[axis.terms].astype(float)[axis.term[is_word]])
        contradicted = (known >= WELL_INFORMED) & (documents.words >= MIN_WORDS) & (support < 0)
        needed = np.where(
            coverage >= SURE_COVERAGE,
            CONTRADICTION,
            max(MIN_WORD_SUPPORT, MIN_USUAL_SHARE * usual),
        )
        supported = grounded & (traced | short) & (support >= needed)
        plausible = (grounded & ~contradicted) | (traced & (support >= STRONG_WORD_SUPPORT))
    return list(
        map(Relatedness._make, np.column_stack([supported, traced, contradicted, short, plausible]).tolist())
    )
