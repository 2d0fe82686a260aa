"""TBX: the 2008 edition is written, because every tool reads it; version 3 is read as well."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path

from lexicons.entry import WordPair
from lexicons.files.variants import choose_variants
from lexicons.formats.escaping import xml_texts
from lexicons.formats.templates import filled
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.tags import language_labelled

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_HEAD = """\
<?xml version="1.0" encoding="UTF-8"?>
<martif type="TBX" xml:lang="{source}">
<martifHeader><fileDesc><sourceDesc><p>simr-bootstrap</p></sourceDesc></fileDesc></martifHeader>
<text>
<body>
"""
_ENTRY = """\
<termEntry id="e%d">
<langSet xml:lang="{source}"><tig><term>%b</term></tig></langSet>
<langSet xml:lang="{target}"><tig><term>%b</term></tig></langSet>
</termEntry>
"""


def tbx_document(pairs: Sequence[WordPair], languages: Languages) -> Iterator[bytes]:
    source, target = languages
    terms = (xml_texts([pair[side].encode() for pair in pairs]) for side in (0, 1))
    yield _HEAD.format(source=source).encode()
    yield from filled(_ENTRY.format(source=source, target=target).encode(), range(1, len(pairs) + 1), *terms)
    yield b"</body>\n</text>\n</martif>\n"


def tbx_pairs(text: str, path: Path, languages: Languages) -> list[tuple[int, str, str]]:
    """Each entry's line number with every pairing of its terms; a language that it lacks gives ""."""
    from lexicons.files.markup import parse_xml

    root = parse_xml(text.encode(), path)
    if str(root.tag).rpartition("}")[2].lower() not in ("martif", "tbx"):
        raise InputError(path, "is XML, but not a TBX termbase")
    entries = []
    for entry in root.iter("{*}termEntry", "{*}conceptEntry"):
        terms: dict[str, list[str]] = defaultdict(list)
        for section in entry.iter("{*}langSet", "{*}langSec"):
            label = section.get(_XML_LANG) or section.get("lang", "")
            language = language_labelled(label, languages) or label
            terms[language] += ["".join(term.itertext()) for term in section.iter("{*}term")]
        entries.append((entry.sourceline, terms))
    variants = choose_variants(languages, (terms for _, terms in entries), path)
    if entries and not all(variants):
        present = sorted({tag for _, terms in entries for tag in terms})
        raise InputError(
            path, f"has no terms in {languages[variants.index([])]}; its languages are {', '.join(present)}"
        )
    return [
        (line, source, target)
        for line, terms in entries
        for source, target in product(
            *([term for tag in tags for term in terms[tag]] or [""] for tags in variants)
        )
    ]
