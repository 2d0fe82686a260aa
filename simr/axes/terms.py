"""One side's whole list of terms: the vocabulary's words and parts, then its phrases."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import repeat

import numpy as np

from simr.arrays import Flags, Ints
from simr.axes.phrases import Phrases, citation
from simr.axes.vocabulary import Vocabulary
from simr.folding import fold
from simr.languages.language import Language


@dataclass(frozen=True, eq=False)
class Terms:
    """`numbers` finds a term by its folded headword, and `aliases` by a folded inflection or listed spelling.

    `of_phrase` is the term of each of the phrases from which it was made.
    """

    numbers: dict[str, int]
    aliases: dict[str, int]
    display: list[str]
    count: Ints
    is_word: Flags
    is_stop: Flags
    of_phrase: Ints

    @classmethod
    def of(
        cls, vocabulary: Vocabulary, phrases: Phrases, spellings: Counter[tuple[int, str]], language: Language
    ) -> Terms:
        written: dict[int, Counter[str]] = defaultdict(Counter)
        for (phrase, spelling), times in spellings.items():
            written[phrase][spelling] = times
        numbers, display = dict(vocabulary.terms), list(vocabulary.display)
        of_phrase, phrase_count = np.zeros(len(phrases.hashes), np.int32), np.zeros(len(phrases.hashes))
        for phrase in sorted(written):
            name = citation(written[phrase], vocabulary, language)
            of_phrase[phrase] = numbers.setdefault(fold(name), len(numbers))
            phrase_count[phrase] = written[phrase].total()
            if len(numbers) > len(display):
                display.append(name)
        added = (0, len(display) - len(vocabulary.display))
        count = np.pad(vocabulary.count, added)
        np.add.at(count, of_phrase, phrase_count.astype(count.dtype))
        is_word = np.pad(vocabulary.is_word, added)
        is_word[of_phrase[list(written)]] = True
        is_stop = np.zeros(len(display), dtype=bool)
        is_stop[[numbers[word] for word in language.stop_words if word in numbers]] = True
        aliases = vocabulary.inflected | {
            word: int(of_phrase[phrase]) for word, phrase in phrases.listed.items() if phrase in written
        }
        return cls(numbers, aliases, display, count, is_word, is_stop, of_phrase)

    def find(self, key: str) -> int:
        """The term that a folded word of a lexicon stands for in these texts, or -1."""
        return self.numbers.get(key, self.aliases.get(key, -1))

    def twins_in(self, other: Terms) -> Ints:
        """For each term, the other side's that is spelled the same, or -1."""
        return np.fromiter(map((other.aliases | other.numbers).get, self.numbers, repeat(-1)), np.int64)
