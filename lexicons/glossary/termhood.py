"""Whether words that keep company are a term, or only met by chance."""

from __future__ import annotations

from math import log

from lexicons.glossary.candidates import Candidate, Side
from lexicons.glossary.citation import Speller
from lexicons.glossary.runs import TERM_CONTEXTS
from simr.bitext import Sides
from simr.languages.scripts import script_of

# A term's words must meet so much more often than chance would have it, as G²: a rare one, and others.
# Higher loses real terms that are made of a text's commonest words.
RARE_COHESION, MIN_COHESION = 16.0, 6.0
# It needs so many contexts if it holds a name, as "Card component" does, a verb, or a word like "next".
LOOSE_CONTEXTS = 4
# Of the uses of such a word, and of such a verb, the term must make up these shares, unless it is a label.
LOOSE_SHARE, VERB_SHARE = 0.5, 0.3
# A term with a copied word must make up this share of the uses of each other word.
LABEL_SHARE = 0.2
# Several words stand for a name of one only if they do so in this share of its uses.
WHOLE_NAME_SHARE = 0.5


def is_chance_run(candidate: Candidate, spellers: Sides[Speller]) -> bool:
    sides = list(zip(candidate.sides, spellers, strict=True))
    if any(_is_ill_joined(side, speller) for side, speller in sides):
        return True
    if candidate.kind == "name":
        return _pads_a_name(candidate)
    source, target = candidate.sides
    if (len(source.forms), len(target.forms)) == (
        2,
        1,
    ) and " " in source.text:  # As Vietnamese writes a word.
        return False
    if candidate.contexts < TERM_CONTEXTS or any(_is_loose(candidate, *each) for each in sides):
        return True
    cohesion = RARE_COHESION if candidate.contexts < LOOSE_CONTEXTS else MIN_COHESION
    return candidate.lengths[0] > 1 and (
        any(speller.is_verb[side.forms[-1]] for side, speller in sides)
        or all(_cohesion(side, speller) < cohesion for side, speller in sides)
        or any(_labels_a_copy(candidate, number, spellers[number]) for number in (0, 1))
    )


def _cohesion(side: Side, speller: Speller) -> float:
    first, last = (speller.uses[side.forms[end]] for end in (0, -1))
    expected = max(first * last, 1) / speller.words
    return 2 * (side.uses * log(max(side.uses / expected, 1)) - side.uses + expected)


def _pads_a_name(candidate: Candidate) -> bool:
    """김 위원장 is not "Kim", however often the translator left the title out."""
    short, long = sorted(candidate.sides, key=lambda side: len(side.forms))
    is_padded = len(short.forms) == 1 and " " in long.text and long.text == long.text.lower()
    return is_padded and candidate.links < WHOLE_NAME_SHARE * short.uses


def _is_ill_joined(side: Side, speller: Speller) -> bool:
    """ "Table of contents" may be a term, but not "props and state"."""
    language = speller.language
    return bool(language.joining_words) and any(
        (word in language.stop_words or word in language.function_words)
        and word not in language.joining_words
        for word in side.text.lower().split()[1:-1]
    )


def _labels_a_copy(candidate: Candidate, number: int, speller: Speller) -> bool:
    """ "Parser 객체" only says what Parser is. An acronym is more often part of a term, as in "DOM 노드"."""
    forms = candidate.sides[number].forms
    facing = candidate.sides[1 - number].text.lower()
    copied = [form for form in forms if speller.forms[form].lower() in facing]
    if all(speller.forms[form].isupper() and speller.forms[form][1:] for form in copied):
        return False
    scripts = {script_of(speller.forms[form][0]) for form in copied}
    return any(
        candidate.links < LABEL_SHARE * speller.uses[form]
        for form in forms
        if script_of(speller.forms[form][0]) not in scripts
    )


def _is_loose(candidate: Candidate, side: Side, speller: Speller) -> bool:
    if len(side.forms) == 1:
        return False
    shares = {form: VERB_SHARE for form in side.forms[:-1] if speller.is_verb[form]}
    if candidate.lengths[0] > 1 and not side.is_label:
        shares |= {form: LOOSE_SHARE for form in side.forms if speller.is_general[form]}
    if any(candidate.links < share * speller.uses[form] for form, share in shares.items()):
        return True
    return candidate.contexts < LOOSE_CONTEXTS and (bool(shares) or side.text != side.text.lower())
