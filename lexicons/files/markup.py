"""XML, parsed without following anything that it points to."""

import re
from pathlib import Path

from lxml import etree

from lexicons.files.decoding import decode
from lexicons.files.limits import MAX_XML_NESTING, nested_too_deeply
from simr.errors import InputError

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
# XML forbids these, raw or as references, but translation tools write them all the same.
_FORBIDDEN = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]|&#x0*(?:[0-8bcefBCEF]|1[0-9a-fA-F]);|&#0*(?:[0-8]|1[124-9]|2\d|3[01]);"
)


def parse_xml(data: bytes, path: Path, *, encoding: str | None = None) -> etree._Element:
    """Return the root element, without comments or processing instructions."""
    # Decoded here because an editor that saves in another encoding leaves the declaration as it was.
    declaration = _DECLARED_ENCODING.match(data)
    text = decode(data, path, encoding=encoding, declared=declaration[1].decode() if declaration else None)
    parser = etree.XMLParser(
        encoding="utf-8", resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(_FORBIDDEN.sub(" ", text).lstrip().encode(), parser)
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg:
            raise nested_too_deeply(path, MAX_XML_NESTING) from None
        raise InputError(path, f"is not well-formed XML: {error.msg}") from None
    doctype = root.getroottree().docinfo.internalDTD
    if doctype is not None and doctype.entities():
        raise InputError(path, "defines XML entities, which are never resolved; write them out in the text")
    return root
