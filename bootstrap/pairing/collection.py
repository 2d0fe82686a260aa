"""One folder's texts as sequences of terms."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Set
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.composition import compose
from simr.axes.forms import FormCounts, RunningFormCounts
from simr.axes.phrases import NO_RUNS, Phrases
from simr.axes.terms import Terms
from simr.axes.tokens import tokenise
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Sides
from simr.languages.language import Language

# Stands for a token that was left untranslated.
BLANK = -1
# A token's language is judged from so many tokens on either side. Fewer would blank runs of names.
LANGUAGE_REACH = 12


class Collection(NamedTuple):
    """`documents` hold each token's term. They all differ: `places` lists the texts that each stands for."""

    terms: Terms
    documents: list[Ints]
    places: list[list[int]]

    @classmethod
    def of(cls, texts: Iterable[str], language: Language, known: Set[str]) -> Collection:
        """`known` are the folded words of the starting lexicon."""
        counts = RunningFormCounts()
        numbers: dict[str, int] = {}
        places: dict[bytes, list[int]] = {}
        for place, text in enumerate(texts):
            tokens = tokenise(compose(text)[0], language)
            if not tokens.forms:
                continue
            forms = np.array([numbers.setdefault(form, len(numbers)) for form in tokens.forms], np.int32)
            twins = places.setdefault(forms[tokens.form].tobytes(), [])
            if not twins:
                counts.add(FormCounts.of(tokens, language))
            twins.append(place)
        vocabulary = Vocabulary.of(counts.result(), language, known)
        headword = vocabulary.headword[[vocabulary.forms[form] for form in numbers]]
        no_phrases = Phrases.of(NO_RUNS, set(), vocabulary, language)
        return cls(
            Terms.of(vocabulary, no_phrases, Counter(), language),
            [headword[np.frombuffer(forms, np.int32)] for forms in places],
            list(places.values()),
        )

    @property
    def size(self) -> int:
        """The number of terms."""
        return len(self.terms.display)

    def counts(self) -> Ints:
        """How often each term occurs."""
        tokens = np.concatenate(self.documents)
        return np.bincount(tokens[tokens != BLANK], minlength=self.size)


def without_untranslated(source: Collection, target: Collection) -> Sides[Collection]:
    """Blank the passages whose words are more at home in the other folder.

    A copy matches its original better than any translation does. This takes each copied passage
    from one of the two folders, and needs no knowledge of their languages.
    """
    return _blanked(source, _nativeness(source, target)), _blanked(target, _nativeness(target, source))


def _nativeness(here: Collection, there: Collection) -> Floats:
    """For each word, the log of how much commoner it is here than there."""
    counts, other_counts = here.counts(), there.counts()
    twin = np.full(len(counts), -1)
    twin[list(here.terms.numbers.values())] = [there.terms.find(key) for key in here.terms.numbers]
    rate, other_rate = counts / counts.sum(), np.append(other_counts, 0)[twin] / other_counts.sum()
    unseen = 0.1 / max(counts.sum(), other_counts.sum())
    return np.log((rate + unseen) / (other_rate + unseen)) * here.terms.is_word


def _blanked(collection: Collection, nativeness: Floats) -> Collection:
    window = np.ones(2 * LANGUAGE_REACH + 1)

    def blanked(tokens: Ints) -> Ints:
        around = np.convolve(nativeness[tokens], window)[LANGUAGE_REACH:-LANGUAGE_REACH]
        return np.where(around > 0, tokens, np.int32(BLANK))

    return collection._replace(documents=[blanked(tokens) for tokens in collection.documents])
