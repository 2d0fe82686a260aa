"""Which of a word's forms should stand for it."""

import numpy as np

from simr.arrays import Floats, Ints, rows_of
from simr.morphology.stems import StemPairs

# A base form is common and short. Against the logarithm of its count, what a letter more costs,
# and what it gains if its affixes mark the commoner form of other words too.
LETTER_COST, AFFIX_WEIGHT = 0.25, 3.0
# Imagined pairs in which neither of two affixes is the commoner.
EVEN_PAIRS = 2


def base_forms(pool: Ints, pairs: StemPairs, spellings: list[str], uses: Ints, standing: Ints) -> Ints:
    """For each word, its pool's member of the highest standing; of equals, the likeliest base form."""
    letters = np.fromiter(map(len, spellings), np.int64, len(spellings))
    commonness = np.log(np.maximum(uses, 1))
    merit = commonness - LETTER_COST * letters + AFFIX_WEIGHT * _affix_lead(pool, pairs, commonness)
    best_first = np.lexsort((-merit, -standing))
    pools, firsts = np.unique(pool[best_first], return_index=True)
    return best_first[firsts][np.searchsorted(pools, pool)]


def _affix_lead(pool: Ints, pairs: StemPairs, commonness: Floats) -> Floats:
    """By how much forms with each word's affixes are commoner than those with its fellows', in all pools."""
    together = pool[pairs.first.word] == pool[pairs.second.word]
    first, second = rows_of(pairs.first, together), rows_of(pairs.second, together)
    word, fellow = np.concatenate([first.word, second.word]), np.concatenate([second.word, first.word])
    a, b = (np.column_stack([cuts.prefix, cuts.suffix]) for cuts in (first, second))
    affixes = np.block([[a, b], [b, a]])
    _, affix = np.unique(affixes, axis=0, return_inverse=True)
    lead = np.bincount(affix, commonness[word] - commonness[fellow]) / (np.bincount(affix) + EVEN_PAIRS)
    return np.bincount(word, lead[affix], len(pool)) / np.maximum(np.bincount(word, minlength=len(pool)), 1)
