"""Language codes: what people write, and what is known about each language."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from simr.bitext import Languages
from simr.errors import SimrError

# Countries that are often written for their language. File names get away with it; --langs does not.
_COUNTRIES = {"cn": "zh", "jp": "ja", "kr": "ko", "cz": "cs", "dk": "da", "gr": "el", "ua": "uk", "vn": "vi"}
_REGION = r"(?:[-_](?:hans|hant|latn|cyrl))?(?:[-_](?:[a-z]{2}|\d{3}))?"
_TAG = re.compile(rf"([a-z]{{2,3}}){_REGION}", re.IGNORECASE)
_PAIR_SEPARATOR = re.compile(r"\s*(?:->|[-_,:/>→\s])\s*")


@dataclass(frozen=True)
class Language:
    """A row of `languages.toml`, which explains the fields."""

    code: str
    names: str
    script: str = "Latin"
    letters: str = ""
    words: str = ""


@cache
def known_languages() -> dict[str, Language]:
    table = tomllib.loads(files(__package__).joinpath("languages.toml").read_text("utf-8"))
    return {code: Language(code, **row) for code, row in table.items()}


def language_named(label: str) -> str | None:
    """The code of a known language, from a label such as `ko`, `KOR`, `ko_KR`, `kr` or `Korean`."""
    tag = _TAG.fullmatch(label)
    name = (tag[1] if tag else label).lower()
    return _codes_by_name().get(name) or _COUNTRIES.get(name)


def language_tagged(tag: str) -> str | None:
    """Like `language_named`, but anything shaped like a code is taken for one."""
    code = _TAG.fullmatch(tag)
    return language_named(tag) or (code[1].lower() if code else None)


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
    if meant := _COUNTRIES.get(tag.lower()):
        raise SimrError(f"--langs: {tag!r} is a country; the code of its language is {meant!r}")
    return language_tagged(tag) or tag


@cache
def _codes_by_name() -> dict[str, str]:
    languages = known_languages().values()
    return {
        name: language.code for language in languages for name in (language.code, *language.names.split())
    }
