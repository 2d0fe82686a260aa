"""From what a person types to the words of the store."""

import unicodedata
from itertools import product
from typing import Literal

from sqlalchemy import Connection, select

from db.counted_runs import find_counted_runs
from db.examples import read_examples
from db.forms import forms_of_word, words_with_form
from db.lexicon import read_lexicon
from db.records import Article, Translation
from db.schema import findings
from db.user_pairs import read_user_pairs
from db.variants import variants_of
from lexicons.entry import Entry, WordPair
from simr.bitext import Languages
from simr.folding import fold

EXAMPLES_SHOWN = 2
# Shown for a word that has no translation good enough for the glossary.
GUESSES_SHOWN = 3
NEAR_WORDS_SHOWN = 5
# Out of 100. Lower offers something for more slips, and more words that nobody meant.
MIN_NEARNESS = 70
# Keys to look among for those, since many are not listed.
NEAR_CANDIDATES = 100
LONGEST_PREFIX = 100


class Dictionary:
    """One direction of a language pair, searched by source word."""

    def __init__(self, connection: Connection, languages: Languages) -> None:
        self._connection = connection
        self._languages = languages
        self._counted_runs = find_counted_runs(connection, languages)

    def entries(self, keys: list[str]) -> list[Entry]:
        return read_lexicon(self._connection, self._languages, self._counted_runs, keys)

    def readings(self, key: str) -> list[str]:
        """The key itself, and then the words of which it is an inflected form, and their variants."""
        words = [key, *words_with_form(self._connection, self._counted_runs, key)]
        if not self.entries(words):  # Its entries may have joined those of a variant.
            words += sorted(variants_of(self._connection, self._counted_runs, words).difference(words))
        return words

    def known_pairs(self, keys: list[str]) -> dict[WordPair, WordPair]:
        """The spellings of those words' pairs, rejected ones too, by their keys."""
        user = read_user_pairs(self._connection, self._languages, keys)
        pairs = [(each.source, each.target) for each in self.entries(keys)]
        pairs += [(each.source, each.target) for each in user.values()]
        return {(fold(source), fold(target)): (source, target) for source, target in pairs}

    def headword(self, typed: str) -> str | None:
        """The stored word that this is, or is a form of."""
        for key in self.readings(fold(typed)):
            if entries := self.entries([key]):
                return entries[0].source
        return None

    def article(self, key: str, match: Literal["word", "form", "prefix"]) -> Article | None:
        entries = self.entries([key])
        if not entries:
            return None
        shown = [entry for entry in entries if entry.listed] or entries[:GUESSES_SHOWN]
        pairs = [(key, fold(entry.target)) for entry in shown]
        examples = read_examples(self._connection, self._counted_runs, pairs, EXAMPLES_SHOWN)
        translations = [Translation(entry, examples[keys]) for entry, keys in zip(shown, pairs, strict=True)]
        forms = forms_of_word(self._connection, self._counted_runs, key)
        return Article(entries[0].source, self._languages, match, forms, translations)

    def keys(self) -> set[str]:
        """The keys of all source words."""
        found = {source_key for source_key, _ in read_user_pairs(self._connection, self._languages)}
        for counted in self._counted_runs:
            if counted.documents:
                source_key, _ = counted.sides(findings.c.source_key, findings.c.target_key)
                found.update(
                    self._connection.scalars(select(source_key).filter_by(run=counted.id).distinct())
                )
        return found


def look_up(connection: Connection, languages: Languages, word: str) -> list[Article]:
    key = fold(word)
    dictionaries = _both_ways(connection, languages)
    articles = [
        article
        for dictionary in dictionaries
        for reading in dictionary.readings(key)
        if (article := dictionary.article(reading, "word" if reading == key else "form"))
    ]
    if articles:
        return sorted(articles, key=lambda article: not article.translations[0].entry.listed)
    prefixes = [key[:size] for size in range(1, min(len(key), LONGEST_PREFIX))]
    begun = {fold(entry.source) for each in dictionaries for entry in each.entries(prefixes) if entry.listed}
    longest = max(begun, key=len, default="")
    return [article for dictionary in dictionaries if (article := dictionary.article(longest, "prefix"))]


def near_words(connection: Connection, languages: Languages, word: str) -> list[str]:
    from rapidfuzz import fuzz, process

    near = []
    for dictionary in _both_ways(connection, languages):
        keys = list(dictionary.keys())
        # Decomposed, so that one wrong letter of a Korean syllable is a small slip.
        matches = process.extract(
            unicodedata.normalize("NFD", fold(word)),
            [unicodedata.normalize("NFD", key) for key in keys],
            scorer=fuzz.ratio,
            score_cutoff=MIN_NEARNESS,
            limit=None,
        )
        best = sorted((-nearness, keys[at]) for _, nearness, at in matches)[:NEAR_CANDIDATES]
        entries = dictionary.entries([key for _, key in best])
        spellings = {fold(entry.source): entry.source for entry in reversed(entries) if entry.listed}
        near += [(distance, spellings[key]) for distance, key in best if key in spellings]
    return list(dict.fromkeys(spelling for _, spelling in sorted(near)))[:NEAR_WORDS_SHOWN]


def identify_pair(connection: Connection, languages: Languages, typed: WordPair) -> WordPair:
    sources, targets = Dictionary(connection, languages), Dictionary(connection, (languages[1], languages[0]))
    orders = [typed, (typed[1], typed[0])]
    for source, target in orders:
        source_keys = sources.readings(fold(source))
        known = sources.known_pairs(source_keys)
        for keys in product(source_keys, targets.readings(fold(target))):
            if keys in known:
                return known[keys]
    # A new pair. Take it in the order in which the store knows more of its words.
    source, target = max(
        orders, key=lambda pair: bool(sources.headword(pair[0])) + bool(targets.headword(pair[1]))
    )
    return sources.headword(source) or source, targets.headword(target) or target


def _both_ways(connection: Connection, languages: Languages) -> list[Dictionary]:
    return [Dictionary(connection, direction) for direction in (languages, (languages[1], languages[0]))]
