"""From link counts to the learned lexicon, and from that to the next round's matching predicate."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.cooccurrence import Associations
from lexicons.entry import Entry, association, is_strong
from lexicons.link_counts import LinkCounts
from lexicons.priors import ORIGINS, Priors
from simr.arrays import Flags, Floats, Ints, largest_by
from simr.axes.terms import Terms
from simr.matching.predicate import MatchingPredicate
from simr.tally import Tally, find, pair_keys, split_keys

# A new pair needs two links and this score, or a wrong map would confirm itself.
MIN_LINKS, MIN_SCORE = 2, 0.02
# For people, so many of a pair's links must have been clear of rivals.
MIN_CLEAR = 2
# A function word counts only as a word's commonest translation, with so many links and this
# share of its uses.
STOP_LINKS, STOP_SHARE = 5, 0.3
# How many occurrences a prior belief counts for.
PRIOR_WEIGHT = 3.0
# A pair makes points for SIMR if the geometric mean of its two probabilities reaches this.
# A new pair also needs this many links: with two, unrelated texts grow chains out of their own accidents.
MIN_RELIABILITY, RELIABLE_LINKS = 0.17, 3
# In linking, a prior belief of 1 is worth this much G².
PRIOR_STRENGTH = 25.0


class Learned(NamedTuple):
    """The selected pairs by rising key, their links and `is_term`, and every term's count on either side."""

    keys: Ints
    links: Floats
    is_term: Flags
    source_count: Floats
    target_count: Floats

    @classmethod
    def nothing(cls, source: Terms, target: Terms) -> Learned:
        return cls(
            np.zeros(0, np.int64),
            np.zeros(0),
            np.zeros(0, dtype=bool),
            np.zeros(len(source.count)),
            np.zeros(len(target.count)),
        )

    def counts(self) -> tuple[Floats, Floats, Floats]:
        """Per pair: its links, and its source and its target term's count."""
        source, target = split_keys(self.keys)
        return self.links, self.source_count[source], self.target_count[target]

    def scores(self) -> Floats:
        return association(*self.counts())

    def ranking(self) -> Ints:
        """The pairs' places, best first."""
        return np.argsort(-self.scores(), kind="stable")


def with_priors(associations: Associations, priors: Priors) -> Associations:
    """Let believed pairs link even where they occur once, and rejected ones never."""
    counted = Tally(pair_keys(associations.source, associations.target), associations.strength)
    believed = Tally(priors.keys, PRIOR_STRENGTH * np.sqrt(priors.p_target * priors.p_source))
    keys, strength = Tally.sum([counted, believed])
    allowed = ~np.isin(keys, priors.rejected)
    return Associations(*split_keys(keys[allowed]), strength[allowed])


def select(counts: LinkCounts, priors: Priors, source: Terms, target: Terms) -> Learned:
    """Keep the pairs that the links support. Nothing carries over, so a pair that loses support leaves."""
    source_count = np.bincount(*counts.source, minlength=len(source.count)).astype(float)
    target_count = np.bincount(*counts.target, minlength=len(target.count)).astype(float)
    found = Learned(*counts.links, np.zeros(0, dtype=bool), source_count, target_count)
    believed = find(priors.keys, found.keys) >= 0
    kept = ((found.links >= MIN_LINKS) | believed) & (found.scores() >= MIN_SCORE)
    found = found._replace(keys=found.keys[kept], links=found.links[kept])
    return found._replace(is_term=_is_term(found, counts.clear.at(found.keys), source, target))


def matching_predicate(priors: Priors, learned: Learned, source: Terms, target: Terms) -> MatchingPredicate:
    """Priors and links together.

    One link and one occurrence are left out of every count: the word being judged must not vouch for itself.
    """
    keys = np.union1d(priors.keys, learned.keys)
    x, y = split_keys(keys)
    links = np.maximum(Tally(learned.keys, learned.links).at(keys) - 1, 0)
    p_target, p_source = (
        (links + PRIOR_WEIGHT * Tally(priors.keys, prior).at(keys))
        / (np.maximum(count - 1, 0) + PRIOR_WEIGHT)
        for prior, count in (
            (priors.p_target, learned.source_count[x]),
            (priors.p_source, learned.target_count[y]),
        )
    )
    reliable = (p_target * p_source >= MIN_RELIABILITY**2) & ~source.is_stop[x] & ~target.is_stop[y]
    reliable &= (links + 1 >= RELIABLE_LINKS) | (find(priors.keys, keys) >= 0)
    return MatchingPredicate(x, y, p_target, p_source, reliable)


def familiar_terms(listed: Ints, learned: Learned, source: Terms) -> Flags:
    """Which source words have a translation that a lexicon lists, or that these texts attest well."""
    familiar = np.zeros(len(source.count), dtype=bool)
    attested = learned.keys[(learned.links > RELIABLE_LINKS) & is_strong(*learned.counts())]
    familiar[listed] = familiar[split_keys(attested)[0]] = True
    return familiar & source.is_word


def _is_term(learned: Learned, clear: Floats, source: Terms, target: Terms) -> Flags:
    """Which pairs are translations of words, rather than signs, copied strings, fragments or guesses."""
    x, y = split_keys(learned.keys)
    words = source.is_word[x] & target.is_word[y] & (source.twins_in(target)[x] != y)
    # Function words are everywhere, so they soak up the words that found no true partner.
    links, source_count, target_count = learned.counts()
    other_count = np.where(target.is_stop[y], source_count, target_count)
    commonest = np.where(target.is_stop[y], largest_by(x, links)[x], largest_by(y, links)[y])
    needed = np.maximum(np.maximum(STOP_SHARE * other_count, STOP_LINKS), commonest)
    soaked = (source.is_stop[x] | target.is_stop[y]) & (links < needed)
    return words & ~soaked & (clear >= np.minimum(links, MIN_CLEAR))


def listed_keys(learned: Learned, priors: Priors) -> Ints:
    """The keys of the pairs whose entries are `listed`."""
    by_user = np.isin(learned.keys, priors.keys[priors.origin >= ORIGINS.index("imported")])
    return learned.keys[by_user | (learned.is_term & is_strong(*learned.counts()))]


def entries_of(learned: Learned, priors: Priors, source: Terms, target: Terms) -> list[Entry]:
    """The lexicon as people and the store see it, in the order of `learned.ranking()`."""
    ranking = learned.ranking()
    keys = learned.keys[ranking]
    x, y = split_keys(keys)
    origin = np.append(priors.origin, 0)[find(priors.keys, keys)]
    counts = (learned.links[ranking], learned.source_count[x], learned.target_count[y])
    return list(
        map(
            Entry,
            (source.display[term] for term in x.tolist()),
            (target.display[term] for term in y.tolist()),
            *(column.astype(int).tolist() for column in counts),
            (ORIGINS[place] for place in origin.tolist()),
            learned.is_term[ranking].tolist(),
        )
    )
