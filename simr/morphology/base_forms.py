"""Which of a word's forms should stand for it: a short, common one that can open a sentence.

One word's counts are few, so each form is also judged by how its affixes fare in all other words.
"""

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, rows_of
from simr.morphology.stems import StemPairs

# Against the logarithm of a form's count: what a letter more costs, and what it gains
# if its affixes mark the commoner form of other words, and the one that opens sentences.
LETTER_COST, LEAD_WEIGHT, OPENING_WEIGHT = 0.2, 3.0, 2.0
# Imagined pairs in which neither of two affixes is the commoner.
EVEN_PAIRS = 2


class Usage(NamedTuple):
    """Per word: its uses, those of them that open a sentence, and its standing as a headword."""

    uses: Ints
    opening: Ints
    standing: Ints


def base_forms(pool: Ints, pairs: StemPairs, spellings: list[str], usage: Usage) -> Ints:
    """For each word, its pool's member of the highest standing; of equals, the likeliest base form."""
    letters = np.fromiter(map(len, spellings), np.int64, len(spellings))
    commonness = np.log(np.maximum(usage.uses, 1))
    merit = commonness - LETTER_COST * letters + _merit_of_affixes(pool, pairs, usage, commonness)
    best_first = np.lexsort((-merit, -usage.standing))
    pools, firsts = np.unique(pool[best_first], return_index=True)
    return best_first[firsts][np.searchsorted(pools, pool)]


def _merit_of_affixes(pool: Ints, pairs: StemPairs, usage: Usage, commonness: Floats) -> Floats:
    """Per word, the mean over its fellows of how forms that differ from theirs in the same way fare."""
    together = pool[pairs.first.word] == pool[pairs.second.word]
    first, second = rows_of(pairs.first, together), rows_of(pairs.second, together)
    word, fellow = np.concatenate([first.word, second.word]), np.concatenate([second.word, first.word])
    a, b = (np.column_stack([cuts.prefix, cuts.suffix]) for cuts in (first, second))
    _, way = np.unique(np.block([[a, b], [b, a]]), axis=0, return_inverse=True)

    lead = np.bincount(way, commonness[word] - commonness[fellow]) / (np.bincount(way) + EVEN_PAIRS)
    # By the root of its uses, a very common word does not speak for all.
    weight = np.sqrt(np.maximum(usage.uses[word], 1))
    expected = np.bincount(way, weight) * usage.opening.sum() / max(usage.uses.sum(), 1)
    opening = np.log((np.bincount(way, usage.opening[word] / weight) + 1) / (expected + 1))
    merit = LEAD_WEIGHT * lead + OPENING_WEIGHT * opening
    return np.bincount(word, merit[way], len(pool)) / np.maximum(np.bincount(word, minlength=len(pool)), 1)
