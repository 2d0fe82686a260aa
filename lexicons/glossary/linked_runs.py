"""One document's runs that were found translating each other."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.cooccurrence import Associations
from lexicons.entry import association
from lexicons.glossary.matches import Matches, find_matches, winners
from lexicons.glossary.runs import TERM_CONTEXTS, Runs, find_runs
from lexicons.glossary.wording import Wording
from lexicons.link_counts import link_keys
from lexicons.linking import link
from lexicons.word_alignment.inference import WordLinks
from lexicons.word_alignment.sentences import in_words
from simr.arrays import Flags, Ints, ranges, rows_of
from simr.axes.axis import WORD, Axis
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.tally import Tally

_MIXER = 0x2545F4914F6CDD1D


class RunCounts(NamedTuple):
    """By digest: how often each run occurs, and each pair of runs is matched."""

    source: Tally
    target: Tally
    pairs: Tally


class LinkedRuns(NamedTuple):
    """All runs of both texts, the `matches` among them, and the places where `given` terms face each other.

    The group of one of those is the key of its two terms.
    """

    runs: Sides[Runs]
    matches: Matches
    given: Matches

    @classmethod
    def of(
        cls,
        axes: Sides[Axis],
        wordings: Sides[Wording],
        windows: Boxes,
        links: WordLinks,
        given: Associations,
    ) -> LinkedRuns:
        """`given` are a lexicon's pairs of terms. They count wherever they meet, whatever their shape."""
        sentences, (met, keys) = in_words(*axes, windows), _meetings(axes, windows, given)
        source, target = (
            find_runs(axes[side], wordings[side], sentences[side], _phrases(axes, side, given))
            for side in (0, 1)
        )
        is_content = wordings[0].is_content[axes[0].form], wordings[1].is_content[axes[1].form]
        places = source.places_of(met.source), target.places_of(met.target)
        is_inside = (places[0] >= 0) & (places[1] >= 0)
        return cls(
            (source, target),
            find_matches((source, target), links, is_content),
            rows_of(Matches(*places, keys, np.zeros(len(keys), dtype=bool)), is_inside),
        )

    def digests(self) -> Ints:
        """Each match's, from those of its runs."""
        return pair_digests(
            self.runs[0].digest[self.matches.source], self.runs[1].digest[self.matches.target]
        )

    def given_pairs(self) -> dict[int, int]:
        """The key of each given pair that occurs here, by its digest."""
        digests = self._replace(matches=self.given).digests()
        return dict(zip(digests.tolist(), self.given.group.tolist(), strict=True))

    def counts(self) -> RunCounts:
        return RunCounts(
            Tally.of(self.runs[0].digest), Tally.of(self.runs[1].digest), Tally.of(self.digests())
        )

    def settled(self, corpus: RunCounts) -> LinkedRuns:
        """Only the matches that win by the `corpus`'s counts, and the runs that had the chance to."""
        sides = zip(
            (corpus.source, corpus.target), self.runs, (self.matches.source, self.matches.target), strict=True
        )
        counts = (tally.at(runs.digest)[places] for tally, runs, places in sides)
        strength = association(corpus.pairs.at(self.digests()), *counts)
        won = self._replace(matches=winners(self.matches, self.runs, strength))
        others = rows_of(won.matches, ~np.isin(won.digests(), list(self.given_pairs())))
        found = Matches._make(map(np.concatenate, zip(others, self.given, strict=True)))
        is_free = _not_absorbed(self.runs[0], found.source), _not_absorbed(self.runs[1], found.target)
        found = rows_of(found, self._replace(matches=found)._may_be_listed(corpus, len(others.source)))
        places = np.cumsum(is_free[0])[found.source] - 1, np.cumsum(is_free[1])[found.target] - 1
        return LinkedRuns(
            (rows_of(self.runs[0], is_free[0]), rows_of(self.runs[1], is_free[1])),
            found._replace(source=places[0], target=places[1]),
            rows_of(self.given, slice(0)),
        )

    def linked(self, side: int) -> Runs:
        """One side's run of each match."""
        return rows_of(self.runs[side], (self.matches.source, self.matches.target)[side])

    def _may_be_listed(self, corpus: RunCounts, first_given: int) -> Flags:
        """Most matches of several words are too rare ever to be terms. Dropping them now saves much time."""
        source, target = self.linked(0), self.linked(1)
        may_be_rare = (source.lengths + target.lengths <= 3) | source.has_capital | target.has_capital
        may_be_rare[first_given:] = True
        return may_be_rare | (corpus.pairs.at(self.digests()) >= TERM_CONTEXTS)


def pair_digests(source: Ints, target: Ints) -> Ints:
    return source * _MIXER + target


def _meetings(axes: Sides[Axis], windows: Boxes, given: Associations) -> tuple[Boxes, Ints]:
    """The words of each place where a given pair occurs, and the key of its two terms."""
    links = link(*axes, windows if len(given.source) else Boxes.none(), given)
    links = rows_of(links, (axes[0].words[links.source] >= WORD) & (axes[1].words[links.target] >= WORD))
    sides = zip(axes, (links.source, links.target), strict=True)
    met = in_words(*axes, Boxes(*(np.column_stack([axis.start[at], axis.end[at]]) for axis, at in sides)))
    return met, link_keys(*axes, links)


def _phrases(axes: Sides[Axis], side: int, given: Associations) -> Ints:
    """The (start, stop) words of every occurrence of one side of the given pairs."""
    axis = axes[side]
    tokens = np.flatnonzero(np.isin(axis.terms, given[side])[axis.term] & (axis.words >= WORD))
    start = np.searchsorted(axis.start[axis.words == WORD], axis.start[tokens])
    return np.column_stack([start, start + axis.words[tokens]])


def _not_absorbed(runs: Runs, linked: Ints) -> Flags:
    """False for the runs that lie in a longer one which took the link: the "South" of "South Korea"."""
    reach, sizes = np.zeros(runs.stop.max(initial=0), np.int32), runs.lengths[linked]
    np.maximum.at(reach, ranges(runs.start[linked], sizes), np.repeat(runs.stop[linked], sizes))
    is_free = reach[runs.start] < runs.stop
    is_free[linked] = True
    return is_free
