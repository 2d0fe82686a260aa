"""Headwords from simplemma's tables, for the fifty or so languages that it has."""

from collections.abc import Callable

from simplemma.strategies import DictionaryLookupStrategy
from simplemma.strategies.dictionaries import DEFAULT_DICTIONARY_FACTORY, LOW_MEMORY_DICTIONARY_FACTORY

from simr.languages.language import Language


def lemmatiser(language: Language) -> Callable[[str], str | None]:
    """A function from a word, in exactly that case, to its headword; None for an unknown word."""
    # Unpacked, the largest tables take seconds and 600 MB; searched in place they are slower per word.
    tables = DEFAULT_DICTIONARY_FACTORY if language.small_lemma_table else LOW_MEMORY_DICTIONARY_FACTORY
    code = language.lemma_code or language.code
    if not language.lemma_table:
        return lambda _: None
    try:
        tables.get_dictionary(code)
    except ValueError:
        return lambda _: None
    lookup = DictionaryLookupStrategy(tables)

    def lemma(word: str) -> str | None:
        if found := lookup.exact_lemma(word, code):
            return None if " " in found else found
        prefix, hyphen, rest = word.rpartition("-")
        found = lemma(rest) if prefix and rest else None
        return found and prefix + hyphen + found

    return lemma
