"""What each spelling of one language may be in an entry."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.word_alignment.inference import WordLinks
from lexicons.word_alignment.sentences import in_words
from simr.arrays import Flags, Floats, Ints, covered
from simr.axes.axis import Axis
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.folding import fold
from simr.languages.language import Language
from simr.tally import Tally

# Listed or not, a word with so many uses is a function word if fewer than this share of them
# translate a content word. Lower lets more particles into terms; higher loses syllables of real words.
FUNCTION_WORD_USES, MIN_CONTENT_SHARE = 15, 0.2
# A stop word is none here if this share of so many uses translate a content word: 줄 as "line", or "May".
CONTENT_WORD_USES, CONTENT_WORD_SHARE = 4, 0.8
_BASE, _MODULUS = 0x5851F42D4C957F2D, 1 << 64


class Wording(NamedTuple):
    """A row for each spelling.

    `digest` is a hash of its headword's letters, and `shift` what a hash is multiplied by before they are
    appended. So a run of words has the hash of the same letters written as one word.
    A stop word `is_ambiguous` if the other language's list can show that it has a meaning of its own.
    Where words take particles, only a `bare` one can be followed by more of the same term.
    `uses` are its headword's.
    """

    headword: Ints
    digest: Ints
    shift: Ints
    is_word: Flags
    is_function: Flags
    is_ambiguous: Flags
    is_bare: Flags
    is_verb: Flags
    is_general: Flags
    has_capital: Flags
    uses: Floats

    @classmethod
    def of(cls, vocabulary: Vocabulary, language: Language, other: Language) -> Wording:
        headword, forms = vocabulary.headword, list(vocabulary.forms)
        keys = list(vocabulary.terms)[: headword.max() + 1]
        citations = tuple({paradigm.citation for paradigm in language.paradigms} - {""})
        listed = language.stop_words | language.function_words
        is_bare = [
            not language.paradigms or fold(form) == keys[term]
            for form, term in zip(forms, headword.tolist(), strict=True)
        ]
        return cls(
            headword,
            np.array(list(map(_digest, keys)), np.uint64).view(np.int64)[headword],
            np.array([pow(_BASE, len(key), _MODULUS) for key in keys], np.uint64).view(np.int64)[headword],
            vocabulary.is_word[headword],
            np.array([key in listed for key in keys])[headword],
            np.array([key in language.stop_words and bool(other.stop_words) for key in keys])[headword],
            np.array(is_bare),
            np.array([key.endswith(citations) for key in keys])[headword],
            np.array([form.lower() in language.general_words for form in forms]),
            np.array([form[0].isupper() for form in forms]),
            vocabulary.count[headword].astype(float),
        )

    @property
    def is_content(self) -> Flags:
        return self.is_word & ~self.is_function

    def taught(self, counted: WordUses) -> Wording:
        """With the function words that the links show."""
        uses, translating = (np.bincount(*tally, len(self.headword)) for tally in counted)
        is_busy = (uses >= CONTENT_WORD_USES) & (translating >= CONTENT_WORD_SHARE * uses)
        uses, translating = (
            np.bincount(self.headword, count)[self.headword] for count in (uses, translating)
        )
        is_idle = (uses >= FUNCTION_WORD_USES) & (translating < MIN_CONTENT_SHARE * uses)
        return self._replace(
            is_function=(self.is_function | is_idle) & ~(self.is_ambiguous & is_busy), uses=uses.astype(float)
        )


class WordUses(NamedTuple):
    """By spelling: its uses in the sentence pairs, and those expected to translate a content word."""

    uses: Tally
    translating: Tally


def count_uses(
    axes: Sides[Axis], wordings: Sides[Wording], windows: Boxes, links: WordLinks
) -> Sides[WordUses]:
    sentences, words = in_words(*axes, windows), (links.source, links.target)

    def counted(side: int, emitted: Floats) -> WordUses:
        form = axes[side].form
        by_content = wordings[1 - side].is_content[axes[1 - side].form[words[1 - side]]]
        return WordUses(
            Tally.of(form[covered(sentences[side], len(form))]),
            Tally.of(form[words[side]], emitted * by_content),
        )

    return counted(0, links.reverse), counted(1, links.forward)


def _digest(key: str) -> int:
    digest = 0
    for letter in key:
        digest = (digest * _BASE + ord(letter)) % _MODULUS
    return digest
