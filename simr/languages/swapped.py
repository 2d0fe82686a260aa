"""Which way round a list of word pairs stands, by its scripts."""

from collections.abc import Sequence

import regex

from simr.bitext import Languages
from simr.languages.language import known_languages
from simr.languages.tags import known_code, language_of

# Words in any script may hold Latin letters, and Japanese ones Chinese, so these need more than one letter.
_SCRIPT_PATTERNS = {
    "Latin": r"^[\p{Latin}\P{L}]*$",
    "Han": r"^(?!.*[\p{Hiragana}\p{Katakana}]).*\p{Han}",
    "Hiragana": r"[\p{Han}\p{Hiragana}\p{Katakana}]",
}
_PAIRS_TO_SAMPLE = 500


def scripts_are_swapped(pairs: Sequence[tuple[str, str]], languages: Languages) -> bool:
    """Whether the scripts show that `pairs` have the target first. Within one script they never do."""
    is_source, is_target = (_script_pattern(language).search for language in languages)
    sample = pairs[:: len(pairs) // _PAIRS_TO_SAMPLE + 1]
    straight = sum(bool(is_source(first) and is_target(second)) for first, second in sample)
    crossed = sum(bool(is_source(second) and is_target(first)) for first, second in sample)
    return crossed - straight > len(sample) / 4


def _script_pattern(language: str) -> regex.Pattern[str]:
    code = known_code(language_of(language))
    scripts = known_languages()[code].script.split() if code else []
    return regex.compile("|".join(_SCRIPT_PATTERNS.get(script, rf"\p{{{script}}}") for script in scripts))
