"""Telling which language a column or a term is in, by its label or by its script."""

from collections.abc import Sequence
from functools import cache

import regex

from lexicons.entry import WordPair
from lexicons.files.languages import known_languages, language_named
from simr.bitext import Languages

# Words in any script may hold Latin letters, and Japanese ones Chinese, so these need more than one letter.
_SCRIPT_PATTERNS = {
    "Latin": r"^[\p{Latin}\P{L}]*$",
    "Han": r"^(?!.*[\p{Hiragana}\p{Katakana}]).*\p{Han}",
    "Hiragana": r"[\p{Han}\p{Hiragana}\p{Katakana}]",
}
_PAIRS_TO_SAMPLE = 500


def language_labelled(label: str, languages: Languages) -> str | None:
    """The code that a label such as `ko-KR`, `kor` or `Korean` stands for, if it is known or expected."""
    name = regex.sub(r"(?<=^\w{2,3})[-_].*", "", label.strip().lower())
    code = _code(name)
    expected = (language for language in languages if name == language or (code and code == _code(language)))
    return next(expected, code)


def scripts_are_swapped(pairs: Sequence[WordPair], languages: Languages) -> bool:
    """Whether the scripts show that `pairs` have the target first. Within one script they never do."""
    is_source, is_target = (_script_pattern(language).search for language in languages)
    sample = pairs[:: len(pairs) // _PAIRS_TO_SAMPLE + 1]
    straight = sum(bool(is_source(first) and is_target(second)) for first, second in sample)
    crossed = sum(bool(is_source(second) and is_target(first)) for first, second in sample)
    return crossed - straight > len(sample) / 4


def _script_pattern(language: str) -> regex.Pattern[str]:
    code = _code(language)
    scripts = known_languages()[code].script.split() if code else []
    return regex.compile("|".join(_SCRIPT_PATTERNS.get(script, rf"\p{{{script}}}") for script in scripts))


def _code(name: str) -> str | None:
    return language_named(name) or _codes_by_label().get(name)


@cache
def _codes_by_label() -> dict[str, str]:
    return {label: code for code, language in known_languages().items() for label in language.labels.split()}
