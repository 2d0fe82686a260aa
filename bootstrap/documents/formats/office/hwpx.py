"""The text of a Hangul word processor file in its open format, OWPML."""

import re

from bootstrap.documents.formats.blocks import Block
from bootstrap.documents.formats.office.paragraphs import ParagraphReader
from lexicons.files.archive import Archive
from lexicons.files.markup import Element, local_name

SECTION = re.compile(r"Contents/section(\d+)\.xml")
# Page furniture, comments (a memo stands in the start of its field), and ruby.
_UNREAD = {"header", "footer", "secPr", "hiddenComment", "fieldBegin", "memogroup", "subText"}
_CHARACTERS = {"tab": " ", "nbSpace": " ", "fwSpace": " ", "lineBreak": "\n", "hyphen": "-"}


def hwpx_blocks(archive: Archive) -> list[Block]:
    archive.refuse_if_encrypted()
    sections = sorted(filter(SECTION.fullmatch, archive.names), key=lambda name: (len(name), name))
    return _HangulReader().blocks(map(archive.xml, sections))


class _HangulReader(ParagraphReader):
    NOTES = ("footNote", "endNote")

    def __init__(self) -> None:
        super().__init__()
        self._is_deleted = False

    def is_unread(self, element: Element) -> bool:
        return local_name(element) in _UNREAD

    def characters(self, element: Element) -> str:
        name = local_name(element)
        if name in ("deleteBegin", "deleteEnd"):
            self._is_deleted = name == "deleteBegin"
        holds_text = name in ("t", "mainText")
        pieces = [
            self._kept(element.text if holds_text else _CHARACTERS.get(name) or element.get("composeText"))
        ]
        for child in element:
            pieces += self.text_of(child), self._kept(child.tail if holds_text else None)
        return "".join(pieces)

    def _kept(self, text: str | None) -> str:
        return "" if self._is_deleted else text or ""
