"""What every format is read into: blocks, and the text that they make."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

from simr.bitext import Marks, Span

# A raised or bracketed number after punctuation. After a letter or digit it may be a power or an index.
# It begins with one set of characters, which a search finds quickly.
NOTE_MARK = re.compile(
    r"""[\[⁰¹²³⁴-⁹](?<=[.,;:!?。！？、，”’"」』].)"""
    r"""(?:(?<!\[)[⁰¹²³⁴-⁹]*⁾?|(?<=\S.\[)\d{1,3}\](?:\[\d{1,3}\])*(?![!-~]))"""
)
_RAISED = str.maketrans("0123456789+-−()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁽⁾")
_CODE_SIGN = re.compile(r"[{}\[\]=<>_/\\|#$*@%+]|\w\(|\s-\w|\w\.\w\w")
# Preformatted text is prose or verse if it is this long and has so few of the signs of code.
_MIN_PROSE_LENGTH, _MAX_SIGNS_IN_PROSE = 120, 0.005
# Pages of prose may well hold some addresses and figures, and pages of code hold far more.
_LONG_PROSE, _MAX_SIGNS_IN_LONG_PROSE = 2000, 0.015
# In markup whose line breaks mean nothing, so many lines, all this narrow, were still broken on purpose.
_MIN_VERSE_LINES, _MAX_VERSE_WIDTH = 3, 55
_BREAK_IN_UNSPACED_TEXT = re.compile(r"(?<=[、-ヿ一-鿿！-？])[ \t]*\n\s*(?=[、-ヿ一-鿿！-？])")


class Cell(NamedTuple):
    """Rows are counted through all the tables of a document."""

    row: int
    column: int


class Block(NamedTuple):
    """A paragraph, heading, list item or listing. A line break in it is one that the reader sees."""

    text: str
    is_code: bool = False
    cell: Cell | None = None


class Document(NamedTuple):
    text: str
    marks: Marks = Marks()


def prose(text: str, cell: Cell | None = None) -> list[Block]:
    """Cut at blank lines, and tidy the white space of what is between them."""
    return [Block(paragraph, cell=cell) for paragraph in _paragraphs(NOTE_MARK.sub("", text))]


def listing(text: str, cell: Cell | None = None) -> list[Block]:
    """One block of code, if there is any, since a blank line does not end it."""
    return [Block(code, True, cell)] if (code := "\n".join(_paragraphs(text))) else []


def preformatted(text: str, cell: Cell | None = None) -> list[Block]:
    """Text in a typewriter's font, which is mostly code, but may be a poem or a letter."""
    return prose(text, cell) if _reads_as_prose(text) else listing(text, cell)


def _reads_as_prose(text: str) -> bool:
    length = len(" ".join(text.split()))
    allowed = _MAX_SIGNS_IN_LONG_PROSE if length >= _LONG_PROSE else _MAX_SIGNS_IN_PROSE
    return length >= _MIN_PROSE_LENGTH and len(_CODE_SIGN.findall(text)) <= allowed * length


def joined_listings(blocks: Iterable[Block]) -> Iterator[Block]:
    """For formats in which each line of a listing is a paragraph."""
    for (is_code, cell), group in groupby(blocks, lambda block: (block.is_code, block.cell)):
        run = list(group)
        yield from preformatted("\n".join(block.text for block in run), cell) if is_code else run


def unbroken(text: str) -> str:
    """Markup's source text, in which a line break is a space, or nothing in Chinese and Japanese."""
    return _BREAK_IN_UNSPACED_TEXT.sub("", text).replace("\n", " ") if "\n" in text else text


def is_verse(lines: list[str]) -> bool:
    return len(lines) >= _MIN_VERSE_LINES and all(width(line) <= _MAX_VERSE_WIDTH for line in lines)


def width(line: str) -> int:
    """The columns that a line takes in a terminal."""
    if line.isascii():
        return len(line)
    return sum(map(_columns, unicodedata.normalize("NFC", line)))


@cache
def _columns(character: str) -> int:
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def raised(text: str) -> str:
    """Superscript, so that 10³ is not read as 103. Letters stay as they are, as in 1st."""
    return text if any(map(str.isalpha, text)) else text.translate(_RAISED)


def join_blocks(blocks: Iterable[Block], *, lines: bool) -> Document:
    """The blocks parted by a blank line, or one a line if `lines`."""
    texts: list[str] = []
    code: list[Span] = []
    separator, start = "\n" if lines else "\n\n", 0
    for block in blocks:
        texts.append(block.text.replace("\n", " ") if lines else block.text)
        if block.is_code:
            code.append((start, start + len(block.text)))
        start += len(block.text) + len(separator)
    return Document(separator.join(texts) + "\n", Marks(code=tuple(code)))


def _paragraphs(text: str) -> list[str]:
    tidy = "\n".join(" ".join(line.split()) for line in text.split("\n"))
    return [paragraph.strip() for paragraph in tidy.split("\n\n") if paragraph.strip()]
