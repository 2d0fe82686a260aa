"""Compare, pair, learn from the pairs, and compare again. Then keep the pairs that others confirm."""

from __future__ import annotations

from math import log
from typing import NamedTuple

import numpy as np

from bootstrap.pairing.candidates import find_candidates, presence
from bootstrap.pairing.collection import Collection
from bootstrap.pairing.comparison import Comparison, Index, compare
from bootstrap.pairing.learning import Lexicon, first_lexicon, learn
from lexicons.priors import Priors
from simr.arrays import Ints
from simr.bitext import Sides

# The log odds from which a pair is likely, and may teach. A wrong one does little harm there.
LIKELY = 1.0
# So much of one text or the other must follow its partner. Reports of one event share quotations.
MIN_SHARE = 0.65
# The log odds from which a pair is sure, and what each block adds to that, since accidents add up in
# a long text. Lower finds shorter and freer translations, and pairs more that only share a topic.
SURE, SURE_PER_BLOCK = 7.0, 0.1
# The weight of the prior odds against a pair. Above 1, because words are not independent evidence.
PRIOR_WEIGHT = 1.5
# Rounds end when no more than this share of the pairs is new.
SETTLED, MAX_ROUNDS = 0.01, 10
# The pairs are confirmed in so many groups, each by the others. More teach better, and take longer.
FOLDS = 8


class Candidate(NamedTuple):
    """Two documents, and each one's comparison with the other."""

    source: int
    target: int
    comparisons: Sides[Comparison]

    @property
    def evidence(self) -> float:
        return sum(comparison.evidence for comparison in self.comparisons) / 2

    def is_likely(self) -> bool:
        share = max(comparison.share for comparison in self.comparisons)
        return self.evidence >= LIKELY and share >= MIN_SHARE

    def is_sure(self, doubt: float) -> bool:
        blocks = min(len(comparison.opposite) for comparison in self.comparisons)
        return self.is_likely() and self.evidence >= SURE + SURE_PER_BLOCK * blocks + doubt


class Folders:
    """Two folders, indexed for finding and comparing their documents."""

    def __init__(self, source: Collection, target: Collection, priors: Priors) -> None:
        self._documents = source.documents, target.documents
        self._indexes = Index.of(source), Index.of(target)
        self._terms = presence(source.documents, source.size), presence(target.documents, target.size)
        self._first_lexicon = first_lexicon(priors, source, target)

    def compare(self, source: int, target: int, lexicon: Lexicon) -> Candidate:
        x, y = self._indexes
        forward = compare(x, source, y, target, lexicon.forward)
        return Candidate(source, target, (forward, compare(y, target, x, source, lexicon.backward)))

    def likely_pairs(self, earlier: list[Candidate]) -> list[Candidate]:
        """One round, taught by the pairs of the round before."""
        lexicon, sure = self.taught_by(earlier), self.sure_pairs(earlier)
        sources, targets = (np.arange(len(documents)) for documents in self._documents)
        found = self._candidates(sources, targets, lexicon)
        # Among the documents that are left, a partner stands out that others hid.
        if 0 < len(sure) < min(len(sources), len(targets)):
            sources = np.delete(sources, [pair.source for pair in sure])
            targets = np.delete(targets, [pair.target for pair in sure])
            found |= self._candidates(sources, targets, lexicon)
        compared = (self.compare(source, target, lexicon) for source, target in sorted(found))
        return _best_first(list(filter(Candidate.is_likely, compared)))

    def sure_pairs(self, pairs: list[Candidate]) -> list[Candidate]:
        """The fewer documents have a partner, the likelier a good match is the best of many accidents."""
        paired = sum(pair.is_sure(doubt=0) for pair in pairs)
        sources, targets = (len(documents) - paired + 1 for documents in self._documents)
        doubt = PRIOR_WEIGHT * max(log(sources * targets / (paired + 1)), 0)
        return [pair for pair in pairs if pair.is_sure(doubt)]

    def taught_by(self, pairs: list[Candidate]) -> Lexicon:
        x, y = self._documents
        windows = [pair.comparisons[0].windows(x[pair.source], y[pair.target]) for pair in pairs]
        return learn(windows, self._first_lexicon) if any(windows) else self._first_lexicon

    def _candidates(self, sources: Ints, targets: Ints, lexicon: Lexicon) -> set[tuple[int, int]]:
        x, y = self._terms[0][sources], self._terms[1][targets]
        found = find_candidates(x, y, lexicon.forward)
        found += [(source, target) for target, source in find_candidates(y, x, lexicon.backward)]
        return {(int(sources[source]), int(targets[target])) for source, target in found}


def find_pairs(source: Collection, target: Collection, priors: Priors) -> list[tuple[int, int]]:
    """Every round pairs all documents afresh, so that an early mistake does not last."""
    folders = Folders(source, target, priors)
    pairs: list[Candidate] = []
    seen: set[tuple[int, int]] = set()
    for _ in range(MAX_ROUNDS):
        pairs = folders.likely_pairs(pairs)
        new = {(pair.source, pair.target) for pair in pairs} - seen
        if len(new) <= SETTLED * len(pairs):
            break
        seen |= new
    return [(pair.source, pair.target) for pair in _confirmed(folders, pairs)]


def _confirmed(folders: Folders, pairs: list[Candidate]) -> list[Candidate]:
    """The pairs that are sure by a lexicon in which they had no part."""
    teachers, judged = folders.sure_pairs(pairs), []
    for fold in range(min(FOLDS, len(pairs))):
        held_out = {pair.source: pair.target for pair in pairs[fold::FOLDS]}
        lexicon = folders.taught_by([pair for pair in teachers if pair.source not in held_out])
        judged += [folders.compare(source, target, lexicon) for source, target in held_out.items()]
    return folders.sure_pairs(judged)


def _best_first(candidates: list[Candidate]) -> list[Candidate]:
    """Competitive linking, of documents."""
    by_source: dict[int, Candidate] = {}
    taken = set()
    for candidate in sorted(candidates, key=lambda candidate: -candidate.evidence):
        if candidate.source not in by_source and candidate.target not in taken:
            by_source[candidate.source] = candidate
            taken.add(candidate.target)
    return list(by_source.values())
