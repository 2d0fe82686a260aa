"""From candidates to the entries that people and the store see."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lexicons.cooccurrence import Associations
from lexicons.entry import Entry, WordPair
from lexicons.glossary.attestation import Attested
from lexicons.glossary.candidates import Candidate, candidates_of
from lexicons.glossary.citation import Speller
from lexicons.glossary.linked_runs import RunCounts, pair_digests
from lexicons.glossary.listing import Judge
from lexicons.glossary.wording import Wording
from lexicons.priors import ORIGINS, Priors
from lexicons.selection import MIN_SCORE
from lexicons.word_alignment.spellings import spelling_of
from simr.arrays import Ints
from simr.axes.terms import Terms
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Sides
from simr.folding import fold
from simr.languages.language import Language
from simr.tally import Tally, find, pair_keys, split_keys


class Glossary(NamedTuple):
    """The entries, best first, and the digests of each one's source run, target run and pair."""

    entries: list[Entry]
    source: Ints
    target: Ints
    pairs: Ints


class Findings(NamedTuple):
    """What the documents say of the pairs of runs whose rising digests are `wanted`.

    `repeated` counts the runs that occur more than once, and `clear` the competitive links with no rival.
    `phrases` gives the key of the terms of each given pair with a phrase, by its digest.
    """

    wanted: Ints
    attested: Sides[Attested]
    repeated: RunCounts
    clear: Tally
    phrases: dict[int, int]


def given_pairs(priors: Priors, terms: Sides[Terms], wordings: Sides[Wording]) -> tuple[Ints, Associations]:
    """The seeded, imported and accepted pairs: digests of those of two words, and those with a phrase."""
    source, target = split_keys(priors.keys[priors.origin > ORIGINS.index("learned")])
    x, y = spelling_of(wordings[0].headword, source), spelling_of(wordings[1].headword, target)
    are_words = (x >= 0) & (y >= 0)
    has_phrase = np.isin(source, terms[0].of_phrase) | np.isin(target, terms[1].of_phrase)
    has_phrase &= ~are_words
    return (
        pair_digests(wordings[0].digest[x[are_words]], wordings[1].digest[y[are_words]]),
        Associations(source[has_phrase], target[has_phrase], np.ones(has_phrase.sum())),
    )


def users_spellings(entries: Iterable[Entry], terms: Sides[Terms]) -> dict[int, WordPair]:
    """How the user wrote each imported or accepted pair that is in the texts, by the key of its terms."""
    pairs = [(entry.source, entry.target) for entry in entries if entry.origin in ("imported", "accepted")]
    source, target = (
        np.array([terms[side].find(fold(pair[side])) for pair in pairs], np.int64) for side in (0, 1)
    )
    return {
        key: pair for key, pair in zip(pair_keys(source, target).tolist(), pairs, strict=True) if key >= 0
    }


def glossary_of(
    findings: Findings,
    vocabularies: Sides[Vocabulary],
    wordings: Sides[Wording],
    languages: Sides[Language],
    priors: Priors,
    spelled: dict[int, WordPair],
) -> Glossary:
    """`spelled` holds the user's spellings."""
    wanted, attested, repeated, clear, phrases = findings
    source, target = map(Speller, vocabularies, wordings, languages)
    candidates = candidates_of(wanted, attested, repeated, (source, target))
    judge = Judge(candidates, (source, target), clear)
    keys = np.array([phrases.get(each.digest, each.terms) for each in candidates], np.int64)
    origins = np.append(priors.origin, 0)[find(priors.keys, keys)]
    kept: dict[WordPair, tuple[Entry, Candidate]] = {}
    for each, key, origin in zip(candidates, keys.tolist(), origins.tolist(), strict=True):
        if not origin and each.score < MIN_SCORE:
            continue
        is_best = judge.is_best(each)
        is_term = is_best or each.digest in phrases or judge.keeps(each)
        # A pair of words that is not fit to read still serves later runs. A run of words does not.
        if is_term or each.terms >= 0:
            left, right = each.sides
            pair, counts = spelled.get(key, (left.text, right.text)), (each.links, left.uses, right.uses)
            entry = Entry(*pair, *counts, ORIGINS[origin], is_term, kind=each.kind, is_best=is_best)
            kept.setdefault((fold(entry.source), fold(entry.target)), (entry, each))
    digests = [(each.sides[0].digest, each.sides[1].digest, each.digest) for _, each in kept.values()]
    return Glossary([entry for entry, _ in kept.values()], *np.array(digests, np.int64).reshape(-1, 3).T)
