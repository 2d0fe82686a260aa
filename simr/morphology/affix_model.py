"""The odds that two spellings with one stem are one word, by what stands around the stem.

A logistic model with a weight for each affix. It has no labels but the translation: an affix gains
weight where the words that differ by it agree in meaning, and then vouches for words too rare to show that.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from simr.arrays import Flags, Floats
from simr.morphology.stems import StemPairs

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Pairs whose translation says less than this, in log-odds, teach nothing. None says more than the second.
MIN_AGREEMENT, MAX_AGREEMENT = 0.5, 5.0
# Even forms of one word face different translations in this share of cases.
SENSES_DIFFER = 0.1
# How firmly an affix's weight is held at 0. Lower trusts an affix after fewer pairs.
AFFIX_DOUBT = 0.3
# An affix of fewer words has no weight, or a pair would vouch for itself.
MIN_USERS = 10
# The log-odds that a pair gains if a profile lists its affixes.
LISTED_AFFIX = 1.5
# The information of an ordinary stem, in nats: about four letters.
USUAL_STEM = 12.0
# These bound the time that fitting takes.
MAX_PAIRS, MAX_STEPS = 60_000, 40


def spelling_odds(pairs: StemPairs, agreement: Floats, listed: Flags) -> Floats:
    """Each pair's log-odds of being one word. `listed` marks those whose affixes a profile lists."""
    from scipy.optimize import minimize
    from scipy.sparse import hstack

    shapes, expected = _shapes(pairs)
    features = hstack([shapes, _affixes(pairs)], format="csr")
    start = np.pad(expected, (0, features.shape[1] - len(expected)))
    doubt = np.where(np.arange(len(start)) < len(expected), 1.0, AFFIX_DOUBT)

    telling = np.flatnonzero(np.abs(agreement) >= MIN_AGREEMENT)
    telling = telling[:: len(telling) // MAX_PAIRS + 1]
    seen, bonus = features[telling], LISTED_AFFIX * listed[telling]
    said = np.exp(np.clip(agreement[telling], -MAX_AGREEMENT, MAX_AGREEMENT))
    ratio = SENSES_DIFFER + (1 - SENSES_DIFFER) * said

    def cost(weights: Floats) -> tuple[float, Floats]:
        prior = 1 / (1 + np.exp(-np.clip(seen @ weights + bonus, -30, 30)))
        likelihood = prior * ratio + 1 - prior
        pull = doubt * (weights - start)
        value = (pull * (weights - start)).sum() / 2 - np.log(likelihood).sum()
        return value, pull - (prior * ratio / likelihood - prior) @ seen

    fitted = minimize(cost, start, jac=True, method="L-BFGS-B", options={"maxiter": MAX_STEPS}).x
    return features @ fitted + LISTED_AFFIX * listed


def _shapes(pairs: StemPairs) -> tuple[csr_array, Floats]:
    """What can be said of a pair in any language, and the weights to expect before the text speaks."""
    from scipy.sparse import csr_array

    first, second, information = pairs
    prefixes = np.sign(first.prefix_size) + np.sign(second.prefix_size)
    suffixes = np.sign(first.suffix_size) + np.sign(second.suffix_size)
    weighted: list[tuple[float, Floats | Flags]] = [
        (-2.0, np.ones(len(information))),
        (1.0, 3 * np.log(np.maximum(information, 1) / USUAL_STEM)),
        (-1.0, (first.prefix_size + second.prefix_size) / 3),
        (-0.5, (first.suffix_size + second.suffix_size) / 3),
        (0.0, prefixes == 1),
        (-1.0, prefixes == 2),
        (0.0, suffixes == 1),
        (-1.0, suffixes == 2),
        (-1.0, (prefixes > 0) & (suffixes > 0)),
    ]
    weights, columns = zip(*weighted, strict=True)
    return csr_array(np.column_stack(columns)), np.array(weights)


def _affixes(pairs: StemPairs) -> csr_array:
    """A column for each prefix and each suffix."""
    from scipy.sparse import csr_array, hstack

    first, second, _ = pairs
    columns = []
    for affixes in ((first.prefix, second.prefix), (first.suffix, second.suffix)):
        hashes = np.column_stack(affixes)
        words = np.column_stack([first.word, second.word])
        _, once = np.unique(hashes + words, return_index=True)
        distinct, users = np.unique(hashes.ravel()[once], return_counts=True)
        pair, _ = present = np.nonzero(np.isin(hashes, distinct[users >= MIN_USERS]) & (hashes != 0))
        distinct, affix = np.unique(hashes[present], return_inverse=True)
        columns.append(csr_array((np.ones(len(pair)), (pair, affix)), shape=(len(hashes), len(distinct))))
    return hstack(columns)
