"""From what people write for a language, or for a pair of them, to BCP 47 tags such as `ko` and `zh-TW`."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from simr.bitext import Languages
from simr.errors import SimrError
from simr.languages.language import known_languages

# Countries that are often written for their language. File names get away with it; --langs does not.
COUNTRIES = {"cn": "zh", "jp": "ja", "kr": "ko", "cz": "cs", "dk": "da", "gr": "el", "ua": "uk", "vn": "vi"}
# Microsoft's old names for the two ways to write Chinese.
_SCRIPT_ALIASES = {"chs": "Hans", "cht": "Hant"}
_TAG = re.compile(
    r"(?P<language>[a-z]{2,3})"
    r"(?:[-_](?P<script>han[st]|latn|cyrl|arab|deva|guru|mong|hebr|tfng))?"
    r"(?:[-_](?P<region>[a-z]{2}|\d{3}))?",
    re.IGNORECASE,
)
_PAIR_SEPARATOR = re.compile(r"\s*(?:->|[-_,:/>→\s])\s*")


class Subtags(NamedTuple):
    """The parts of a standardised tag. What it does not state is empty."""

    language: str
    script: str = ""
    region: str = ""

    @classmethod
    def of(cls, tag: str) -> "Subtags":
        language, *rest = tag.split("-")
        script = rest.pop(0) if rest and len(rest[0]) == 4 else ""
        return cls(language, script, rest[0] if rest else "")

    def __str__(self) -> str:
        return "-".join(filter(None, self))


def language_of(tag: str) -> str:
    """The bare language, which chooses the data for tokenising: `zh` of `zh-TW`."""
    return tag.partition("-")[0]


@cache
def variety_of(tag: str) -> str:
    """The language, with its script if that is not the usual one: `pt` of `pt-BR`, `zh-Hant` of `zh-TW`."""
    language = language_of(tag)
    if tag == language:
        return tag
    script = _likely_script(tag)
    return language if script == _likely_script(language) else f"{language}-{script}"


def fits(tag: str, wanted: str) -> bool:
    """Whether nothing in one tag contradicts the other: `zh-TW` fits `zh` and `zh-Hant`, but not `zh-CN`."""
    if language_of(tag) != language_of(wanted):
        return False
    if language_of(tag) in (tag, wanted):
        return True
    regions = {Subtags.of(tag).region, Subtags.of(wanted).region} - {""}
    return len(regions) < 2 and variety_of(tag) == variety_of(wanted)


def lexicon_languages(languages: Languages) -> Languages:
    """The pair under which a store keeps the lexicon of texts in `languages`.

    Regions share a lexicon, since they share most words, but scripts share none. Where only the
    regions tell the two sides apart, they stay.
    """
    source, target = map(variety_of, languages)
    return languages if source == target else (source, target)


def pair_name(languages: Languages) -> str:
    """The pair as `--langs` takes it: `ko-en`, or `zh-TW,en`."""
    return ("," if any("-" in tag for tag in languages) else "-").join(languages)


def language_named(label: str) -> str | None:
    """The tag of a known language, from a label such as `ko`, `KOR`, `ko_KR`, `kr` or `Korean`."""
    tag = _TAG.fullmatch(label)
    name = (tag["language"] if tag else label).lower()
    language = _codes_by_name().get(name) or COUNTRIES.get(name)
    return _standardised(language, tag) if language and tag else language


def language_tagged(label: str) -> str | None:
    """Like `language_named`, but anything shaped like a tag is taken for one."""
    tag = _TAG.fullmatch(label)
    return language_named(label) or (_standardised(tag["language"].lower(), tag) if tag else None)


@cache
def language_stated(attribute: str) -> str | None:
    """The tag in an attribute such as `xml:lang`, less what follows the region: `de-CH` of `de-CH-1996`."""
    parts = re.split("[-_@.]", attribute.strip().replace("@latin", "-Latn"))
    beginnings = ("-".join(parts[:count]) for count in (3, 2, 1))
    return next(filter(None, map(language_tagged, beginnings)), None)


def language_labelled(label: str, languages: Sequence[str]) -> str | None:
    """The tag that a heading such as `ko-KR`, `kor` or `Korean` stands for, if it is known or expected."""
    name = re.sub(r"^(\w{2,3})[-_].*", r"\1", label.strip().lower())
    expected = {known_code(language) or language: language for language in map(language_of, languages)}
    code = known_code(name)
    language = expected.get(code or name, code)
    return language and str(Subtags.of(language_stated(label) or language)._replace(language=language))


def known_code(name: str) -> str | None:
    """The code of a known language, also from the labels that are common words or names."""
    return language_of(language_named(name) or "") or _codes_by_label().get(name)


def parse_languages(pair: str) -> Languages:
    """Read the value of `--langs`: `ko-en`, and also `KO-EN`, `kor-eng`, `ko_KR-en_US` or `zh-TW,en-US`."""
    pair = pair.strip()
    cuts = [(pair[: cut.start()], pair[cut.end() :]) for cut in _PAIR_SEPARATOR.finditer(pair)]
    readings = [tags for tags in cuts if all(map(language_tagged, tags))]
    if len(readings) > 1:
        readings = [tags for tags in readings if all(map(_is_conventional, tags))]
    if len(readings) != 1:
        raise SimrError(f"--langs {pair!r} is not a source and a target language; write them as in ko-en")
    source, target = map(_tag_for_option, readings[0])
    if source == target:
        raise SimrError(f"--langs {pair!r} names one language twice; give two, as in ko-en")
    return source, target


def _standardised(language: str, tag: re.Match[str]) -> str:
    script = tag["script"] or _SCRIPT_ALIASES.get(tag["language"].lower(), "")
    return str(Subtags(language, script.title(), _region(tag["region"]) if tag["region"] else ""))


@cache
def _region(subtag: str) -> str:
    """The region's standard code. In a name such as `ko-en.txt` there is none."""
    from langcodes import Language

    tag = Language.get(f"und-{subtag}")
    return (tag.territory or "") if tag.is_valid() else ""


def _likely_script(tag: str) -> str:
    from langcodes import Language

    return Language.get(tag, normalize=False).maximize().script or ""


def _is_conventional(tag: str) -> bool:
    """Whether the language is in lower case and any region is not, which tells `pt-BR-en` from `pt-br-EN`."""
    language, *rest = re.split("[-_]", tag)
    return language.islower() and not any(part.islower() for part in rest)


def _tag_for_option(tag: str) -> str:
    if meant := COUNTRIES.get(tag.lower()):
        raise SimrError(f"--langs: {tag!r} is a country; the code of its language is {meant!r}")
    return language_tagged(tag) or tag


@cache
def _codes_by_name() -> dict[str, str]:
    languages = known_languages().values()
    return {
        name: language.code for language in languages for name in (language.code, *language.names.split())
    }


@cache
def _codes_by_label() -> dict[str, str]:
    return {label: code for code, language in known_languages().items() for label in language.labels.split()}
