"""Pool the words that share a stem and a translation, each pool under its likeliest base form."""

from __future__ import annotations

from collections import Counter
from enum import IntEnum
from typing import TYPE_CHECKING, NamedTuple
from unicodedata import normalize

import numpy as np

from simr.arrays import Flags, Floats, Ints, largest_by, rows_of
from simr.bitext import Sides
from simr.languages.language import Affixes
from simr.morphology.affix_model import spelling_odds
from simr.morphology.agreement import agreement
from simr.morphology.base_forms import Usage, base_forms
from simr.morphology.stems import StemPairs, pairs_sharing_a_stem
from simr.tally import pair_keys, split_keys

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# Two pools join from these log-odds. Lower gathers more rare forms, and more words that only look alike.
MIN_ODDS = 0.0
# The most that a shared translation adds to them: synonyms share one too.
MAX_SUPPORT = 2.0
# Each pass joins pools whose members the pass before brought together.
PASSES = 4
# An affix is worth showing if so many words take it.
MIN_AFFIX_WORDS = 5


class Standing(IntEnum):
    """What speaks for a word as a headword. Two `LISTED` words, of a table or a person, are never pooled."""

    NONE = 0
    STORED = 1
    ACCEPTED = 2
    LISTED = 3


class Words(NamedTuple):
    """One side's folded words, their usage, and a windows-by-words matrix of ones."""

    spellings: list[str]
    usage: Usage
    windows: csr_array


class Pools(NamedTuple):
    """The place of each word's headword, and the affixes that the pools show."""

    headword: Ints
    affixes: Affixes


def pool_forms(words: Words, others: csr_array, listed: Affixes) -> Pools:
    """`others` is the windows-by-words matrix of the other side."""
    order = np.argsort(-words.usage.uses, kind="stable")
    spellings = [normalize("NFD", words.spellings[word]) for word in order.tolist()]
    windows, usage = words.windows[:, order], rows_of(words.usage, order)
    pairs = pairs_sharing_a_stem(spellings)
    first, second = pairs.first.word, pairs.second.word
    odds = spelling_odds(
        pairs, agreement(windows, others, first, second), _has_listed_affixes(pairs, spellings, listed)
    )

    pool, possible = np.arange(len(order)), odds + MAX_SUPPORT > MIN_ODDS
    for _ in range(PASSES):
        apart = possible & (pool[first] != pool[second])
        ends = np.sort([pool[first[apart]], pool[second[apart]]], axis=0)
        keys, pair = np.unique(pair_keys(*ends), return_inverse=True)
        likeliest = np.full(len(keys), -np.inf)
        np.maximum.at(likeliest, pair, odds[apart])
        left, right = split_keys(keys)
        support = agreement(pooled(windows, pool), others, left, right)
        is_listed = largest_by(pool, usage.standing) == Standing.LISTED
        pool = _joined(left, right, likeliest + np.minimum(support, MAX_SUPPORT), is_listed)[pool]

    base = base_forms(pool, pairs, spellings, usage)
    headword = np.empty_like(order)
    headword[order] = order[base]
    return Pools(headword, _common_affixes(pairs, spellings, base))


def pooled(windows: csr_array, pool: Ints) -> csr_array:
    """The windows-by-words matrix in which each word stands for its pool."""
    matrix = windows.copy()
    matrix.indices[:] = pool[matrix.indices]
    matrix.has_sorted_indices = matrix.has_canonical_format = False
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return matrix


def _has_listed_affixes(pairs: StemPairs, spellings: list[str], listed: Affixes) -> Flags:
    """Which pairs differ by nothing but affixes that a profile lists."""
    if not any(listed):
        return np.zeros(len(pairs.information), dtype=bool)
    prefixes, suffixes = ({"", *(normalize("NFD", affix) for affix in side)} for side in listed)
    first, second = (
        [prefix in prefixes and suffix in suffixes for prefix, suffix in cuts.affixes(spellings)]
        for cuts in (pairs.first, pairs.second)
    )
    return np.array(first, dtype=bool) & np.array(second, dtype=bool)


def _common_affixes(pairs: StemPairs, spellings: list[str], base: Ints) -> Affixes:
    """The affixes by which forms differ from their base form, those of the most words first."""
    first, second = pairs.first.word, pairs.second.word
    with_base = (base[first] == second) | (base[second] == first)
    users: Sides[set[tuple[str, int]]] = set(), set()
    for cuts in (rows_of(pairs.first, with_base), rows_of(pairs.second, with_base)):
        for affixes, word in zip(cuts.affixes(spellings), base[cuts.word].tolist(), strict=True):
            for side, affix in enumerate(affixes):
                users[side].add((normalize("NFC", affix), word))
    counts = (Counter(affix for affix, _ in sorted(side) if affix).most_common() for side in users)
    return Affixes(*(tuple(affix for affix, words in side if words >= MIN_AFFIX_WORDS) for side in counts))


def _joined(left: Ints, right: Ints, odds: Floats, is_listed: Flags) -> Ints:
    """Where each pool goes: the rarer of two joins the other, likeliest first, and none moves twice."""
    best_first = np.argsort(-odds, kind="stable")[: np.count_nonzero(odds > MIN_ODDS)]
    destination = np.arange(len(is_listed))
    moved, grown = set(), set()
    for stays, goes in zip(left[best_first].tolist(), right[best_first].tolist(), strict=True):
        if stays in moved or goes in moved or goes in grown or (is_listed[stays] and is_listed[goes]):
            continue
        destination[goes] = stays
        is_listed[stays] |= is_listed[goes]
        moved.add(goes)
        grown.add(stays)
    return destination
