"""How an entry is spelled: as a dictionary would, and in the form that its links support."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from lexicons.glossary.attestation import Written
from lexicons.glossary.wording import Wording
from lexicons.word_alignment.spellings import numbered
from simr.arrays import Ints, rows_of
from simr.axes.vocabulary import Vocabulary
from simr.languages.language import Language
from simr.tally import best_rows

# A participle, an adverb or an acronym is shown, and not its headword, if it has this share of the links.
FORM_SHARE = 0.9
# Opposite a verb a participle needs all of so many links, since a verb in the past is still that verb.
PARTICIPLE_LINKS = 12
# A term keeps the inflection of its last word, as "human rights" does, if it has it in all of so many
# links, or if the other language says it in one word.
INFLECTED_LINKS = 20
# A spelling of a term is usual from this share of the commonest one's uses.
USUAL_SHARE = 0.1


@dataclass(slots=True)
class Usual:
    """The usual spelling of one side of a pair: its words, what follows each, and its headwords' digest.

    Of the pair's `links`, it has so many `times`, and its first word has so many `in_any_case`.
    `is_titled` if the last word is ever written with a capital.
    """

    forms: tuple[int, ...]
    joints: list[str]
    digest: int
    links: int
    times: int
    in_any_case: int
    is_titled: bool


class Speller:
    """Spells one side of entries. Its lists go by spelling, and `words` is the size of the text."""

    def __init__(self, vocabulary: Vocabulary, wording: Wording, language: Language) -> None:
        self.wording, self.language, self.forms = wording, language, list(vocabulary.forms)
        self.headwords = [vocabulary.display[term] for term in vocabulary.headword.tolist()]
        self.words = float(wording.uses[np.unique(wording.headword, return_index=True)[1]].sum())
        self.terms: list[int] = wording.headword.tolist()
        self.is_function: list[bool] = wording.is_function.tolist()
        self.is_word: list[bool] = wording.is_word.tolist()
        self.is_verb: list[bool] = wording.is_verb.tolist()
        self.is_general: list[bool] = wording.is_general.tolist()
        self.uses: list[float] = wording.uses.tolist()
        self.is_participle = re.compile(language.participle or "(?!)").fullmatch
        self.is_adverb = re.compile(language.adverb or "(?!)").fullmatch

    def usual(self, written: Written) -> list[Usual]:
        """Of each pair that has links."""
        pair = np.unique(written.pair, return_inverse=True)[1]
        lowered = list(map(str.lower, self.forms))
        lengths, chosen = (written.forms >= 0).sum(axis=1), self._usual_rows(written, pair, lowered)
        usual = rows_of(written, chosen)
        first_word = np.array(numbered(lowered))[written.forms[:, 0]]
        last_word = written.forms[np.arange(len(pair)), lengths - 1]
        counts = (
            usual.digest,
            np.bincount(pair, written.times).astype(int),
            usual.times.astype(int),
            np.bincount(pair, written.times * (first_word == first_word[chosen][pair])).astype(int),
            np.bincount(pair, np.array(list(map(str.istitle, self.forms)))[last_word]) > 0,
        )
        rows = zip(usual.forms.tolist(), lengths[chosen].tolist(), strict=True)
        forms = (tuple(row[:length]) for row, length in rows)
        return list(map(Usual, forms, usual.joints.tolist(), *(column.tolist() for column in counts)))

    def word(self, usual: Usual, *, faces_verb: bool, faces_adverb: bool) -> str:
        """기존 is "existing", not "exist"; "temporarily" is 일시적으로, not 일시적; and 유엔 is "UN"."""
        spelled, headword = self.forms[usual.forms[0]], self.headwords[usual.forms[0]]
        form = spelled.lower()
        if form == headword.lower():
            is_acronym = spelled[1:].isupper() and usual.times >= FORM_SHARE * usual.links
            return spelled if is_acronym else headword
        if self.is_participle(form) and faces_verb:
            needed: float = max(usual.links, PARTICIPLE_LINKS)
        elif self.is_participle(form) or (faces_adverb and self.is_adverb(form)):
            needed = FORM_SHARE * usual.links
        else:
            return headword
        return form if usual.in_any_case >= needed else headword

    def term(self, usual: Usual, *, faces_word: bool) -> str:
        words = [self.forms[form] for form in usual.forms]
        headwords = [self.headwords[form] for form in usual.forms]
        # A capital on the first word alone may be that of a sentence.
        if headwords[0].islower() and "".join(words)[1:].islower():
            words[0] = words[0].lower()
        is_plain = all(map(str.__eq__, words[:-1], headwords)) and not any(
            self.is_function[form] for form in usual.forms
        )
        is_fixed = faces_word or usual.links >= INFLECTED_LINKS or self.is_participle(words[-1])
        is_name = words[0][0].isupper() and words[-1][0].isupper()
        if self.language.paradigms or (
            is_plain and not is_fixed and not is_name and words[-1][0] == headwords[-1][0]
        ):
            words[-1] = headwords[-1]
        return "".join(map(str.__add__, words, usual.joints))

    def cite(self, usual: Usual, other: Speller, facing: Usual) -> str:
        """The text of one side of an entry, given the `other` side."""
        if len(usual.forms) > 1:
            return self.term(usual, faces_word=len(facing.forms) == 1)
        last = facing.forms[-1]
        return self.word(
            usual, faces_verb=other.is_verb[last], faces_adverb=bool(other.is_adverb(other.forms[last]))
        )

    def _usual_rows(self, written: Written, pair: Ints, lowered: list[str]) -> Ints:
        """A word's commonest spelling; of a term's usual ones, the least inflected and capitalised."""
        forms, times, is_there = written.forms, written.times, written.forms >= 0
        rank = np.append(np.argsort(sorted(range(len(self.forms)), key=self.forms.__getitem__)), -1)
        earliness = -rank[forms].T
        commonest = best_rows(pair, times, *earliness)[pair]
        is_alike = (is_there == is_there[commonest]) & (written.joints == written.joints[commonest])
        is_term = is_there[commonest].sum(axis=1) > 1
        is_usual = is_term & is_alike.all(axis=1) & (times >= USUAL_SHARE * times[commonest])
        is_usual[commonest] = True
        is_inflected = np.array(list(map(str.__ne__, lowered, map(str.lower, self.headwords))))
        inflected, capitals = (
            (flags[forms] & is_there).sum(axis=1) for flags in (is_inflected, self.wording.has_capital)
        )
        return best_rows(pair, is_usual.astype(int), -inflected, -capitals, times, *earliness)
