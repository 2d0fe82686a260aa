"""Find headwords from lists of affixes, letting the text settle what the lists leave open.

회의 may be a noun, or 회 with a particle. Each reading is weighed by how well the *other* forms
in the text support its headword, and by how common its affix is.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache
from typing import NamedTuple
from unicodedata import normalize

import numpy as np

from simr.language import Language, Paradigm

# Support for a headword that no other form attests, and its fall per decomposed letter after a syllable's worth.
# A faster fall strips more affixes from words that occur in one form only.
UNSEEN_SUPPORT = 0.5
UNSEEN_DECAY, FREE_LETTERS = 0.2, 3
# Of that, the share left to an unseen verb that no derivation explains.
UNSEEN_VERB = 0.02
# What a lexicon's word counts for, in attesting forms.
KNOWN_SUPPORT = 3.0
UNLIKELY_SHARE = 0.001
# Every affix counts as used by this many more forms.
AFFIX_PRIOR = 5
# A form may be this many times commoner than its headword and affix lead one to expect.
OVERUSE = 30
ITERATIONS = 4
MIN_STEM_LETTERS = 2
# A stem's last two letters. A cut inside a Hangul syllable must not leave a lone one.
_WHOLE_SYLLABLE = "[ᄀ-ᄒ][ᅡ-ᅵ]|[ᅡ-ᅵ][ᆨ-ᇂ]|.[^ᄀ-ᇿ]"


class Suffix(NamedTuple):
    """One way to read the end of a word."""

    number: int
    restored: str
    citation: str
    fits: Callable[[str], object]


def headwords(
    words: Sequence[str], counts: Sequence[int], language: Language, known: Collection[str]
) -> list[str]:
    """The likeliest headword of each of the distinct, folded `words`, which occur `counts` times."""
    if not words:
        return []
    numbers: dict[str, int] = {}
    unseen: list[float] = []
    readings = []
    derivations = tuple(normalize("NFD", ending) for ending in language.derivations)
    prefixes = ["", *(normalize("NFD", prefix) for prefix in language.prefixes)]
    suffixes = _suffixes(language.paradigms)
    for number, word in enumerate(words):
        for stem, citation, affix in _readings(normalize("NFD", word), prefixes, suffixes):
            headword = stem + citation
            if headword not in numbers:
                numbers[headword] = len(numbers)
                unseen.append(_unseen_support(stem, citation, derivations))
            readings.append((number, numbers[headword], affix, affix and not citation))
    names = [normalize("NFC", headword) for headword in numbers]
    prior = np.array(unseen) + KNOWN_SUPPORT * np.array(
        [name in known or name in language.headwords for name in names]
    )
    word_of, headword_of, affix_of, is_declined = np.array(readings).T
    uses = np.array(counts)[word_of]
    unlikely = re.compile(language.unlikely_headword or "(?!)").search
    plausibility = np.array([UNLIKELY_SHARE if unlikely(name) else 1.0 for name in names])[headword_of]
    firsts = np.searchsorted(word_of, np.arange(len(words)))
    weight = plausibility * prior[headword_of]
    # Only chosen readings lend support: with soft counts, two forms talk each other into a false headword.
    for _ in range(ITERATIONS):
        best = np.lexsort((-weight, word_of))[firsts]
        chosen = np.bincount(best, minlength=len(weight))
        from_others = np.bincount(headword_of, chosen)[headword_of] - chosen
        affix_use = np.bincount(affix_of, chosen)[affix_of] + AFFIX_PRIOR
        weight = plausibility * (from_others + prior[headword_of]) * affix_use
        # A noun is seldom far commoner with one particle than the rest of its forms suggest.
        other_uses = np.bincount(headword_of, chosen * uses)[headword_of] - chosen * uses
        expected = 1 + OVERUSE * other_uses * affix_use / len(words)
        weight *= np.where(is_declined, np.minimum(expected / uses, 1), 1)
    return [names[headword] for headword in headword_of[best].tolist()]


def bound_forms(language: Language) -> set[str]:
    """Noun endings, which also stand as tokens after a foreign word (API를) yet are no words."""
    return {ending for paradigm in language.paradigms if not paradigm.citation for ending in paradigm.endings}


def _unseen_support(stem: str, citation: str, derivations: tuple[str, ...]) -> float:
    letters, share = len(stem), 1.0
    if citation:
        headword = stem + citation
        if headword.endswith(derivations):
            letters = len(headword) - max(len(end) for end in derivations if headword.endswith(end))
        if letters >= len(stem) or letters <= FREE_LETTERS:
            letters, share = len(stem), UNSEEN_VERB
    return share * UNSEEN_SUPPORT * UNSEEN_DECAY ** min(max(letters - FREE_LETTERS, 0), 100)


def _readings(
    word: str, prefixes: list[str], suffixes: dict[str, list[Suffix]]
) -> Iterator[tuple[str, str, int]]:
    """Each (stem, citation ending, number of the affixes) that could make the decomposed word."""
    for choice, prefix in enumerate(prefixes):
        if prefix and (not word.startswith(prefix) or len(word) < len(prefix) + MIN_STEM_LETTERS):
            continue
        rest = word[len(prefix) :]
        yield rest, "", choice
        for cut in range(len(rest) - 1, 0, -1):
            if (candidates := suffixes.get(rest[cut:])) is None:
                break
            for number, restored, citation, fits in candidates:
                stem = rest[:cut] + restored
                if len(stem) >= MIN_STEM_LETTERS and fits(stem[-2:]):
                    yield stem, citation, number * len(prefixes) + choice


def _suffixes(paradigms: tuple[Paradigm, ...]) -> dict[str, list[Suffix]]:
    """The readings of each suffix. Every tail of a suffix is a key too, so that a search can stop early."""
    table: dict[str, dict[tuple[str, str, str], Suffix]] = defaultdict(dict)
    count = 0
    for paradigm in paradigms:
        fits = cache(re.compile(f"(?={_WHOLE_SYLLABLE}).(?:{paradigm.after})").match)
        citation = normalize("NFD", paradigm.citation)
        for joint, stem_end in paradigm.joints:
            restored = normalize("NFD", stem_end)
            for ending in paradigm.endings + ("",) * paradigm.bare_joint:
                suffix = normalize("NFD", joint + ending)
                count += 1
                table[suffix].setdefault(
                    (restored, citation, paradigm.after), Suffix(count, restored, citation, fits)
                )
                for cut in range(1, len(suffix)):
                    table.setdefault(suffix[cut:], {})
    return {suffix: list(readings.values()) for suffix, readings in table.items()}
