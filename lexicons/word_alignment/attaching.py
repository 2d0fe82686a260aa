"""Links for the words that the other language lacks, such as English articles opposite Russian.

People who link words put such a word with the one that it belongs to. The text shows which that is:
an article often opens a clause and never closes one, and a particle the reverse.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.word_alignment.inference import WordLinks
from simr.arrays import Flags, Ints
from simr.axes.axis import Axis
from simr.axes.tokens import LINE_BREAK
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Sides
from simr.languages.scripts import is_letter
from simr.tally import Tally

# A word is lacking if it makes up this share of the text, and less than this share of its uses are linked.
MIN_TEXT_SHARE, MAX_LINKED_SHARE = 0.002, 0.3
# It belongs to the next word if it opens clauses so many times as often as it closes them, and conversely.
MIN_BIAS = 3.0


class Places(NamedTuple):
    """By headword: its uses, and those that are linked, that follow a sign, and that precede one."""

    uses: Tally
    linked: Tally
    opening: Tally
    closing: Tally


class Attaching(NamedTuple):
    """Per spelling: its headword, whether it is a word, and the `step` of 1, -1 or 0 to its host."""

    headword: Ints
    is_word: Flags
    step: Ints

    @classmethod
    def of(cls, vocabulary: Vocabulary) -> Attaching:
        is_word = np.array([is_letter(form[0]) for form in vocabulary.forms])
        return cls(vocabulary.headword, is_word, np.zeros(len(is_word), np.int64))

    def places(self, axis: Axis, linked: Ints) -> Places:
        headword, is_joined = self.headword[axis.form], self._joins(axis)
        chosen = (
            headword,
            headword[np.unique(linked)],
            headword[~np.roll(is_joined, 1)],
            headword[~is_joined],
        )
        return Places(*map(Tally.of, chosen))

    def taught(self, places: Places) -> Attaching:
        uses, linked, opening, closing = (tally.at(self.headword) for tally in places)
        is_lacking = (uses >= MIN_TEXT_SHARE * places.uses.amounts.sum()) & (linked < MAX_LINKED_SHARE * uses)
        bias = (opening + 0.5) / (closing + 0.5)
        return self._replace(step=np.select([~is_lacking, bias > MIN_BIAS, bias < 1 / MIN_BIAS], [0, 1, -1]))

    def attached(self, axis: Axis, own: Ints, other: Ints) -> Sides[Ints]:
        """Given the words of each link on this side and the other, the same for the further links."""
        partner, step = np.full(len(axis.form), -1), self.step[axis.form]
        partner[own] = other
        words = np.flatnonzero((step != 0) & (partner < 0))
        words = words[self._joins(axis)[words - (step[words] < 0)]]
        host = words + step[words]
        has_host = (partner[host] >= 0) & (step[host] == 0)
        return words[has_host], partner[host[has_host]]

    def _joins(self, axis: Axis) -> Flags:
        """Which words are followed by another in the same line."""
        is_word = self.is_word[axis.form]
        return is_word & np.append(is_word[1:], False) & (axis.spacing < LINE_BREAK)


def with_attached(links: WordLinks, axes: Sides[Axis], attaching: Sides[Attaching]) -> WordLinks:
    """The likely links, and those of the lacking words as if they were certain."""
    links = links.likely()
    source_words, their_targets = attaching[0].attached(axes[0], links.source, links.target)
    target_words, their_sources = attaching[1].attached(axes[1], links.target, links.source)
    source = np.concatenate([links.source, source_words, their_sources])
    target = np.concatenate([links.target, their_targets, target_words])
    return WordLinks(source, target, *np.ones((2, len(source))))
