"""The text of an OpenDocument text file."""

import re

from bootstrap.documents.formats.blocks import Block, raised
from bootstrap.documents.formats.office.paragraphs import (
    ParagraphReader,
    attribute,
    is_code_style,
    lineage,
)
from lexicons.files.archive import Archive
from lexicons.files.markup import Element, local_name

# Tracked deletions, comments, note marks, ruby, list labels, and what describes or encodes a picture.
_UNREAD = re.compile(
    "tracked-changes|annotation|note-citation|ruby-text|number|desc|binary-data|hidden-text|script|.*-source"
)
_CHARACTERS = {"s": " ", "tab": " ", "line-break": "\n"}


def odt_blocks(archive: Archive) -> list[Block]:
    archive.refuse_if_encrypted()
    content = archive.xml("content.xml")
    named_styles = [archive.xml("styles.xml")] if "styles.xml" in archive.names else []
    styles = [style for part in (*named_styles, content) for style in part.iter("{*}style")]
    return _OpenDocumentReader(styles).blocks(content.iterchildren("{*}body"))


class _OpenDocumentReader(ParagraphReader):
    PARAGRAPHS = ("p", "h")
    ROW = "table-row"
    CELLS = ("table-cell", "covered-table-cell")
    NOTES = ("note",)

    def __init__(self, styles: list[Element]) -> None:
        super().__init__()
        named = {attribute(style, "name") or "": style for style in styles}
        self._parents = {name: attribute(style, "parent-style-name") for name, style in named.items()}
        self._properties = {name: style.find("{*}text-properties") for name, style in named.items()}

    def is_unread(self, element: Element) -> bool:
        name = local_name(element)
        is_hidden = "none" in (
            attribute(element, "display") if name == "section" else None,
            self._property(element, "display"),
        )
        return is_hidden or bool(_UNREAD.fullmatch(name)) or (name == "title" and "svg" in element.tag)

    def characters(self, element: Element) -> str:
        name = local_name(element)
        if name in _CHARACTERS:
            return _CHARACTERS[name]
        pieces = [_unbroken(element.text)]
        for child in element:
            pieces += self.text_of(child), _unbroken(child.tail)
        text = "".join(pieces)
        if name == "frame":
            return text.strip()
        is_raised = re.match("super|[1-9]", self._property(element, "text-position") or "")
        return raised(text) if is_raised else text

    def is_code(self, paragraph: Element) -> bool:
        return any(map(is_code_style, lineage(attribute(paragraph, "style-name"), self._parents)))

    def _property(self, element: Element, name: str) -> str | None:
        styles = lineage(attribute(element, "style-name"), self._parents)
        return next(filter(None, (attribute(self._properties.get(style), name) for style in styles)), None)


def _unbroken(text: str | None) -> str:
    return (text or "").replace("\n", " ")
