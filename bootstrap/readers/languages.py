"""The language pair as the user gives it."""

import re

from lexicons.files.languages import COUNTRIES, language_tagged
from simr.bitext import Languages
from simr.errors import SimrError

_PAIR_SEPARATOR = re.compile(r"\s*(?:->|[-_,:/>→\s])\s*")


def parse_languages(pair: str) -> Languages:
    """Read the value of `--langs`: `ko-en`, and also `KO-EN`, `kor-eng`, `ko_KR-en_US` or `ko-KR,en-US`."""
    pair = pair.strip()
    cuts = [(pair[: cut.start()], pair[cut.end() :]) for cut in _PAIR_SEPARATOR.finditer(pair)]
    readings = [tags for tags in cuts if all(map(language_tagged, tags))]
    if len(readings) > 1:
        readings = [tags for tags in readings if all(map(_is_conventional, tags))]
    if len(readings) != 1:
        raise SimrError(f"--langs {pair!r} is not a source and a target language; write them as in ko-en")
    source, target = map(_code_for_option, readings[0])
    if source == target:
        raise SimrError(f"--langs {pair!r} names one language twice; give two, as in ko-en")
    return source, target


def _is_conventional(tag: str) -> bool:
    """Whether the language is in lower case and any region is not, which tells `pt-BR-en` from `pt-br-EN`."""
    language, *rest = re.split("[-_]", tag)
    return language.islower() and not any(part.islower() for part in rest)


def _code_for_option(tag: str) -> str:
    if meant := COUNTRIES.get(tag.lower()):
        raise SimrError(f"--langs: {tag!r} is a country; the code of its language is {meant!r}")
    return language_tagged(tag) or tag
