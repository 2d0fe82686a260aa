"""From what people write for a language, or for a pair of them, to its code."""

import re
from functools import cache

from simr.bitext import Languages
from simr.errors import SimrError
from simr.languages.language import known_languages

# Countries that are often written for their language. File names get away with it; --langs does not.
COUNTRIES = {"cn": "zh", "jp": "ja", "kr": "ko", "cz": "cs", "dk": "da", "gr": "el", "ua": "uk", "vn": "vi"}
_REGION = r"(?:[-_](?:hans|hant|latn|cyrl))?(?:[-_](?:[a-z]{2}|\d{3}))?"
_TAG = re.compile(rf"([a-z]{{2,3}}){_REGION}", re.IGNORECASE)
_PAIR_SEPARATOR = re.compile(r"\s*(?:->|[-_,:/>→\s])\s*")


def language_named(label: str) -> str | None:
    """The code of a known language, from a label such as `ko`, `KOR`, `ko_KR`, `kr` or `Korean`."""
    tag = _TAG.fullmatch(label)
    name = (tag[1] if tag else label).lower()
    return _codes_by_name().get(name) or COUNTRIES.get(name)


def language_tagged(tag: str) -> str | None:
    """Like `language_named`, but anything shaped like a code is taken for one."""
    code = _TAG.fullmatch(tag)
    return language_named(tag) or (code[1].lower() if code else None)


def language_labelled(label: str, languages: Languages) -> str | None:
    """The code that a label such as `ko-KR`, `kor` or `Korean` stands for, if it is known or expected."""
    name = re.sub(r"^(\w{2,3})[-_].*", r"\1", label.strip().lower())
    code = known_code(name)
    expected = (
        language for language in languages if name == language or (code and code == known_code(language))
    )
    return next(expected, code)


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


@cache
def _codes_by_name() -> dict[str, str]:
    languages = known_languages().values()
    return {
        name: language.code for language in languages for name in (language.code, *language.names.split())
    }


def known_code(name: str) -> str | None:
    """Like `language_named`, but also from the codes that are common words or names."""
    return language_named(name) or _codes_by_label().get(name)


@cache
def _codes_by_label() -> dict[str, str]:
    return {label: code for code, language in known_languages().items() for label in language.labels.split()}
