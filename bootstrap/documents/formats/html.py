"""The text of a web page, block by block."""

import re
from collections.abc import Mapping
from pathlib import Path

from lxml import etree

from lexicons.files.limits import MAX_HTML_NESTING, nested_too_deeply

_BLOCKS = re.compile(
    "address|article|aside|blockquote|body|caption|center|d[dlt]|details|div|fieldset|figcaption|figure"
    "|footer|form|h[1-6r]|header|legend|li|main|[ou]l|p|pre|section|summary|table|t[dhr]"
)
# Not read as text by a person: code, controls, menus and pronunciation aids.
_SKIPPED = re.compile("button|iframe|nav|noscript|r[pt]|script|select|style|svg|template|textarea|title")
_HIDING_STYLE = re.compile(r"display\s*:\s*none")
_CHARSET = re.compile(rb"""<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w.-]+)""", re.IGNORECASE)
_HEAD_SIZE = 8192
# Browsers show what follows these end tags, while the parser may stop at them.
_END_OF_PAGE = re.compile(r"</(?:body|html)\s*>", re.IGNORECASE)


def declared_charset(data: bytes) -> str | None:
    declaration = _CHARSET.search(data[:_HEAD_SIZE])
    return declaration[1].decode() if declaration else None


def html_blocks(page: str, path: Path) -> list[str]:
    """Paragraphs, headings, list items and table cells. `<br>` and `<pre>` break lines within a block."""
    collector = _BlockCollector(path)
    parser = etree.HTMLParser(target=collector, encoding="utf-8", no_network=True, huge_tree=True)
    etree.fromstring(_END_OF_PAGE.sub("", page).replace("\0", " ").encode() or b" ", parser)
    return collector.blocks


def split_blocks(text: str) -> list[str]:
    """Cut at blank lines, and tidy the white space of what is between them."""
    tidy = "\n".join(" ".join(line.split()) for line in text.split("\n"))
    return [block.strip() for block in tidy.split("\n\n") if block.strip()]


class _BlockCollector:
    """A parser target: lxml calls it for each tag and run of text, and builds no tree."""

    def __init__(self, path: Path) -> None:
        self.blocks: list[str] = []
        self._path = path
        self._pieces: list[str] = []
        self._depth = 0
        self._skipped_depth = 0
        self._pre_depth = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._depth += 1
        if self._depth > MAX_HTML_NESTING:
            raise nested_too_deeply(self._path, MAX_HTML_NESTING)
        if self._skipped_depth or _is_skipped(tag, attributes):
            self._skipped_depth += 1
        elif tag == "br":
            self._pieces.append("\n")
        elif _BLOCKS.fullmatch(tag):
            self.close()
            self._pre_depth += tag == "pre"

    def end(self, tag: str) -> None:
        self._depth -= 1
        if self._skipped_depth:
            self._skipped_depth -= 1
        elif _BLOCKS.fullmatch(tag):
            self.close()
            self._pre_depth -= tag == "pre"

    def data(self, text: str) -> None:
        if not self._skipped_depth:
            self._pieces.append(text if self._pre_depth else text.replace("\n", " "))

    def close(self) -> None:
        """Finish the block in hand."""
        blocks = split_blocks("".join(self._pieces))
        self.blocks += ["\n".join(blocks)] if self._pre_depth and blocks else blocks
        self._pieces.clear()


def _is_skipped(tag: str, attributes: Mapping[str, str]) -> bool:
    # The "¶" or "#" that documentation generators put after each heading.
    is_permalink = tag == "a" and attributes.get("class") in ("headerlink", "permalink", "header-anchor")
    is_hidden = "hidden" in attributes or _HIDING_STYLE.search(attributes.get("style", ""))
    return bool(_SKIPPED.fullmatch(tag) or is_permalink or is_hidden)
