"""TMX 1.4b, from templates: an XML tree would take several times as long."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib.metadata import version

from bootstrap.exports.formats.cells import decimals, xml_cells, xml_name
from bootstrap.exports.kinds import Kind
from bootstrap.exports.pairs import Pairs
from lexicons.formats.templates import filled
from simr.bitext import Languages

_HEAD = """\
<?xml version="1.0" encoding="UTF-8"?>
<tmx version="1.4">
<header creationtool="simr-bootstrap" creationtoolversion="{version}" segtype="sentence" o-tmf="simr" \
adminlang="en" srclang="{source}" datatype="plaintext"/>
<body>
"""
_UNIT = """\
<tu>
<prop type="x-confidence">%b</prop>
<prop type="x-offsets">%d %d %d %d</prop>
%b<tuv xml:lang="{source}"><seg>%b</seg></tuv>
<tuv xml:lang="{target}"><seg>%b</seg></tuv>
</tu>
"""
_DOCUMENT = b'<prop type="x-document">%b</prop>\n'
_KIND = b'<prop type="x-kind">%b</prop>\n'
FOOT = b"</body>\n</tmx>\n"


def one_document(pairs: Pairs, languages: Languages) -> Iterator[bytes]:
    yield head(languages)
    yield from _units(pairs, languages, dict.fromkeys(pairs.kinds, b""))
    yield FOOT


def memory_document(documents: Iterable[Pairs], languages: Languages) -> Iterator[bytes]:
    yield head(languages)
    for pairs in documents:
        yield from memory_units(pairs, languages)
    yield FOOT


def head(languages: Languages) -> bytes:
    return _HEAD.format(version=_version(), source=languages[0]).encode()


def memory_units(pairs: Pairs, languages: Languages) -> Iterator[bytes]:
    """Units that name their document, and their kind unless they are translations."""
    named = _DOCUMENT % xml_name(pairs.document)
    properties = {kind: named + _KIND % kind.encode() for kind in set(pairs.kinds)}
    return _units(pairs, languages, properties | {"translation": named})


def _units(pairs: Pairs, languages: Languages, properties: Mapping[Kind, bytes]) -> Iterator[bytes]:
    unit = _UNIT.format(source=languages[0], target=languages[1]).encode()
    for block in pairs.blocks():
        own = [properties[kind] for kind in block.kinds]
        texts = xml_cells(block.sources), xml_cells(block.targets)
        yield from filled(unit, decimals(block.confidence), *block.offsets, own, *texts)


@cache
def _version() -> str:
    return version("simr-bootstrap")
