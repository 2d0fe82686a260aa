"""Headwords from simplemma's tables, for the fifty or so languages that it has."""

from collections.abc import Iterable

from simr.languages.language import Language
from simr.morphology.lemma_tables import entries_for


def lemmas_of(words: Iterable[str], language: Language) -> dict[str, str]:
    """The headword of each of the words that is known in exactly that case."""
    if not language.lemma_table:
        return {}
    from simplemma.utils import apostrophe_variants, canonicalize_token

    code = language.lemma_code or language.code
    asked = set(words)
    asked |= {word.rpartition("-")[2] for word in asked if "-" in word}
    spellings = {word: apostrophe_variants(canonicalize_token(word, code)) for word in asked}
    table = entries_for({spelling for some in spellings.values() for spelling in some}, code)

    def lemma(word: str) -> str | None:
        for spelling in spellings[word]:
            if found := table.get(spelling):
                return None if " " in found else found
        prefix, hyphen, rest = word.rpartition("-")
        found = lemma(rest) if prefix and rest else None
        return found and prefix + hyphen + found

    return {word: found for word in asked if (found := lemma(word))}
