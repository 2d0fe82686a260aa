"""A translation memory as a bitext."""

from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from bootstrap.documents.formats.units import unit_texts
from bootstrap.documents.guess import ASK_FOR_LANGUAGES
from lexicons.files.limits import read_bytes
from lexicons.files.markup import parse_xml
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.tags import language_tagged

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
    if languages is None and len(present) == 2:
        stated_source = next((_code(header.get("srclang", "")) for header in root.iter("{*}header")), None)
        languages = (present[1], present[0]) if stated_source == present[1] else (present[0], present[1])
    if languages is None or not set(languages) <= set(present):
        raise InputError(
            path, f"holds the languages {', '.join(present)}; to choose two, {ASK_FOR_LANGUAGES}"
        )
    source, target = languages
    return *unit_texts(((unit.get(source, ""), unit.get(target, "")) for unit in units), path), languages


def _segments(unit: etree._Element) -> dict[str, str]:
    segments: dict[str, str] = {}
    for variant in unit.iterchildren("{*}tuv"):
        language = _code(variant.get(_XML_LANG) or variant.get("lang") or "")
        segment = variant.find("{*}seg")
        if language and segment is not None:
            segments.setdefault(language, "".join(_pieces(segment)))
    return segments


def _code(tag: str) -> str | None:
    return language_tagged(tag.strip().replace("_", "-").partition("-")[0])


def _pieces(element: etree._Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        is_element = isinstance(child.tag, str)  # As against a reference to an entity.
        if is_element and etree.QName(child).localname not in _NATIVE_CODES:
            yield from _pieces(child)
        yield child.tail or ""
