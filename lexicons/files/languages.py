"""Language codes: what people write, and what is known about each language."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

# Countries that are often written for their language. File names get away with it; --langs does not.
COUNTRIES = {"cn": "zh", "jp": "ja", "kr": "ko", "cz": "cs", "dk": "da", "gr": "el", "ua": "uk", "vn": "vi"}
_REGION = r"(?:[-_](?:hans|hant|latn|cyrl))?(?:[-_](?:[a-z]{2}|\d{3}))?"
_TAG = re.compile(rf"([a-z]{{2,3}}){_REGION}", re.IGNORECASE)


@dataclass(frozen=True)
class Language:
    """A row of `languages.toml`, which explains the fields."""

    code: str
    names: str
    labels: str = ""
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
    return _codes_by_name().get(name) or COUNTRIES.get(name)


def language_tagged(tag: str) -> str | None:
    """Like `language_named`, but anything shaped like a code is taken for one."""
    code = _TAG.fullmatch(tag)
    return language_named(tag) or (code[1].lower() if code else None)


@cache
def _codes_by_name() -> dict[str, str]:
    languages = known_languages().values()
    return {
        name: language.code for language in languages for name in (language.code, *language.names.split())
    }
