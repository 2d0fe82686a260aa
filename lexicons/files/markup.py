"""XML, parsed without following anything that it points to."""

import re
from typing import TypeAlias

from lxml import etree

from lexicons.files.decoding import decode
from lexicons.files.input_file import InputFile
from lexicons.files.limits import MAX_XML_NESTING, nested_too_deeply
from lexicons.files.notes import CONTROLS_REPLACED

Element: TypeAlias = etree._Element

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
# XML forbids these, raw or as references, but translation tools write them all the same.
_FORBIDDEN = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#x0*(?:[0-8bcefBCEF]|1[0-9a-fA-F]);|&#0*(?:[0-8]|1[124-9]|2\d|3[01]);"
)


def parse_xml(file: InputFile, part: bytes | None = None) -> Element:
    """The root element of a file, or of a `part` of it, without comments or processing instructions."""
    data = file.data if part is None else part
    # Decoded here because an editor that saves in another encoding leaves the declaration as it was.
    declaration = _DECLARED_ENCODING.match(data)
    declared = declaration[1].decode() if declaration else None
    text = decode(data, file.path, languages=file.languages, encoding=file.encoding, declared=declared)
    text, replaced = _FORBIDDEN.subn(" ", text)
    file.note(CONTROLS_REPLACED, replaced)
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
        # XLIFF may carry the whole original document in one text node.
        huge_tree="<!ENTITY" not in text,
    )
    try:
        root = etree.fromstring(text.lstrip().encode(), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise nested_too_deeply(file.path, MAX_XML_NESTING) from None
        raise file.refusal(f"is not well-formed XML: {error.msg}") from None
    if root.xpath("/*" * (MAX_XML_NESTING + 1)):
        raise nested_too_deeply(file.path, MAX_XML_NESTING)
    doctype = root.getroottree().docinfo.internalDTD
    if doctype is not None and doctype.entities():
        raise file.refusal("defines XML entities, which are never resolved; write them out in the text")
    return root


def local_name(element: Element) -> str:
    """The tag without its namespace. A reference to an entity has none."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def stated_language(element: Element) -> str:
    return element.get("{http://www.w3.org/XML/1998/namespace}lang") or element.get("lang") or ""
