"""Learn which words are forms of one word, on a side that rules and tables leave unexplained."""

from __future__ import annotations

from collections.abc import Sequence, Set
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from bootstrap.loop.steps.tokenising import Prepared
from lexicons.entry import Entry
from simr.arrays import Flags, Ints
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Sides
from simr.folding import fold
from simr.languages.language import Affixes, Language
from simr.languages.scripts import UNSPACED, script_of
from simr.morphology.base_forms import Usage
from simr.morphology.pooling import Standing, Words, pool_forms

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# A side is worth a dry run if so many of its words, making up this share of the text, are in no table.
MIN_UNEXPLAINED, MIN_UNEXPLAINED_SHARE = 200, 0.04
# A lexicon's word that the texts lack can still be their forms' headword. Its entry counts as so many
# windows; and so many of the best entries are tried, which bounds the time.
ENTRY_WINDOWS, MAX_ENTRIES = 3, 20_000
# An accepted word may be any form of its word, since a person may accept whatever a run lists.
_STANDINGS = {
    "learned": Standing.STORED,
    "accepted": Standing.ACCEPTED,
    "seed": Standing.LISTED,
    "imported": Standing.LISTED,
}


def needs_learning(prepared: Prepared, side: int) -> bool:
    language, vocabulary = prepared.profile.languages[side], prepared.vocabularies[side]
    if not language.learns_forms:
        return False
    other = prepared.terms[1 - side]
    unexplained = [
        term
        for word, term in _poolable(vocabulary, language).items()
        if word not in vocabulary.in_table and other.find(word) < 0
    ]
    share = vocabulary.uses[unexplained].sum() / vocabulary.uses.sum()
    return len(unexplained) >= MIN_UNEXPLAINED and bool(share >= MIN_UNEXPLAINED_SHARE)


def learn_forms(
    prepared: Prepared,
    side: int,
    windows: Sides[csr_array],
    is_translated: Flags,
    entries: Sequence[Entry],
    fixed: Set[str],
) -> Language:
    """The side's language, with the forms and affixes that the windows show.

    Only terms of translated documents are pooled. `entries` are the starting lexicon.
    The `fixed` headwords, a profile's, are kept apart.
    """
    from scipy.sparse import block_diag, vstack

    language, vocabulary = prepared.profile.languages[side], prepared.vocabularies[side]
    poolable = {word: term for word, term in _poolable(vocabulary, language).items() if is_translated[term]}
    terms = list(poolable.values())
    absent, absent_windows, partner_windows = _absent_words(
        prepared, side, entries, windows[1 - side].shape[1]
    )
    spellings = [*poolable, *absent]
    uses, opening = (
        np.pad(counts[terms], (0, len(absent))) for counts in (vocabulary.uses, vocabulary.opening)
    )
    usage = Usage(uses, opening, _standings(spellings, side, entries, vocabulary.in_table | fixed))
    words = Words(spellings, usage, block_diag([windows[side][:, terms], absent_windows], format="csr"))
    others = vstack([windows[1 - side], partner_windows], format="csr")
    headword, affixes = pool_forms(words, others, language.likely_affixes)

    learned = {
        spellings[word]: spellings[head] for word, head in enumerate(headword.tolist()) if word != head
    }
    earlier = {form: learned.get(fold(word), word) for form, word in language.forms.items()}
    prefixes, suffixes = (
        tuple(dict.fromkeys(given + found))
        for given, found in zip(language.likely_affixes, affixes, strict=True)
    )
    return replace(language, forms=earlier | learned, likely_affixes=Affixes(prefixes, suffixes))


def _poolable(vocabulary: Vocabulary, language: Language) -> dict[str, int]:
    """The headwords that may be forms of another, and their terms. A segmenter's words take no affixes."""
    keys = list(vocabulary.terms)
    return {
        keys[term]: term
        for term in np.flatnonzero(vocabulary.is_word & (vocabulary.uses > 0)).tolist()
        if script_of(keys[term][0]) != UNSPACED
        and "." not in keys[term]
        and keys[term] not in language.stop_words
    }


def _standings(spellings: list[str], side: int, entries: Sequence[Entry], listed: Set[str]) -> Ints:
    standings = dict.fromkeys(listed, Standing.LISTED)
    for entry in entries:
        if entry.listed or entry.origin == "seed":
            word = fold(entry[:2][side])
            standings[word] = max(standings.get(word, Standing.NONE), _STANDINGS[entry.origin])
    return np.array([standings.get(word, Standing.NONE) for word in spellings], dtype=np.int64)


def _absent_words(
    prepared: Prepared, side: int, entries: Sequence[Entry], other_terms: int
) -> tuple[list[str], csr_array, csr_array]:
    """The lexicon's words of which the texts have only a translation, and made-up windows of each side."""
    from scipy.sparse import csr_array

    own, other = prepared.terms[side], prepared.terms[1 - side]
    uses = prepared.vocabularies[side].uses
    # A known word is a term already if it is a part of a longer one.
    only_parts = {-1, *np.flatnonzero(uses == 0).tolist()}
    numbers: dict[str, int] = {}
    pairs: list[tuple[int, int]] = []
    for entry in entries:
        if (entry.listed or entry.origin == "seed") and len(pairs) < MAX_ENTRIES:
            word, partner = fold(entry[:2][side]), other.find(fold(entry[:2][1 - side]))
            if 0 <= partner < other_terms and own.find(word) in only_parts and " " not in word:
                pairs.append((numbers.setdefault(word, len(numbers)), partner))
    words, partners = np.repeat(np.array(pairs, np.int64).reshape(-1, 2), ENTRY_WINDOWS, axis=0).T
    ones, rows = np.ones(len(words), np.int32), np.arange(len(words) + 1)
    return (
        list(numbers),
        csr_array((ones, words, rows), shape=(len(words), len(numbers))),
        csr_array((ones, partners, rows), shape=(len(words), other_terms)),
    )
