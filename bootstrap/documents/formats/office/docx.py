"""The text of a Word document: its paragraphs, in tables and text boxes too, and then its notes."""

import re
from collections import ChainMap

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
_SETTINGS = [f"{{*}}{name}" for name in ("rStyle", "vanish", "webHidden", "vertAlign", "rFonts")]
_TYPEWRITER_FONT = re.compile(r"courier|consolas|menlo|monaco|\bmono\b|lucida console", re.IGNORECASE)

Settings = dict[str, str]
"""A run's properties that bear on its text, by name."""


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
        self._style_settings = {
            name: dict(
                ChainMap(*(_settings_in(self._styles.get(style)) for style in lineage(name, self._parents)))
            )
            for name in self._styles
        }
        self._paragraph_settings: Settings = {}

    def is_unread(self, element: Element) -> bool:
        name = local_name(element)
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
        if name == "r":
            return self._run(element)
        if name == "p":
            self._paragraph_settings = self._style_settings.get(_value(element, "{*}pPr/{*}pStyle") or "", {})
        return _CHARACTERS.get(name) or "".join(map(self.text_of, element))

    def is_code(self, paragraph: Element) -> bool:
        styles = lineage(_value(paragraph, "{*}pPr/{*}pStyle"), self._parents)
        if any(is_code_style(_value(self._styles.get(style), "{*}name") or style) for style in styles):
            return True
        runs = paragraph.findall("{*}r")
        return bool(runs) and all(_is_typewritten(run, self._settings(run)) for run in runs)

    def runs_on(self, paragraph: Element) -> bool:
        return any(
            paragraph.find(f"{{*}}pPr/{{*}}rPr/{{*}}{change}") is not None for change in ("del", "moveFrom")
        )

    def _run(self, run: Element) -> str:
        settings = self._settings(run)
        # Word marks the page numbers of a table of contents as hidden on the web.
        is_hidden = any(
            settings.get(switch, "0") not in ("0", "false", "off") for switch in ("vanish", "webHidden")
        )
        if is_hidden or any(local_name(child) in ("footnoteReference", "endnoteReference") for child in run):
            return ""
        text = "".join(map(self.text_of, run))
        if settings.get("rFonts") == "Symbol":
            text = from_symbol_font(text)
        return raised(text) if settings.get("vertAlign") == "superscript" else text

    def _settings(self, run: Element) -> Settings:
        """A run's own, over those of its style, over those of its paragraph's style."""
        own = _settings_in(run)
        return self._paragraph_settings | self._style_settings.get(own.get("rStyle") or "", {}) | own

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


def _settings_in(element: Element | None) -> Settings:
    properties = () if element is None else element.iterchildren("{*}rPr")
    found = (setting for each in properties for setting in each.iterchildren(*_SETTINGS))
    return {
        local_name(setting): attribute(setting, "val") or attribute(setting, "ascii") or ""
        for setting in found
    }


def _is_typewritten(run: Element, settings: Settings) -> bool:
    return bool(_TYPEWRITER_FONT.search(settings.get("rFonts", ""))) and "".join(run.itertext()).isascii()
