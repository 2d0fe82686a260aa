"""Headwords from simplemma's tables, for the fifty or so languages that it has."""

import re
from collections.abc import Iterable
from itertools import chain

from simr.languages.language import Language
from simr.morphology.lemma_tables import entries_for

_APOSTROPHES = "'’ʼ"
_APOSTROPHE = re.compile(f"[{_APOSTROPHES}]")
# These tables have their forms without vowel points, or with one kind of accent.
_RESPELT_TABLES = ("ar", "grc", "he")


def lemmas_of(words: Iterable[str], language: Language) -> dict[str, str]:
    """The headword of each of the words that is known in exactly that case."""
    if not language.lemma_table:
        return {}
    code = language.lemma_code or language.code
    asked = set(words)
    asked |= {word.rpartition("-")[2] for word in asked if "-" in word}
    spellings = {word: _spellings(word, code) for word in asked}
    table = entries_for(frozenset(chain.from_iterable(spellings.values())), code)

    def lemma(word: str) -> str | None:
        for spelling in spellings[word]:
            if found := table.get(spelling):
                return None if " " in found else found
        prefix, hyphen, rest = word.rpartition("-")
        found = lemma(rest) if prefix and rest else None
        return found and prefix + hyphen + found

    return {word: found for word in asked if (found := lemma(word))}


def _spellings(word: str, code: str) -> list[str]:
    """The ways in which a table may write a word, the likeliest first."""
    if code in _RESPELT_TABLES:
        from simplemma.utils import canonicalize_token

        word = canonicalize_token(word, code)
    if not _APOSTROPHE.search(word):
        return [word]
    return [word, *(_APOSTROPHE.sub(sign, word) for sign in _APOSTROPHES)]
