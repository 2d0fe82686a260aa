"""The text of a web page as a browser shows it, block by block."""

import re
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from selectolax.lexbor import LexborHTMLParser, LexborNode

from bootstrap.documents.formats.blocks import Block, Cell, listing, preformatted, prose, raised, unbroken
from lexicons.files.input_file import InputFile
from lexicons.files.limits import MAX_HTML_NESTING, nested_too_deeply

_BLOCKS = re.compile(
    "address|article|aside|blockquote|body|caption|center|d[dlt]|details|dialog|div|fieldset|figcaption"
    "|figure|footer|form|h[1-6r]|header|hgroup|legend|li|main|menu|[ou]l|p|pre|section|summary|table|t[dhr]"
)
_INLINE_CODE = ("code", "samp", "tt")
# Not read as text by a person: code, controls, menus, pronunciation aids and stand-ins for media.
UNREAD_TAGS = (
    "annotation|audio|button|canvas|datalist|iframe|nav|noembed|noframes|noscript|r[pt]|script|select|style"
    "|svg|template|textarea|title|video"
)
VOID_TAGS = "area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr"
_UNREAD = re.compile(UNREAD_TAGS)
# The classes and roles of note marks, page numbers, and the ¶ that generators put after each heading.
_APPARATUS = re.compile(
    r"(?:^|\s)(?:(?:doc-)?(?:noteref|backlink|pagebreak)|footnote-(?:ref|reference|back|backref)|fnanchor"
    r"|pagenum|headerlink|permalink|header-anchor|mw-editsection)(?:\s|$)"
)
_LONGEST_LABEL = 16
_GLOSS = re.compile(r"[^\W\d]{2}")
_NOTE_LABEL = re.compile(r"[\[(]?(?:\d{1,4}|[a-z]|[*†‡§]+|\w{1,4} ?\d{1,3})[\])]?")
_HIDING_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_LINE_KEEPING_STYLE = re.compile(r"white-space\s*:\s*pre", re.IGNORECASE)
_CHARSET = re.compile(rb"""<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w.-]+)""", re.IGNORECASE)
_HEAD_SIZE = 8192
# XHTML may write <script/>, which in HTML opens a script that never ends.
_SELF_CLOSED = re.compile(rf"<(?!(?:{VOID_TAGS})\b)([a-z][\w:-]*)((?:\s[^<>]*[\s\"'])?\s?)/>", re.IGNORECASE)
_NESTING_TAG = re.compile(
    rf"<(/?)(?!(?:{VOID_TAGS}|a|d[dt]|li|option|p|r[pt]|t[dhr])\b)[a-z][\w:-]*(?=[\s>])", re.IGNORECASE
)


def page_blocks(file: InputFile) -> list[Block]:
    return html_blocks(file.decoded(declared_charset(file.data)), file.path)


def declared_charset(data: bytes) -> str | None:
    declaration = _CHARSET.search(data[:_HEAD_SIZE])
    return declaration[1].decode() if declaration else None


def html_blocks(page: str, path: Path) -> list[Block]:
    """Paragraphs, headings, list items and table cells. `<br>` and `<pre>` break lines within a block."""
    page = _SELF_CLOSED.sub(r"<\1\2></\1>", page).replace("\0", " ")
    # Counted before parsing, whose time grows with the square of the depth.
    if max(accumulate(-1 if end else 1 for end in _NESTING_TAG.findall(page)), default=0) > MAX_HTML_NESTING:
        raise nested_too_deeply(path, MAX_HTML_NESTING)
    collector = _BlockCollector()
    body = LexborHTMLParser(page).body
    for node, is_start in _shown_nodes(body) if body else ():
        if node.is_text_node:
            collector.text(node.text_content or "")
        elif is_start:
            collector.start(node)
        else:
            collector.end(node)
    return collector.blocks


def _shown_nodes(body: LexborNode) -> Iterator[tuple[LexborNode, bool]]:
    """Each text, and each element at its start and at its end. Pages nest too deeply for recursion."""
    pending = [(body, True)]
    while pending:
        node, is_start = pending.pop()
        if node.is_text_node or not is_start:
            yield node, is_start
        elif node.is_element_node and (node is body or not _is_unread(node)):
            yield node, True
            pending.append((node, False))
            pending += ((child, True) for child in reversed(list(node.iter(include_text=True))))


def _is_unread(element: LexborNode) -> bool:
    attributes = element.attributes
    roles = " ".join(attributes.get(name) or "" for name in ("class", "role", "epub:type"))
    return bool(
        _UNREAD.fullmatch(element.tag or "")
        or (_APPARATUS.search(roles) and _is_label(element))
        or attributes.get("hidden", "until-found") != "until-found"
        or _HIDING_STYLE.search(attributes.get("style") or "")
        or (element.tag == "dialog" and "open" not in attributes)
        or (element.tag == "sup" and _is_note_mark(element))
    )


def _is_label(element: LexborNode) -> bool:
    """A class such as `pagebreak` may also be that of a chapter's heading."""
    return element.tag in ("a", "span", "sup", "div") and len(element.text().strip()) <= _LONGEST_LABEL


def _is_note_mark(superscript: LexborNode) -> bool:
    link = superscript.css_first("a") or superscript.parent
    is_link = link is not None and "#" in (link.attributes.get("href") or "")
    return is_link and bool(_NOTE_LABEL.fullmatch(superscript.text().strip()))


class _BlockCollector:
    def __init__(self) -> None:
        self.blocks: list[Block] = []
        self._pieces: list[str] = []
        self._has_prose = self._has_code = False
        self._open = dict.fromkeys(("pre", "sup", *_INLINE_CODE), 0)
        self._keeps_lines = [False]
        self._cells: list[Cell] = []
        self._rows = 0
        self._next_cells: list[Cell] = []

    def start(self, element: LexborNode) -> None:
        tag = element.tag or ""
        self._part(tag)
        if tag == "br":
            self._pieces.append("\n")
        elif tag == "tr":
            self._rows += 1
            self._next_cells.append(Cell(self._rows, 0))
        elif tag in ("td", "th") and self._next_cells:
            cell = self._next_cells[-1]
            self._cells.append(cell)
            self._next_cells[-1] = cell._replace(column=cell.column + 1)
        elif tag in self._open:
            self._open[tag] += 1
        keeps_lines = tag == "pre" or _LINE_KEEPING_STYLE.search(element.attributes.get("style") or "")
        self._keeps_lines.append(self._keeps_lines[-1] or bool(keeps_lines))

    def end(self, element: LexborNode) -> None:
        tag = element.tag or ""
        self._part(tag)
        if tag == "tr":
            self._next_cells.pop()
        elif tag in ("td", "th") and self._next_cells:
            self._cells.pop()
        elif tag in self._open:
            self._open[tag] -= 1
        self._keeps_lines.pop()

    def text(self, text: str) -> None:
        if text.strip():
            is_code = any(self._open[tag] for tag in _INLINE_CODE)
            self._has_code |= is_code
            self._has_prose |= not is_code
        if self._open["sup"]:
            # Words above the line are a gloss, which would otherwise be glued to the word that it explains.
            is_gloss = _GLOSS.search(text) and not "".join(self._pieces[-1:])[-1:].isascii()
            text = f"({text})" if is_gloss else raised(text)
        self._pieces.append(text if self._keeps_lines[-1] else unbroken(text))

    def _part(self, tag: str) -> None:
        """Finish the block in hand if the tag ends it. Within a listing, it only ends a line."""
        if not _BLOCKS.fullmatch(tag):
            return
        if self._open["pre"] and tag != "pre":
            self._pieces.append("\n")
            return
        text, cell = "".join(self._pieces), self._cells[-1] if self._cells else None
        if self._open["pre"]:
            self.blocks += listing(text, cell) if self._has_code else preformatted(text, cell)
        elif self._has_prose or self._has_code:
            self.blocks += prose(text, cell) if self._has_prose else preformatted(text, cell)
        self._pieces.clear()
        self._has_prose = self._has_code = False
