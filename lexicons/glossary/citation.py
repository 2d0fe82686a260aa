"""How an entry is spelled: as a dictionary would, and in the form that its links support."""

from __future__ import annotations

import re
from collections import Counter

import numpy as np

from lexicons.glossary.attestation import Written
from lexicons.glossary.wording import Wording
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Sides
from simr.languages.language import Language

# A participle, an adverb or an acronym is shown, and not its headword, if it has this share of the links.
FORM_SHARE = 0.9
# Opposite a verb a participle needs all of so many links, since a verb in the past is still that verb.
PARTICIPLE_LINKS = 12
# A term keeps the inflection of its last word, as "human rights" does, if it has it in all of so many
# links, or if the other language says it in one word.
INFLECTED_LINKS = 20
# A spelling of a term is usual from this share of the commonest one's uses.
USUAL_SHARE = 0.1


class Speller:
    """Spells one side of entries. Its lists go by spelling, and `words` is the size of the text."""

    def __init__(self, vocabulary: Vocabulary, wording: Wording, language: Language) -> None:
        self.wording, self.language, self.forms = wording, language, list(vocabulary.forms)
        self.headwords = [vocabulary.display[term] for term in vocabulary.headword.tolist()]
        self.words = float(wording.uses[np.unique(wording.headword, return_index=True)[1]].sum())
        self.terms: list[int] = wording.headword.tolist()
        self.is_function: list[bool] = wording.is_function.tolist()
        self.is_participle = re.compile(language.participle or "(?!)").fullmatch
        self.is_adverb = re.compile(language.adverb or "(?!)").fullmatch

    def usual(self, spellings: Counter[Written]) -> Written:
        """A word's commonest spelling; of a term's usual ones, the plainest."""
        if len(spellings) == 1:
            return next(iter(spellings))
        most = max(spellings.values())
        commonest = min((each for each in spellings if spellings[each] == most), key=self._words)
        if len(commonest.forms) == 1:
            return commonest
        least = USUAL_SHARE * most
        usual = (each for each in spellings if spellings[each] >= least and each.joints == commonest.joints)
        return min(usual, key=lambda each: (self._oddness(each), -spellings[each], self._words(each)))

    def word(
        self, usual: Written, spellings: Counter[Written], *, faces_verb: bool, faces_adverb: bool
    ) -> str:
        """기존 is "existing", not "exist"; "temporarily" is 일시적으로, not 일시적; and 유엔 is "UN"."""
        spelled, headword = self.forms[usual.forms[0]], self.headwords[usual.forms[0]]
        form = spelled.lower()
        if form == headword.lower():
            is_acronym = spelled[1:].isupper() and spellings[usual] >= FORM_SHARE * spellings.total()
            return spelled if is_acronym else headword
        if self.is_participle(form) and faces_verb:
            needed: float = max(spellings.total(), PARTICIPLE_LINKS)
        elif self.is_participle(form) or (faces_adverb and self.is_adverb(form)):
            needed = FORM_SHARE * spellings.total()
        else:
            return headword
        uses = sum(times for each, times in spellings.items() if self.forms[each.forms[0]].lower() == form)
        return form if uses >= needed else headword

    def term(self, usual: Written, links: int, *, faces_word: bool) -> str:
        words, headwords = self._words(usual), [self.headwords[form] for form in usual.forms]
        # A capital on the first word alone may be that of a sentence.
        if headwords[0].islower() and "".join(words)[1:].islower():
            words[0] = words[0].lower()
        is_plain = all(map(str.__eq__, words[:-1], headwords)) and not any(
            self.is_function[form] for form in usual.forms
        )
        is_fixed = faces_word or links >= INFLECTED_LINKS or self.is_participle(words[-1])
        is_name = words[0][0].isupper() and words[-1][0].isupper()
        if self.language.paradigms or (
            is_plain and not is_fixed and not is_name and words[-1][0] == headwords[-1][0]
        ):
            words[-1] = headwords[-1]
        return "".join(map(str.__add__, words, (*usual.joints, "")))

    def _words(self, written: Written) -> list[str]:
        return [self.forms[form] for form in written.forms]

    def _oddness(self, written: Written) -> tuple[int, int]:
        """How many of its words are inflected, and how many capitalised."""
        inflected = sum(self.forms[form].lower() != self.headwords[form].lower() for form in written.forms)
        return inflected, sum(word[0].isupper() for word in self._words(written))


def cite(spellers: Sides[Speller], usual: Sides[Written], spellings: Sides[Counter[Written]]) -> Sides[str]:
    def cited(side: int) -> str:
        if len(usual[side].forms) > 1:
            return spellers[side].term(
                usual[side], spellings[side].total(), faces_word=len(usual[1 - side].forms) == 1
            )
        other, facing = spellers[1 - side], usual[1 - side].forms[-1]
        return spellers[side].word(
            usual[side],
            spellings[side],
            faces_verb=bool(other.wording.is_verb[facing]),
            faces_adverb=bool(other.is_adverb(other.forms[facing])),
        )

    return cited(0), cited(1)
