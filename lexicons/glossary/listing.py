"""Which candidates a lexicographer would keep. The others still serve the matching predicate."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import takewhile
from os.path import commonprefix

from lexicons.entry import MIN_LISTED_SCORE
from lexicons.glossary.candidates import Candidate, Side
from lexicons.glossary.citation import Speller
from lexicons.glossary.termhood import is_chance_run
from simr.bitext import Sides
from simr.languages.scripts import script_of
from simr.tally import Tally

# A function word counts only as a word's commonest translation, with so many links and this much of it.
FUNCTION_LINKS, FUNCTION_SHARE = 3, 0.3
# A term is a piece of a longer one if, on both sides, the same word carries on this share of its links.
FRAGMENT_SHARE = 0.8
# So is a word with up to so many links, if the same word carries on all of them.
FRAGMENT_LINKS = 5
# A word with so many uses has its best translation listed, if that has this share of them.
BEST_USES, BEST_SHARE = 3, 0.5
# A frequent word has more translations, so its best may have less.
FREQUENT_USES, FREQUENT_BEST_SHARE = 4, 0.15
# Where the source's words were learned, a weak translation more often betrays a false word.
LEARNED_BEST_SHARE = 0.7
# Several source tokens for one target word need so many links, since one is often just left untranslated;
# unless the language writes this share of its words so, as Vietnamese does.
SPLIT_LINKS, SPLIT_SHARE = 6, 0.2
# So few links may be an accident. They must make up this share of both sides' uses.
FEW_LINKS, FEW_LINKS_SHARE = 3, 0.2
# And so many of a rare pair's competitive links must have had no close rival.
CLEAR_LINKS = 2
# A translation that only adds words to a commoner one must be seen in so many contexts.
LONGER_CONTEXTS = 5
# Translations that begin with so many like letters, and half of the shorter, are taken for one word family.
STEM_LETTERS = 4


class Judge:
    """Judges each of the candidates, which come best first, beside the others.

    `clear` counts, by pair of terms, the competitive links that had no close rival.
    """

    def __init__(self, candidates: list[Candidate], spellers: Sides[Speller], clear: Tally) -> None:
        self._spellers, self._clear = spellers, set(clear.keys[clear.amounts >= CLEAR_LINKS].tolist())
        self._by_side: Sides[dict[int, list[Candidate]]] = defaultdict(list), defaultdict(list)
        for each in candidates:
            self._by_side[0][each.sides[0].digest].append(each)
            self._by_side[1][each.sides[1].digest].append(each)
        self._same = {each.digest for each in candidates if _is_same(each)}
        translated = [each.sides for each in candidates if each.digest not in self._same]
        scripts = (Counter(script_of(sides[number].text[0]) for sides in translated) for number in (0, 1))
        sure = [
            each for each in candidates if each.score >= MIN_LISTED_SCORE and len(each.sides[1].forms) == 1
        ]
        self._splits_words = sum(each.terms < 0 for each in sure) >= SPLIT_SHARE * len(sure)
        self._words_are_learned = self._splits_words or bool(spellers[0].language.forms)
        self._scripts = [max(side, key=side.__getitem__, default=0) for side in scripts]

    def keeps(self, each: Candidate) -> bool:
        return not self._is_weak(each) and not self._is_unfit(each)

    def is_best(self, each: Candidate) -> bool:
        """Whether it is the likeliest translation of a recurring word, and has no fault but weakness."""
        source, target = each.sides
        share = BEST_SHARE if source.uses < FREQUENT_USES else FREQUENT_BEST_SHARE
        if self._words_are_learned:
            if each.kind == "function":
                return False
            share = LEARNED_BEST_SHARE
        if source.uses < BEST_USES or each.links < share * source.uses or len(target.forms) > 1:
            return False
        ahead = takewhile(lambda rival: rival is not each, self._rivals(each, 0))
        return not any(rival.terms >= 0 or self.keeps(rival) for rival in ahead) and not self._is_unfit(each)

    def _is_weak(self, each: Candidate) -> bool:
        if each.kind == "function":
            return self._is_soaked_up(each)
        return self._is_accident(each) or self._is_outdone(each)

    def _is_unfit(self, each: Candidate) -> bool:
        if self._is_second_choice(each) or self._is_sign(each) or self._is_copy(each):
            return True
        return each.kind != "function" and (
            self._is_padded(each)
            or self._is_fragment(each)
            or self._is_of_listed_family(each)
            or (each.terms < 0 and is_chance_run(each, self._spellers))
        )

    def _is_sign(self, each: Candidate) -> bool:
        (source, target), spellers = each.sides, self._spellers
        return not (spellers[0].is_word[source.forms[0]] and spellers[1].is_word[target.forms[0]])

    def _is_copy(self, each: Candidate) -> bool:
        """The same string, or a side that is wholly in the other's script: left untranslated."""
        (source, target), scripts = each.sides, self._scripts
        return each.digest in self._same or (
            scripts[0] != scripts[1]
            and (_is_written_in(source.text, scripts[1]) or _is_written_in(target.text, scripts[0]))
        )

    def _is_soaked_up(self, each: Candidate) -> bool:
        """Function words are everywhere, so they soak up the words that found no true partner."""
        is_one_sided = not all(side.is_function for side in each.sides)
        if self._words_are_learned and is_one_sided and self._rivals(each, 1)[0] is not each:
            return True
        return all(
            each.links
            < max(
                FUNCTION_LINKS,
                FUNCTION_SHARE * side.uses,
                *(rival.links for rival in self._rivals(each, number)),
            )
            for number, side in enumerate(each.sides)
        )

    def _is_second_choice(self, each: Candidate) -> bool:
        """Both sides have a likelier translation. Such pairs are wrong as often as right."""
        return not self._is_first(each, 0) and not self._is_first(each, 1)

    def _is_accident(self, each: Candidate) -> bool:
        """The model is as sure of a guess as of a fact, so a rare pair of words needs a second opinion."""
        if each.contexts < 2:
            return True
        if each.links > FEW_LINKS:
            return False
        is_unclear = each.terms >= 0 and each.terms not in self._clear
        return is_unclear or any(each.links < FEW_LINKS_SHARE * side.uses for side in each.sides)

    def _is_padded(self, each: Candidate) -> bool:
        source, target = each.sides
        is_split = len(source.forms) > len(target.forms) == 1
        return is_split and not self._splits_words and each.links < SPLIT_LINKS

    def _is_fragment(self, each: Candidate) -> bool:
        """A piece of a longer term; or a word seen only within one name, or within one rare term."""
        continued = min(each.sides[0].continued, each.sides[1].continued)
        if each.terms < 0:
            return continued >= FRAGMENT_SHARE
        return continued == 1 and (each.kind == "name" or each.links <= FRAGMENT_LINKS)

    def _is_outdone(self, each: Candidate) -> bool:
        """Half of a commoner translation of the same thing, or that translation with a stray word."""
        is_attested = each.contexts >= LONGER_CONTEXTS and each.kind != "name"
        for side in (0, 1):
            own = each.sides[1 - side]
            for rival in self._rivals(each, side):
                other = rival.sides[1 - side]
                if rival.links > each.links and _holds(other, own):
                    return True
                if rival.links >= each.links and not is_attested and _holds(own, other):
                    return True
        return False

    def _is_of_listed_family(self, each: Candidate) -> bool:
        """A noun is "normalization", and only by the way "normalize"."""
        own = each.sides[1].text.lower()
        for rival in takewhile(lambda rival: rival is not each, self._rivals(each, 0)):
            other = rival.sides[1].text.lower()
            shared = len(commonprefix([own, other]))  # noqa: RUF071
            if " " not in own + other and shared >= max(STEM_LETTERS, min(len(own), len(other)) / 2):
                return True
        return False

    def _is_first(self, each: Candidate, side: int) -> bool:
        return self._rivals(each, side)[0] is each

    def _rivals(self, each: Candidate, side: int) -> list[Candidate]:
        """The candidates with the same word or term on that side, best first; this one among them."""
        return self._by_side[side][each.sides[side].digest]


def _holds(longer: Side, shorter: Side) -> bool:
    size, spare = len(shorter.headwords), len(longer.headwords) - len(shorter.headwords)
    return spare > 0 and any(longer.headwords[at : at + size] == shorter.headwords for at in range(spare + 1))


def _is_written_in(text: str, script: int) -> bool:
    scripts = map(script_of, filter(str.isalpha, text))
    return next(scripts, None) == script and set(scripts) <= {script}


def _is_same(each: Candidate) -> bool:
    source, target = each.sides
    return source.digest == target.digest or source.text.lower() == target.text.lower()
