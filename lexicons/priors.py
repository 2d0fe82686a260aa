"""What is believed before the texts are read: cognates, seeds, the store's entries, less the rejected."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple, get_args

import numpy as np

from lexicons.entry import Entry, Origin, WordPair
from simr.arrays import Floats, Ints, largest_by
from simr.axes.terms import Terms
from simr.folding import fold
from simr.matching.cognates import find_cognates
from simr.profile import Profile
from simr.tally import pair_keys, split_keys

# The chance that a listed pair is the translation in a given text, shared among a word's listed senses.
LISTED = 0.5
# This text may differ from those that taught the store. So their pairs get some imagined occurrences
# without a link, and only a share of their probability.
OTHER_TEXT_DOUBT, OTHER_TEXT_SHARE = 2.0, 0.6
ORIGINS: tuple[Origin, ...] = get_args(Origin)


class Priors(NamedTuple):
    """Pairs of terms by rising key, each with its chances and the place of its origin in `ORIGINS`."""

    keys: Ints
    p_target: Floats
    p_source: Floats
    origin: Ints
    rejected: Ints

    @classmethod
    def of(
        cls,
        source: Terms,
        target: Terms,
        entries: Sequence[Entry],
        rejected: Iterable[WordPair],
        profile: Profile,
    ) -> Priors:
        def keys_of(pairs: Iterable[Entry | WordPair]) -> Ints:
            terms = np.array([(source.find(fold(p[0])), target.find(fold(p[1]))) for p in pairs], np.int64)
            terms = terms.reshape(-1, 2)
            return np.where(terms.min(axis=1) >= 0, pair_keys(*terms.T), -1)

        cognates = find_cognates(_content(source), _content(target), profile.cognates)
        alike = pair_keys(cognates.source, cognates.target)
        alike[np.isin(alike, keys_of(profile.faux_amis))] = -1
        given = keys_of(entries)
        origin = np.array([ORIGINS.index(entry.origin) for entry in entries], dtype=np.int8)
        links, *counts = (
            np.array(
                [(entry.links, entry.source_count, entry.target_count) for entry in entries], dtype=float
            )
            .reshape(-1, 3)
            .T
        )
        chances = []
        for count, alike_terms, terms in zip(
            counts, (cognates.source, cognates.target), split_keys(given), strict=True
        ):
            listed = np.where(origin > 0, LISTED / np.sqrt(_repeats(np.where(origin > 0, terms, -1))), 0)
            taught = np.maximum(links - 0.5, 0) / (count + OTHER_TEXT_DOUBT) * OTHER_TEXT_SHARE
            chances.append(
                np.concatenate([cognates.chance / np.sqrt(_repeats(alike_terms)), np.maximum(listed, taught)])
            )

        # A rejected form may have been pooled with a word that the user wants.
        banned = np.setdiff1d(keys_of(rejected), given[origin >= ORIGINS.index("imported")])
        keys, pair = np.unique(np.concatenate([alike, given]), return_inverse=True)
        columns = (largest_by(pair, column) for column in (*chances, np.pad(origin, (len(alike), 0))))
        kept = (keys >= 0) & ~np.isin(keys, banned)
        p_target, p_source, origins = (column[kept] for column in columns)
        return cls(keys[kept], p_target, p_source, origins.astype(np.int8), banned)


def _content(terms: Terms) -> dict[str, int]:
    is_stop = terms.is_stop.tolist()
    return {key: term for key, term in terms.numbers.items() if not is_stop[term]}


def _repeats(values: Ints) -> Ints:
    _, place, counts = np.unique(values, return_inverse=True, return_counts=True)
    return counts[place]
