"""What each spelling of one language may be in an entry."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.word_alignment.inference import WordLinks
from lexicons.word_alignment.sentences import in_words
from simr.arrays import Flags, Floats, Ints, code_points, covered, offsets_of
from simr.axes.axis import Axis
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.cores import both
from simr.folding import fold
from simr.languages.language import Language

# Listed or not, a word with so many uses is a function word if fewer than this share of them
# translate a content word. Lower lets more particles into terms; higher loses syllables of real words.
FUNCTION_WORD_USES, MIN_CONTENT_SHARE = 15, 0.2
# A stop word is none here if this share of so many uses translate a content word: 줄 as "line", or "May".
CONTENT_WORD_USES, CONTENT_WORD_SHARE = 4, 0.8
_BASE = 0x5851F42D4C957F2D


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
        digest, shift = _digests(keys)
        return cls(
            headword,
            digest[headword],
            shift[headword],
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
        is_busy = counted.translating >= CONTENT_WORD_SHARE * counted.uses
        is_busy &= counted.uses >= CONTENT_WORD_USES
        uses, translating = (np.bincount(self.headword, count)[self.headword] for count in counted)
        is_idle = (uses >= FUNCTION_WORD_USES) & (translating < MIN_CONTENT_SHARE * uses)
        return self._replace(
            is_function=(self.is_function | is_idle) & ~(self.is_ambiguous & is_busy), uses=uses.astype(float)
        )


def wordings_of(vocabularies: Sides[Vocabulary], languages: Sides[Language]) -> Sides[Wording]:
    source, target = languages
    return Wording.of(vocabularies[0], source, target), Wording.of(vocabularies[1], target, source)


class WordUses(NamedTuple):
    """By spelling: its uses in the sentence pairs, and those expected to translate a content word."""

    uses: Ints
    translating: Floats


def count_uses(
    axes: Sides[Axis], wordings: Sides[Wording], windows: Boxes, links: WordLinks
) -> Sides[WordUses]:
    sentences, words = in_words(*axes, windows), (links.source, links.target)

    def counted(side: int, emitted: Floats) -> WordUses:
        form, spellings = axes[side].form, len(wordings[side].headword)
        by_content = wordings[1 - side].is_content[axes[1 - side].form[words[1 - side]]]
        return WordUses(
            np.bincount(form[covered(sentences[side], len(form))], minlength=spellings),
            np.bincount(form[words[side]], emitted * by_content, spellings).astype(float),
        )

    return both(lambda: counted(0, links.reverse), lambda: counted(1, links.forward))


def _digests(keys: list[str]) -> tuple[Ints, Ints]:
    """Each key as a number in `_BASE` whose digits are its letters, and the base to its length. Both wrap."""
    lengths = np.array(list(map(len, keys)))
    edges, powers = offsets_of(lengths), np.append(1, np.cumprod(np.full(lengths.max(), _BASE)))
    letters_after = np.repeat(edges[1:], lengths) - np.arange(edges[-1]) - 1
    return np.diff(offsets_of(code_points("".join(keys)) * powers[letters_after])[edges]), powers[lengths]
