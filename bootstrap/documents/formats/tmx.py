"""A translation memory as a bitext."""

from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from bootstrap.documents.formats.units import unit_texts
from bootstrap.documents.guess import ASK_FOR_LANGUAGES
from lexicons.files.limits import read_bytes
from lexicons.files.markup import parse_xml
from lexicons.files.variants import as_found, choose_variants, sole_pair
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.tags import fits, language_stated

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
# These hold the original document's formatting codes, not text.
_NATIVE_CODES = {"bpt", "ept", "it", "ph", "ut"}


def read_tmx(path: Path, languages: Languages | None, encoding: str | None) -> tuple[str, str, Languages]:
    """The source and target text, a unit a line, and their languages."""
    root = parse_xml(read_bytes(path), path, encoding=encoding)
    if etree.QName(root).localname != "tmx":
        raise InputError(path, "is XML, but not a TMX")
    units = [_segments(unit) for unit in root.iter("{*}tu")]
    present = list(dict.fromkeys(language for unit in units for language in unit))
    if len(present) < 2:
        raise InputError(path, "is empty: no unit has text in two languages")
    if languages is None and (languages := sole_pair(units)):
        stated = next((language_stated(header.get("srclang", "")) for header in root.iter("{*}header")), None)
        if stated and fits(stated, languages[1]) and not fits(stated, languages[0]):
            languages = languages[1], languages[0]
    sources, targets = choose_variants(languages, units, path) if languages else ([], [])
    if not (languages and sources and targets):
        raise InputError(
            path, f"holds the languages {', '.join(present)}; to choose two, {ASK_FOR_LANGUAGES}"
        )
    pairs = ((_first(unit, sources), _first(unit, targets)) for unit in units)
    return *unit_texts(pairs, path), (as_found(languages[0], sources), as_found(languages[1], targets))


def _first(unit: dict[str, str], tags: list[str]) -> str:
    return next((unit[tag] for tag in tags if tag in unit), "")


def _segments(unit: etree._Element) -> dict[str, str]:
    segments: dict[str, str] = {}
    for variant in unit.iterchildren("{*}tuv"):
        language = language_stated(variant.get(_XML_LANG) or variant.get("lang") or "")
        segment = variant.find("{*}seg")
        if language and segment is not None:
            segments.setdefault(language, "".join(_pieces(segment)))
    return segments


def _pieces(element: etree._Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        is_element = isinstance(child.tag, str)  # As against a reference to an entity.
        if is_element and etree.QName(child).localname not in _NATIVE_CODES:
            yield from _pieces(child)
        yield child.tail or ""
