"""Whether words that keep company are a term, or only met by chance."""

from __future__ import annotations

from lexicons.glossary.candidates import Candidate, Side
from lexicons.glossary.citation import Speller
from simr.bitext import Sides

# Any two words translate word for word, so such a term must be seen in so many contexts.
TERM_CONTEXTS = 3
# It needs more if it holds a name, as "Card component" does, a verb, or a word like "next".
LOOSE_CONTEXTS = 4
# Of the uses of such a verb or word, the term must make up this share.
LOOSE_SHARE = 0.1


def is_chance_run(candidate: Candidate, spellers: Sides[Speller]) -> bool:
    if candidate.kind == "name":
        return False
    sides = list(zip(candidate.sides, spellers, strict=True))
    if any(_is_ill_joined(side, speller) for side, speller in sides):
        return True
    if candidate.lengths[0] == 1:
        return False
    return candidate.contexts < TERM_CONTEXTS or any(_is_loose(candidate, *each) for each in sides)


def _is_ill_joined(side: Side, speller: Speller) -> bool:
    """ "Table of contents" may be a term, but not "props and state"."""
    language = speller.language
    return bool(language.joining_words) and any(
        (word in language.stop_words or word in language.function_words)
        and word not in language.joining_words
        for word in side.text.lower().split()[1:-1]
    )


def _is_loose(candidate: Candidate, side: Side, speller: Speller) -> bool:
    wording = speller.wording
    if wording.is_verb[side.forms[-1]]:
        return True
    free = [form for form in side.forms if wording.is_general[form] or wording.is_verb[form]]
    if any(candidate.links < LOOSE_SHARE * wording.uses[form] for form in free):
        return True
    return candidate.contexts < LOOSE_CONTEXTS and (bool(free) or side.text != side.text.lower())
