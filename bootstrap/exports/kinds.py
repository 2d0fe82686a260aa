"""Which pairs are translations, and why each of the others is not.

Only a pair's text, marks and confidence count, so the answer is the same for a stored run of any age.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Literal

import numpy as np
import regex
from rapidfuzz import fuzz, process, utils

from simr.arrays import Flags, Floats
from simr.bitext import Bitext, Languages, Sides
from simr.languages.identify import excerpt, main_script
from simr.languages.language import known_languages
from simr.languages.tags import language_of

Kind = Literal["translation", "left out", "code", "number", "copy", "untranslated", "doubtful", "duplicate"]

# Between 0.5 and this, about one pair in three is wrong or partial. Lower keeps more of a free translation.
MIN_CONFIDENCE = 0.8
# A pair is a copy if this share of its words is on both sides, as when the original has since been edited.
# Lower would take sentences that are full of names, and those of kindred languages.
MIN_COPIED_SHARE = 0.85
# Words are compared only where characters are this alike, out of 100, which is far quicker to tell.
MIN_LIKENESS = 70

LETTER = regex.compile(r"\p{L}")
_WORD = regex.compile(r"[\p{L}\p{M}]+")
# Scripts that a language named by the first also writes whole phrases in.
_COMPANIONS = {"Hiragana": ("Katakana", "Han")}


def kinds_of(
    texts: Sides[Sequence[str]], confidence: Floats, is_code: Flags, bitext: Bitext, languages: Languages
) -> list[Kind]:
    """The kind of each pair of `texts` from the bitext, each judged by itself."""
    reasons: dict[Kind, Flags] = {
        "code": is_code,
        "number": _lacking(LETTER, texts[0]) | _lacking(LETTER, texts[1]),
        "copy": _copies(*texts, language_of(languages[0]) == language_of(languages[1])),
        "untranslated": _untranslated(texts, (bitext.source, bitext.target), languages),
        "doubtful": confidence < MIN_CONFIDENCE,
    }
    names: list[Kind] = [*reasons, "translation"]
    first_reason = np.array([*reasons.values(), np.ones(len(is_code), dtype=bool)]).argmax(axis=0)
    return [names[number] for number in first_reason.tolist()]


def _lacking(letter: regex.Pattern[str], texts: Sequence[str]) -> Flags:
    """Most texts begin with such a letter, which is quicker to look up than to search for."""
    is_letter = _recogniser(letter)
    return np.array([not (is_letter(text[:1]) or letter.search(text)) for text in texts], dtype=bool)


@cache
def _recogniser(letter: regex.Pattern[str]) -> Callable[[str], bool]:
    return cache(lambda character: bool(letter.match(character)))


def _copies(sources: Sequence[str], targets: Sequence[str], is_one_language: bool) -> Flags:
    """Between two variants of one language, a single changed letter is a translation."""
    copies = np.zeros(len(sources), dtype=bool)
    likeness = process.cpdist(
        sources, targets, scorer=fuzz.ratio, processor=utils.default_process, score_cutoff=MIN_LIKENESS
    )
    for row in np.flatnonzero(likeness).tolist():
        source, target = (_WORD.findall(text.casefold()) for text in (sources[row], targets[row]))
        copies[row] = "".join(source) == "".join(target) or (
            not is_one_language and fuzz.ratio(source, target) >= 100 * MIN_COPIED_SHARE
        )
    return copies


def _untranslated(texts: Sides[Sequence[str]], documents: Sides[str], languages: Languages) -> Flags:
    """The pairs with a side that is wholly in the other side's script, where the two have none in common."""
    found = np.zeros(len(texts[0]), dtype=bool)
    scripts = [_scripts_of(language, text) for language, text in zip(languages, documents, strict=True)]
    if all(scripts) and scripts[0].isdisjoint(scripts[1]):
        for side, others in zip(texts, reversed(scripts), strict=True):
            found |= _lacking(_letter_outside(others), side)
    return found


def _scripts_of(language: str, text: str) -> frozenset[str]:
    """The scripts in which this text's language is written; none if the text belies what is known."""
    known = known_languages().get(language_of(language))
    names = known.script.split() if known else list(filter(None, [main_script(excerpt(text))]))
    scripts = frozenset(names).union(*(_COMPANIONS.get(name, ()) for name in names))
    return scripts if any(_letter_of(script).search(text) for script in scripts) else frozenset()


@cache
def _letter_of(script: str) -> regex.Pattern[str]:
    return regex.compile(rf"\p{{{script}}}")


@cache
def _letter_outside(scripts: frozenset[str]) -> regex.Pattern[str]:
    excluded = "".join(rf"\p{{Script_Extensions={script}}}" for script in sorted(scripts))
    return regex.compile(rf"[^\P{{L}}\p{{Script=Common}}{excluded}]")
