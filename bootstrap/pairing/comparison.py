"""Whether one document follows another: whether its words' translations come in its order.

Texts on one topic share words too. So a word counts by how much likelier its translation is at the
expected place than anywhere in the other text, and what the other text would score backwards is taken off.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from bootstrap.pairing.collection import BLANK, Collection
from simr.arrays import Floats, Ints
from simr.bitext import Sides
from simr.kernel import kernel

# Both texts are cut into blocks of about a sentence, or into so many longer ones.
BLOCK_TOKENS, MAX_BLOCKS = 16, 400
# A translation is sought in a block and its neighbours, so a shorter text scores much the same backwards.
MIN_ORDERED_BLOCKS = 5
# A translation has up to this many times its original's tokens. Beyond that, one is taken to be incomplete.
MAX_EXPANSION = 1.6
# A word's rate by chance is that in the other text and so many tokens of its folder. More trust shared
# words over their order, which finds shorter documents and confuses more that share a topic.
FOLDER_TOKENS = 1000
# No word is surer than this to have its translation nearby.
MAX_CHANCE = 0.8
# From block to block, the chances that the other text stands still (or runs ahead), that the two part,
# and that they meet again.
DRIFT, PARTING, MEETING = 0.1, 0.01, 0.1
# Keeps one block's odds within floating point.
MAX_LOG_ODDS = 50.0


class Occurrences(NamedTuple):
    """A text's tokens, sorted by term and then by position."""

    term: Ints
    position: Ints


class Index(NamedTuple):
    """A folder's documents, and each term's share of their tokens."""

    documents: list[Occurrences]
    rate: Floats

    @classmethod
    def of(cls, collection: Collection) -> Index:
        counts = collection.counts()
        documents = [
            Occurrences(np.sort(tokens), np.argsort(tokens, kind="stable").astype(np.int32))
            for tokens in collection.documents
        ]
        return cls(documents, counts / max(counts.sum(), 1))


class Comparison(NamedTuple):
    """The log odds that a text follows another, and for each of its blocks the `opposite` one, or -1."""

    evidence: float
    opposite: Ints
    other_blocks: int

    @property
    def share(self) -> float:
        """How much of the text follows the other."""
        return np.count_nonzero(self.opposite >= 0) / len(self.opposite)

    def windows(self, tokens: Ints, other_tokens: Ints) -> list[Sides[Ints]]:
        """Each block that follows the other text, with the opposite one and half of its neighbours."""
        size, other_size = len(tokens) / len(self.opposite), len(other_tokens) / self.other_blocks
        return [
            (
                tokens[round(block * size) : round((block + 1) * size)],
                other_tokens[round(max(at - 0.5, 0) * other_size) : round((at + 1.5) * other_size)],
            )
            for block, at in enumerate(self.opposite.tolist())
            if at >= 0
        ]


def compare(texts: Index, text: int, others: Index, other: int, lexicon: csr_array) -> Comparison:
    """`lexicon` holds the chance that a term of the text is translated by a term of the other."""
    here, there = texts.documents[text], others.documents[other]
    blocks, other_blocks = _block_counts(len(here.term), len(there.term))
    log_odds = np.zeros((blocks, other_blocks))
    _add_log_odds(here, there, others.rate, (lexicon.indptr, lexicon.indices, lexicon.data), log_odds)
    odds = np.exp(log_odds.clip(-MAX_LOG_ODDS, MAX_LOG_ODDS))
    evidence, together, apart = _follow(odds)
    _, together_after, apart_after = _follow(odds[::-1, ::-1].copy())
    backwards, _, _ = _follow(odds[:, ::-1].copy())
    # Both passes hold a state's prior chance, which must count once.
    posterior = together * odds * together_after[::-1, ::-1] * other_blocks * PARTING / MEETING
    follows = posterior.sum(axis=1) > apart * apart_after[::-1]
    accident = max(backwards, 0) if blocks >= MIN_ORDERED_BLOCKS else 0
    return Comparison(evidence - accident, np.where(follows, posterior.argmax(axis=1), -1), other_blocks)


def _block_counts(length: int, other_length: int) -> tuple[int, int]:
    """Into how many blocks to cut two texts, so that a block's translation is about a block."""
    stretch = min(max(other_length / length, 1 / MAX_EXPANSION), MAX_EXPANSION) ** 0.5
    scaled, other_scaled = length * stretch, other_length / stretch
    size = max(BLOCK_TOKENS, scaled / MAX_BLOCKS, other_scaled / MAX_BLOCKS)
    return max(round(scaled / size), 1), max(round(other_scaled / size), 1)


@kernel
def _add_log_odds(
    text: Occurrences, other: Occurrences, rate: Floats, lexicon: tuple[Ints, Ints, Floats], log_odds: Floats
) -> None:
    """For each block of the text against each of the other, add up its words. A word counts once a block."""
    offsets, translations, chances = lexicon
    blocks, other_blocks = log_odds.shape
    gain = np.zeros(other_blocks)
    last_term, last_block = BLANK, 0
    for token, term in enumerate(text.term):
        if term == BLANK or offsets[term] == offsets[term + 1]:
            continue
        block = text.position[token] * blocks // len(text.term)
        if term != last_term:
            entries = slice(offsets[term], offsets[term + 1])
            _weigh_word(translations[entries], chances[entries], other, rate, gain)
        if term != last_term or block != last_block:
            for at in range(other_blocks):
                log_odds[block, at] += gain[at]
        last_term, last_block = term, block


@kernel
def _weigh_word(translations: Ints, chances: Floats, other: Occurrences, rate: Floats, gain: Floats) -> None:
    """Set `gain` to one word's log odds opposite each block of the other text."""
    length, blocks = len(other.term), len(gain)
    total = chances.sum()
    scale = min(MAX_CHANCE / total, 1.0)
    gain[:] = 0
    for entry, translation in enumerate(translations):
        first, stop = np.searchsorted(other.term, translation), np.searchsorted(other.term, translation + 1)
        usual_rate = (stop - first + FOLDER_TOKENS * rate[translation]) / (length + FOLDER_TOKENS)
        lift = scale * chances[entry] / (usual_rate * length / blocks)
        for position in other.position[first:stop]:
            block = position * blocks // length
            gain[max(block - 1, 0)] += lift / 4
            gain[block] += lift / 2
            gain[min(block + 1, blocks - 1)] += lift / 4
    untranslated = 1 - scale * total
    missed = np.log(untranslated)
    for block in range(blocks):
        gain[block] = np.log(untranslated + gain[block]) if gain[block] else missed


@kernel
def _follow(odds: Floats) -> tuple[float, Floats, Floats]:
    """The forward pass of a hidden Markov model, in which a block is opposite one of the other text or apart.

    Returns the log odds of the whole, and each block's chances of either from the blocks before it.
    """
    blocks, other_blocks = odds.shape
    together, apart = np.zeros((blocks + 1, other_blocks + 2)), np.zeros(blocks + 1)
    together[0, :other_blocks], apart[0] = MEETING / other_blocks, MEETING
    together[0, 0] += 1 - 2 * MEETING
    evidence = 0.0
    for block in range(blocks):
        total = apart[block]
        for at in range(other_blocks):
            total += together[block, at] * odds[block, at]
        evidence += np.log(total)
        was_apart = apart[block] / total
        apart[block + 1] = was_apart * (1 - MEETING) + (1 - was_apart) * PARTING
        for at in range(other_blocks):
            goes_on = together[block, at] * odds[block, at] / total * (1 - PARTING)
            together[block + 1, at] += goes_on * DRIFT + was_apart * MEETING / other_blocks
            together[block + 1, at + 1] += goes_on * (1 - 2 * DRIFT)
            together[block + 1, at + 2] += goes_on * DRIFT
        # What runs past the other text's end is apart from it.
        apart[block + 1] += together[block + 1, other_blocks:].sum()
    return evidence, together[:blocks, :other_blocks], apart[:blocks]
