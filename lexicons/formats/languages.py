"""Telling which language a column or a term is in, by its label or by its script."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

import regex

from lexicons.entry import WordPair
from simr.bitext import Languages

# Words in any script may hold Latin letters, and Japanese ones Chinese, so these need more than one letter.
_SCRIPT_PATTERNS = {
    "Latin": r"^[\p{Latin}\P{L}]*$",
    "Chinese": r"^(?!.*[\p{Hiragana}\p{Katakana}]).*\p{Han}",
    "Japanese": r"[\p{Han}\p{Hiragana}\p{Katakana}]",
}
_PAIRS_TO_SAMPLE = 500


def language_named(label: str, languages: Languages) -> str | None:
    """The code that a label such as `ko-KR`, `kor` or `Korean` stands for, if it is known or expected."""
    name = re.sub(r"(?<=^\w\w)[-_].*|(?<=^\w\w\w)[-_].*", "", label.strip().lower())
    code = _codes().get(name)
    expected = (
        language for language in languages if name == language or (code and code == _codes().get(language))
    )
    return next(expected, code)


def scripts_are_swapped(pairs: Sequence[WordPair], languages: Languages) -> bool:
    """Whether the scripts show that `pairs` have the target first. Within one script they never do."""
    is_source, is_target = (_script_pattern(language).search for language in languages)
    sample = pairs[:: len(pairs) // _PAIRS_TO_SAMPLE + 1]
    straight = sum(bool(is_source(first) and is_target(second)) for first, second in sample)
    crossed = sum(bool(is_source(second) and is_target(first)) for first, second in sample)
    return crossed - straight > len(sample) / 4


def _script_pattern(language: str) -> regex.Pattern[str]:
    if language not in _codes():
        return regex.compile("")
    script = _table()[_codes()[language]]["script"]
    return regex.compile(_SCRIPT_PATTERNS.get(script, rf"\p{{{script}}}"))


@cache
def _codes() -> dict[str, str]:
    return {name: code for code, row in _table().items() for name in (code, *row["names"].split())}


@cache
def _table() -> dict[str, dict[str, str]]:
    return tomllib.loads(files(__package__).joinpath("languages.toml").read_text("utf-8"))
