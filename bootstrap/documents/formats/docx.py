"""The text of a Word document: its paragraphs, in tables and text boxes too, and then its notes."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from bootstrap.documents.formats.html import split_blocks
from lexicons.files.limits import unzip
from lexicons.files.markup import parse_xml
from simr.errors import InputError

_BODY = re.compile(r"word/document\d*\.xml")
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
# Tracked deletions, ruby, paragraph settings (they hold tab stops), and a text box's copy for old programs.
_SKIPPED = {"del", "moveFrom", "rt", "pPr", "Fallback"}
_CHARACTERS = {"br": "\n", "cr": "\n", "tab": " ", "ptab": " ", "noBreakHyphen": "-"}


def docx_blocks(data: bytes, path: Path) -> list[str]:
    archive = unzip(data, path)
    names = archive.namelist()
    body = next(filter(_BODY.fullmatch, names), None)
    if body is None:
        raise InputError(path, "is a binary zip file, not a Word document; save it as DOCX or plain text")
    try:
        parts = [archive.read(name) for name in (body, *_NOTES) if name in names]
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise InputError(path, f"is a damaged Word document ({error})") from None
    return [block for part in parts for block in split_blocks("".join(_pieces(parse_xml(part, path))))]


def _pieces(element: etree._Element) -> Iterator[str]:
    tag = element.tag.rpartition("}")[2]
    if tag in _SKIPPED or (tag == "r" and _is_hidden(element)):
        return
    yield (element.text or "") if tag == "t" else _CHARACTERS.get(tag, "")
    if tag == "p":
        yield "\n\n"
    for child in element.iterchildren(etree.Element):
        yield from _pieces(child)
    if tag == "p":
        yield "\n\n"


def _is_hidden(run: etree._Element) -> bool:
    vanish = run.find("{*}rPr/{*}vanish")
    return vanish is not None and not {"0", "false", "off"}.intersection(vanish.values())
