"""How much the translation says that two words are one: they face the same word of the other text."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, offsets_of
from simr.kernel import helper, kernel

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# What it costs to name a word's translation, in nats. A weaker association may be an accident.
TRANSLATION_COST = 10.0
# A word's translation is sought among the words that face this share of its uses, which bounds the work,
# but not among those that are in this share of all windows.
MIN_FACING_SHARE, MAX_WINDOW_SHARE = 0.15, 0.3


def agreement(words: csr_array, others: csr_array, first: Ints, second: Ints) -> Floats:
    """The log-odds by which one translation explains two words' uses better than one for each.

    `words` and `others` are the two sides' windows-by-words matrices of ones.
    """
    if not len(first):
        return np.zeros(0)
    neighbours = words.T.tocsr() @ words
    neighbours.sort_indices()
    return Facing.of(words, others).gain(first, second, neighbours[first, second])


class Facing(NamedTuple):
    """The words that each word faces: word w's are at `offsets[w]:offsets[w + 1]`, rising.

    `together`, `uses` and `other_uses` count windows. The last word is a blank, which faces nothing.
    """

    offsets: Ints
    other: Ints
    together: Ints
    uses: Ints
    other_uses: Ints
    n_log_n: Floats

    @classmethod
    def of(cls, words: csr_array, others: csr_array) -> Facing:
        windows = words.shape[0]
        uses, other_uses = (side.sum(axis=0).astype(np.int64) for side in (words, others))
        product = words.T.tocsr() @ others
        product.sort_indices()
        word = np.repeat(np.arange(len(uses)), np.diff(product.indptr))
        kept = product.data >= MIN_FACING_SHARE * uses[word]
        kept &= other_uses[product.indices] <= MAX_WINDOW_SHARE * windows
        every_count = np.arange(windows + 1)
        return cls(
            offsets_of(np.bincount(word[kept], minlength=len(uses) + 1)),
            product.indices[kept].astype(np.int64),
            product.data[kept].astype(np.int64),
            np.append(uses, 0),
            other_uses,
            every_count * np.log(np.maximum(every_count, 1)),
        )

    def gain(self, first: Ints, second: Ints, shared: Ints) -> Floats:
        every = np.arange(len(self.uses))
        alone = self._explained(every, np.full_like(every, every[-1]), np.zeros_like(every))
        return self._explained(first, second, shared) - alone[first] - alone[second]

    def _explained(self, first: Ints, second: Ints, shared: Ints) -> Floats:
        best = _best_association(self, *(column.astype(np.int64) for column in (first, second, shared)))
        return np.logaddexp(0, best - TRANSLATION_COST)


@kernel
def _best_association(facing: Facing, first: Ints, second: Ints, shared: Ints) -> Floats:
    """For each two words taken as one, the log-likelihood ratio of their likeliest translation.

    Their `shared` windows count once, or any two words of a sentence would seem to agree.
    """
    best = np.zeros(len(first))
    beyond = len(facing.other_uses)
    for pair in range(len(first)):
        a, a_stop = facing.offsets[first[pair]], facing.offsets[first[pair] + 1]
        b, b_stop = facing.offsets[second[pair]], facing.offsets[second[pair] + 1]
        uses = facing.uses[first[pair]] + facing.uses[second[pair]] - shared[pair]
        while a < a_stop or b < b_stop:
            a_other = facing.other[a] if a < a_stop else beyond
            b_other = facing.other[b] if b < b_stop else beyond
            other, with_a, with_b = min(a_other, b_other), 0, 0
            if a_other == other:
                with_a = facing.together[a]
                a += 1
            if b_other == other:
                with_b = facing.together[b]
                b += 1
            together = with_a + with_b - min(shared[pair], with_a, with_b)
            best[pair] = max(best[pair], _ratio(together, uses, facing.other_uses[other], facing.n_log_n))
    return best


@helper
def _ratio(together: int, uses: int, other_uses: int, n_log_n: Floats) -> float:
    """Half of G², or 0 for words that avoid each other."""
    windows = len(n_log_n) - 1
    together = min(together, uses, other_uses)
    neither = windows - uses - other_uses + together
    if together * windows <= uses * other_uses or neither < 0:
        return 0.0
    cells = n_log_n[together] + n_log_n[uses - together] + n_log_n[other_uses - together] + n_log_n[neither]
    margins = n_log_n[uses] + n_log_n[windows - uses] + n_log_n[other_uses] + n_log_n[windows - other_uses]
    return cells - margins + n_log_n[windows]
