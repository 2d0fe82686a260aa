"""Find headwords from lists of affixes, letting the text settle what the lists leave open.

회의 may be a noun, or 회 with a particle. Each reading is weighed by how well the *other* forms
in the text support its headword, and by how common its affix is.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence, Set
from functools import cache
from itertools import count
from operator import methodcaller
from typing import Literal, NamedTuple
from unicodedata import normalize

import numpy as np

from simr.arrays import Flags, Floats, Ints
from simr.languages.language import Language, Paradigm
from simr.wordwise import lengths, where

# Support for a headword that no other form attests, and its fall per decomposed letter
# after a syllable's worth.
# A faster fall strips more affixes from words that occur in one form only.
UNSEEN_SUPPORT = 0.5
UNSEEN_DECAY, FREE_LETTERS = 0.2, 3
# Of that, the share left to an unseen verb that no derivation explains;
# its citation ending counts as letters.
UNSEEN_VERB = 0.5
# What a lexicon's word counts for, in attesting forms.
KNOWN_SUPPORT = 3.0
UNLIKELY_SHARE = 0.001
# Every affix counts as used by this many more forms.
AFFIX_PRIOR = 5
# A form may be this many times commoner than its headword and affix lead one to expect.
OVERUSE = 30
ITERATIONS = 4
# A verb's noun is a word of its own from so many uses, and this share of all the verb's.
MIN_NOUN_USES, MIN_NOUN_SHARE = 5, 0.5
MIN_STEM_LETTERS = 2
# A stem's last two letters. A cut inside a Hangul syllable must not leave a lone one.
_WHOLE_SYLLABLE = "[ᄀ-ᄒ][ᅡ-ᅵ]|[ᅡ-ᅵ][ᆨ-ᇂ]|.[^ᄀ-ᇿ]"


class Suffix(NamedTuple):
    """One way to read the end of a word."""

    number: int
    restored: str
    citation: str
    fits: Callable[[str], object]


class Readings(NamedTuple):
    """The ways to read some words, word by word: numbers of the word, its headword and its affixes."""

    word: Ints
    headword: Ints
    affix: Ints
    is_conjugated: Flags
    headwords: list[str]


def strip_affixes(
    words: Sequence[str], counts: Sequence[int], language: Language, known: Set[str]
) -> list[str]:
    """The likeliest headword of each of the distinct, folded `words`, which occur `counts` times."""
    if not words:
        return []
    readings = _readings(_normalised("NFD", words), language)
    word_of, headword_of, affix_of, is_conjugated, decomposed = readings
    names = _normalised("NFC", decomposed)
    listed = language.headwords | known
    prior = (
        _unseen_support(readings, language) + KNOWN_SUPPORT * where(listed.__contains__, names)[headword_of]
    )
    unlikely = where(re.compile(language.unlikely_headword or "(?!)").search, names)[headword_of]
    plausibility = np.where(unlikely, UNLIKELY_SHARE, 1.0)
    uses, is_declined = np.array(counts)[word_of], (affix_of > 0) & ~is_conjugated
    firsts = np.searchsorted(word_of, np.arange(len(words)))

    weight = plausibility * prior
    # Only chosen readings lend support: with soft counts, two forms talk each other into a false headword.
    for _ in range(ITERATIONS):
        tied = np.flatnonzero(weight == np.maximum.reduceat(weight, firsts)[word_of])
        best = tied[np.searchsorted(tied, firsts)]
        chosen = np.bincount(best, minlength=len(weight))
        from_others = np.bincount(headword_of, chosen)[headword_of] - chosen
        affix_use = np.bincount(affix_of, chosen)[affix_of] + AFFIX_PRIOR
        weight = plausibility * (from_others + prior) * affix_use
        # A noun is seldom far commoner with one particle than the rest of its forms suggest.
        other_uses = np.bincount(headword_of, chosen * uses)[headword_of] - chosen * uses
        expected = 1 + OVERUSE * other_uses * affix_use / len(words)
        weight *= np.where(is_declined, np.minimum(expected / uses, 1), 1)
    return [names[headword] for headword in headword_of[best].tolist()]


def with_verbal_nouns(
    headwords: dict[str, str], uses: Mapping[str, int], language: Language
) -> dict[str, str]:
    """Part a verb from its noun where the noun is the commoner: 크기 is "size", and no form of "big"."""
    if not language.verbal_noun:
        return headwords
    pattern, replacement = language.verbal_noun
    rule = re.compile(pattern)
    noun_of = {verb: rule.sub(replacement, verb) for verb in filter(rule.search, set(headwords.values()))}
    nouns: dict[str, str] = {}
    in_all, as_noun = Counter[str](), Counter[str]()
    for word, verb in headwords.items():
        if verb in noun_of:
            in_all[verb] += uses[word]
            if word.startswith(noun_of[verb]):
                nouns[word] = noun_of[verb]
                as_noun[verb] += uses[word]
    return headwords | {
        word: noun
        for word, noun in nouns.items()
        if as_noun[headwords[word]] >= max(MIN_NOUN_USES, MIN_NOUN_SHARE * in_all[headwords[word]])
    }


def bound_forms(language: Language) -> set[str]:
    """Noun endings, which also stand as tokens after a foreign word (API를) yet are no words."""
    endings = {
        ending for paradigm in language.paradigms if not paradigm.citation for ending in paradigm.endings
    }
    return endings - language.headwords


def _normalised(form: Literal["NFC", "NFD"], words: Sequence[str]) -> list[str]:
    return normalize(form, "\n".join(words)).split("\n")


def _unseen_support(readings: Readings, language: Language) -> Floats:
    """Per reading, the support for its headword if no other form attests it."""
    size = lengths(readings.headwords)
    base = np.zeros_like(size)
    derivations = tuple(normalize("NFD", ending) for ending in language.derivations)
    for place in np.flatnonzero(where(methodcaller("endswith", derivations), readings.headwords)).tolist():
        base[place] = size[place] - max(map(len, filter(readings.headwords[place].endswith, derivations)))
    size, base = size[readings.headword], base[readings.headword]
    is_derived = readings.is_conjugated & (base > FREE_LETTERS)
    share = np.where(readings.is_conjugated & ~is_derived, UNSEEN_VERB, 1.0)
    return (
        share
        * UNSEEN_SUPPORT
        * UNSEEN_DECAY ** np.clip(np.where(is_derived, base, size) - FREE_LETTERS, 0, 100)
    )


def _readings(words: list[str], language: Language) -> Readings:
    """Each headword and affixes that could make each decomposed word, starting with the word as it stands."""
    prefixes = ["", *(normalize("NFD", prefix) for prefix in language.prefixes)]
    suffixes = _suffixes(language.paradigms)
    numbers: dict[str, int] = defaultdict(count().__next__)
    rows: list[int] = []
    for number, word in enumerate(words):
        for choice, prefix in enumerate(prefixes):
            if prefix and (not word.startswith(prefix) or len(word) < len(prefix) + MIN_STEM_LETTERS):
                continue
            rest = word[len(prefix) :]
            rows += number, numbers[rest], choice, False
            for cut in range(len(rest) - 1, 0, -1):
                if (candidates := suffixes.get(rest[cut:])) is None:
                    break
                for affix, restored, citation, fits in candidates:
                    if fits((stem := rest[:cut] + restored)[-2:]):
                        rows += (
                            number,
                            numbers[stem + citation],
                            affix * len(prefixes) + choice,
                            bool(citation),
                        )
    word_of, headword_of, affix_of, is_conjugated = np.fromiter(rows, np.int64).reshape(-1, 4).T.copy()
    return Readings(word_of, headword_of, affix_of, is_conjugated > 0, list(numbers))


def _suffixes(paradigms: tuple[Paradigm, ...]) -> dict[str, list[Suffix]]:
    """The readings of each suffix. Every tail of a suffix is a key too, so that a search can stop early."""
    table: dict[str, dict[tuple[str, str, str], Suffix]] = defaultdict(dict)
    number = 0
    for paradigm in paradigms:
        fits = cache(re.compile(f"(?={_WHOLE_SYLLABLE}).(?:{paradigm.after})").match)
        citation = normalize("NFD", paradigm.citation)
        for joint, stem_end in paradigm.joints:
            restored = normalize("NFD", stem_end)
            for ending in paradigm.endings + ("",) * paradigm.bare_joint:
                suffix = normalize("NFD", joint + ending)
                number += 1
                table[suffix].setdefault(
                    (restored, citation, paradigm.after), Suffix(number, restored, citation, fits)
                )
                for cut in range(1, len(suffix)):
                    if suffix[cut:] in table:
                        break
                    table[suffix[cut:]] = {}
    return {suffix: list(readings.values()) for suffix, readings in table.items()}
