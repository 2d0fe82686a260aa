"""The text of a Word document: its paragraphs, in tables and text boxes too, and then its notes."""

import re

from bootstrap.documents.formats.blocks import Block, raised
from bootstrap.documents.formats.office.paragraphs import (
    ParagraphReader,
    attribute,
    is_code_style,
    lineage,
)
from bootstrap.documents.formats.office.symbol_font import from_symbol_font
from lexicons.files.archive import Archive
from lexicons.files.markup import Element, local_name

BODY = re.compile(r"word/document\d*\.xml")
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
_STYLES = "word/styles.xml"
# Tracked deletions, ruby, settings (they hold tab stops), and a text box's copy for old programs.
_UNREAD = {"del", "moveFrom", "rt", "pPr", "rPr", "Fallback"}
_CHARACTERS = {"br": "\n", "cr": "\n", "tab": " ", "ptab": " ", "noBreakHyphen": "-"}
_TYPEWRITER_FONT = re.compile(r"courier|consolas|menlo|monaco|\bmono\b|lucida console", re.IGNORECASE)


def docx_blocks(archive: Archive) -> list[Block]:
    parts = [next(filter(BODY.fullmatch, archive.names)), *(name for name in _NOTES if name in archive.names)]
    reader = _WordReader(list(archive.xml(_STYLES).iter("{*}style")) if _STYLES in archive.names else [])
    blocks = reader.blocks(map(archive.xml, parts))
    archive.file.note("Signs of picture fonts such as Wingdings, left out", reader.pictures)
    return blocks


class _WordReader(ParagraphReader):
    def __init__(self, styles: list[Element]) -> None:
        super().__init__()
        self.pictures = 0
        self._styles = {attribute(style, "styleId") or "": style for style in styles}
        self._parents = {name: _value(style, "{*}basedOn") for name, style in self._styles.items()}

    def is_unread(self, element: Element) -> bool:
        name = local_name(element)
        if name == "r":
            # Word marks the page numbers of a table of contents as hidden on the web.
            is_hidden = any(_is_on(self._property(element, switch)) for switch in ("vanish", "webHidden"))
            return is_hidden or element.find("{*}footnoteReference") is not None
        return name in _UNREAD or (name == "tr" and element.find("{*}trPr/{*}del") is not None)

    def characters(self, element: Element) -> str:
        name = local_name(element)
        if name == "t":
            return element.text or ""
        if name in ("sym", "symEx"):
            return self._symbol(element)
        if name == "br" and attribute(element, "type") in ("page", "column"):
            return " "
        if name in ("f", "sSup", "sSubSup", "rad", "d"):
            return self._formula(element)
        text = _CHARACTERS.get(name) or "".join(map(self.text_of, element))
        if name == "r" and self._font(element) == "Symbol":
            text = from_symbol_font(text)
        is_raised = name == "r" and attribute(self._property(element, "vertAlign"), "val") == "superscript"
        return raised(text) if is_raised else text

    def is_code(self, paragraph: Element) -> bool:
        styles = lineage(_value(paragraph, "{*}pPr/{*}pStyle"), self._parents)
        if any(is_code_style(_value(self._styles.get(style), "{*}name") or style) for style in styles):
            return True
        runs = paragraph.findall("{*}r")
        return bool(runs) and all(_is_typewritten(run, self._font(run)) for run in runs)

    def runs_on(self, paragraph: Element) -> bool:
        return any(
            paragraph.find(f"{{*}}pPr/{{*}}rPr/{{*}}{change}") is not None for change in ("del", "moveFrom")
        )

    def _property(self, run: Element, name: str) -> Element | None:
        """A run's own setting, or else that of its style, or else that of its paragraph's style."""
        paragraph = next(run.iterancestors("{*}p"), None)
        named = _value(run, "{*}rPr/{*}rStyle"), _value(paragraph, "{*}pPr/{*}pStyle")
        styles = (self._styles.get(style) for first in named for style in lineage(first, self._parents))
        found = (each.find(f"{{*}}rPr/{{*}}{name}") for each in (run, *styles) if each is not None)
        return next((setting for setting in found if setting is not None), None)

    def _font(self, run: Element) -> str:
        return attribute(self._property(run, "rFonts"), "ascii") or ""

    def _symbol(self, element: Element) -> str:
        code = attribute(element, "char") or ""
        sign = chr(int(code, 16)) if re.fullmatch("(?!0*d[89a-f]..$)[0-9a-f]{1,5}", code.lower()) else ""
        font = attribute(element, "font") or ""
        if font == "Symbol":
            return from_symbol_font(sign)
        is_picture = "\uf000" <= sign <= "\uf0ff" or "dings" in font
        self.pictures += is_picture
        return "" if is_picture else sign

    def _formula(self, element: Element) -> str:
        """An equation's structure, written on one line."""
        name = local_name(element)
        parts = [(local_name(child), self.text_of(child)) for child in element]
        if name == "d":
            opening, closing = (_value(element, f"{{*}}dPr/{{*}}{end}Chr") for end in ("beg", "end"))
            inside = "|".join(text for part, text in parts if part == "e")
            return ("(" if opening is None else opening) + inside + (")" if closing is None else closing)
        terms = {part: text if len(text) < 2 or text.isalnum() else f"({text})" for part, text in parts}
        if name == "f":
            return f"{terms.get('num', '')}/{terms.get('den', '')}"
        if name == "rad":
            return f"{raised(terms.get('deg', ''))}√{terms.get('e', '')}"
        power = terms.get("sup", "")
        return (
            dict(parts).get("e", "")
            + terms.get("sub", "")
            + (raised(power) if power.isdigit() else f"^{power}")
        )


def _value(element: Element | None, path: str) -> str | None:
    return None if element is None else attribute(element.find(path), "val")


def _is_on(switch: Element | None) -> bool:
    return switch is not None and attribute(switch, "val") not in ("0", "false", "off")


def _is_typewritten(run: Element, font: str) -> bool:
    return bool(_TYPEWRITER_FONT.search(font)) and "".join(run.itertext()).isascii()
