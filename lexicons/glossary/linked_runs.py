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
from lexicons.word_alignment.sentences import in_words, word_spans
from simr.arrays import Flags, Floats, Ints, blocks_of, rows_of
from simr.axes.axis import WORD, Axis
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.cores import both, in_parallel
from simr.tally import Tally, find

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
        sentences = in_words(*axes, windows)
        runs = both(
            lambda: find_runs(axes[0], wordings[0], sentences.source, _phrases(axes[0], given.source)),
            lambda: find_runs(axes[1], wordings[1], sentences.target, _phrases(axes[1], given.target)),
        )
        is_content = wordings[0].is_content[axes[0].form], wordings[1].is_content[axes[1].form]
        return cls(runs, find_matches(runs, links, is_content), _meetings(axes, runs, windows, given))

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
        source, target = both(lambda: Tally.of(self.runs[0].digest), lambda: Tally.of(self.runs[1].digest))
        return RunCounts(source, target, Tally.of(self.digests()))

    def settled(self, corpus: RunCounts) -> LinkedRuns:
        """Only the matches that win by the `corpus`'s counts, and the runs that had the chance to."""
        found = self._chosen(corpus)
        (source, x), (target, y) = map(_worth_counting, self.runs, found[:2], corpus[:2])
        kept = LinkedRuns((source, target), found._replace(source=x, target=y), Matches.blank(0))
        may_be_listed = kept._may_be_listed(corpus, len(x) - len(self.given.group))
        return kept._replace(matches=rows_of(kept.matches, may_be_listed))

    def _chosen(self, corpus: RunCounts) -> Matches:
        """The winners, and after them the given pairs wherever they meet."""
        won = self._replace(matches=winners(self.matches, self.runs, self._strengths(corpus)))
        others = rows_of(won.matches, find(np.array(sorted(self.given_pairs())), won.digests()) < 0)
        return Matches._make(map(np.concatenate, zip(others, self.given, strict=True)))

    def _strengths(self, corpus: RunCounts) -> Floats:
        def of_block(rows: slice) -> Floats:
            matches = rows_of(self.matches, rows)
            source, target = self.runs[0].digest[matches.source], self.runs[1].digest[matches.target]
            links = corpus.pairs.at(pair_digests(source, target))
            return association(links, corpus.source.at(source), corpus.target.at(target))

        return np.concatenate(in_parallel(of_block, blocks_of(len(self.matches.group))))

    def _may_be_listed(self, corpus: RunCounts, first_given: int) -> Flags:
        """Most matches of several words are too rare ever to be terms. Dropping them now saves much time."""
        (source, target), (x, y, *_) = self.runs, self.matches
        is_kept = (source.lengths[x] + target.lengths[y] <= 3) | source.has_capital[x] | target.has_capital[y]
        is_kept[first_given:] = True
        others = self._replace(matches=rows_of(self.matches, ~is_kept))
        is_kept[~is_kept] = corpus.pairs.at(others.digests()) >= TERM_CONTEXTS
        return is_kept


def pair_digests(source: Ints, target: Ints) -> Ints:
    return source * _MIXER + target


def _meetings(axes: Sides[Axis], runs: Sides[Runs], windows: Boxes, given: Associations) -> Matches:
    """The places where a given pair occurs."""
    if not len(given.source):
        return Matches.blank(0)
    links = link(*axes, windows, given)
    links = rows_of(links, (axes[0].words[links.source] >= WORD) & (axes[1].words[links.target] >= WORD))
    sides = zip(axes, (links.source, links.target), strict=True)
    met = in_words(*axes, Boxes(*(np.column_stack([axis.start[at], axis.end[at]]) for axis, at in sides)))
    x, y = runs[0].places_of(met.source), runs[1].places_of(met.target)
    return rows_of(Matches(x, y, link_keys(*axes, links), np.zeros(len(x), dtype=bool)), (x >= 0) & (y >= 0))


def _phrases(axis: Axis, terms: Ints) -> Ints:
    """The (start, stop) words of every occurrence of some terms."""
    tokens = np.flatnonzero(np.isin(axis.terms, terms)[axis.term] & (axis.words >= WORD))
    start = np.searchsorted(word_spans(axis)[0], axis.start[tokens])
    return np.column_stack([start, start + axis.words[tokens]])


def _worth_counting(runs: Runs, linked: Ints, repeated: Tally) -> tuple[Runs, Ints]:
    """The `linked` runs and their places, among the `repeated` ones that had the chance to link.

    A run had none inside a longer one which took the link, like the "South" of "South Korea".
    """
    is_kept = np.zeros(len(runs.start), dtype=bool)
    is_kept[linked] = True
    # For each word, the farthest end of a longer linked run that begins there or before.
    reach, longer = np.zeros(runs.stop.max(initial=0), np.int32), np.flatnonzero(is_kept & (runs.lengths > 1))
    np.maximum.at(reach, runs.start[longer], runs.stop[longer])
    np.maximum.accumulate(reach, out=reach)
    for rows in blocks_of(len(is_kept)):
        start, stop, digest, _ = rows_of(runs, rows)
        is_kept[rows] |= (reach[start] < stop) & (find(repeated.keys, digest) >= 0)
    return rows_of(runs, is_kept), np.cumsum(is_kept, dtype=np.int32)[linked] - 1
