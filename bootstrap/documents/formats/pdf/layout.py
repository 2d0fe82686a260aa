"""Paragraphs from the printed lines of pages.

A paragraph's end is a sure boundary for the aligner, so lines stay joined unless the layout parts them.
"""

import re
from collections import Counter
from itertools import chain, pairwise
from statistics import median
from typing import NamedTuple

from bootstrap.documents.formats.blocks import Block, is_verse, joined_listings, listing, prose
from bootstrap.documents.formats.pages import Place, running_lines
from bootstrap.documents.formats.unwrapping import Unwrapper

_SENTENCE_END = re.compile(r"""[.!?:。！？：]["'”’)」』]*$""")
_BULLET = re.compile(r"[•◦▪■●‣\uf0b7]\s*")
# The dots and page number that end an entry in a table of contents.
_LEADER = re.compile(r"(?<![.·] )(?<![.·])(?: ?[.·]){4,} ?\w{1,5}$")
_NOTE_MARK = re.compile(r"[\d*†¹²³⁴-⁹]")
_LATIN = re.compile(r"[\x00-\u024f\u2000-\u206f]*")
_SMALL_PRINT, _LISTING_PRINT = 0.9, 0.95
_HEADER_PREFIX = 10
_NEARBY_LINES = 25
_LONGEST_WORD = 14
# In line heights: how far a line may fall short of the margin beyond the next word's width, and an indent.
_MARGIN_SLACK = 2.0
_INDENT = 0.6
# In usual line spacings: more than this is the space between paragraphs.
_PARAGRAPH_SPACING = 1.3


class Line(NamedTuple):
    """A printed line. Distances are in points, from the page's lower left corner."""

    text: str
    page: int
    left: float
    right: float
    bottom: float
    height: float
    font: str
    is_code: bool


def paragraphs(pages: list[list[Line]]) -> list[Block]:
    """The body and then the footnotes, which would otherwise cut each translation at different places."""
    running = _running_lines(pages)
    pages = [[line for index, line in enumerate(page) if (line.page, index) not in running] for page in pages]
    body_height = median([line.height for page in pages for line in page] or [0])
    pages = _with_code_marked(pages, body_height)
    body, footnotes = [], []
    for page in pages:
        foot = _footnotes_start(page, body_height)
        body += page[:foot]
        footnotes += page[foot:]
    unwrapper = Unwrapper([line.text for line in body])
    return _blocks(body, unwrapper) + _blocks(footnotes, unwrapper)


def _with_code_marked(pages: list[list[Line]], body_height: float) -> list[list[Line]]:
    """A typewriter's font means code, unless the body is set in it.

    Where the body is in another script, small Western lines in a font of their own are code too.
    """
    fonts = Counter[tuple[str, bool]]()
    for line in chain(*pages):
        fonts[line.font, line.is_code] += len(line.text)
    body_font, is_typescript = max(fonts, key=fonts.__getitem__, default=("", False))
    is_western = 2 * sum(_LATIN.fullmatch(line.text) is not None for line in chain(*pages)) > sum(
        map(len, pages)
    )

    def is_code(line: Line) -> bool:
        stands_out = line.font != body_font and line.height < _LISTING_PRINT * body_height
        return (line.is_code and not is_typescript) or (stands_out and not is_western and line.text.isascii())

    return [[line._replace(is_code=is_code(line)) for line in page] for page in pages]


def _footnotes_start(page: list[Line], body_height: float) -> int:
    """The first line with a note's mark in the small print that ends the page."""
    start = len(page)
    for index in range(len(page) - 1, 0, -1):
        if page[index].height > _SMALL_PRINT * body_height:
            break
        if _NOTE_MARK.match(page[index].text):
            start = index
    return start


def _blocks(lines: list[Line], unwrapper: Unwrapper) -> list[Block]:
    drops = [above.bottom - below.bottom for above, below in pairwise(lines) if above.bottom > below.bottom]
    spacing = median(drops or [0])
    blocks: list[Block] = []
    start = 0
    for end in range(1, len(lines) + 1):
        if end == len(lines) or _starts_paragraph(lines, end, spacing):
            blocks += _block(lines, start, end, unwrapper)
            start = end
    return list(joined_listings(blocks))


def _block(lines: list[Line], start: int, end: int, unwrapper: Unwrapper) -> list[Block]:
    texts = [line.text for line in lines[start:end]]
    if all(line.is_code for line in lines[start:end]):
        return listing("\n".join(texts).replace("\xad", "-"))
    # Lines that all stop short were broken by their author.
    is_broken = is_verse(texts) and all(_falls_short(lines, index) for index in range(start + 1, end))
    text = "\n".join(texts).replace("\xad", "-") if is_broken else unwrapper.join(texts)
    return prose(_LEADER.sub("", _BULLET.sub("", text)))


def _running_lines(pages: list[list[Line]]) -> set[Place]:
    """Lines that repeat, and every line at a height where most do: a header may name the current section."""
    running = running_lines([[line.text for line in page] for page in pages])
    beginnings = running_lines([[line.text[:_HEADER_PREFIX] for line in page] for page in pages])
    heights = {(line.page, number): round(line.bottom) for page in pages for number, line in enumerate(page)}
    lines_at = Counter(heights.values())
    repeats_at = Counter(heights[place] for place in beginnings if not _is_like_body(pages, place))
    margins = {height for height, count in repeats_at.items() if count > max(2, lines_at[height] / 2)}
    return running | {place for place, height in heights.items() if height in margins}


def _is_like_body(pages: list[list[Line]], place: Place) -> bool:
    """Whether other lines of the same page begin the same way, as in a list or a log."""
    page, number = place
    beginning = pages[page][number].text[:_HEADER_PREFIX]
    return sum(line.text.startswith(beginning) for line in pages[page]) > 2


def _starts_paragraph(lines: list[Line], index: int, spacing: float) -> bool:
    above, line = lines[index - 1], lines[index]
    if _BULLET.match(line.text) or _LEADER.search(above.text):
        return True
    is_apart = line.page == above.page and above.bottom - line.bottom > _PARAGRAPH_SPACING * spacing
    # A line of a paragraph may be all code too, but it follows a full line closely.
    if above.is_code != line.is_code and (is_apart or _falls_short(lines, index)):
        return True
    ends_sentence = _SENTENCE_END.search(above.text)
    if above.text.endswith("\xad") or (line.text[:1].islower() and not ends_sentence):
        return False
    if is_apart:
        return True
    if ends_sentence and line.page == above.page and line.left - above.left > _INDENT * line.height:
        return True
    return _falls_short(lines, index)


def _falls_short(lines: list[Line], index: int) -> bool:
    """Whether the line above had room for this one's first word."""
    above, line = lines[index - 1], lines[index]
    return (
        _right_margin(lines, index - 1) - above.right > _first_word_width(line) + _MARGIN_SLACK * line.height
    )


def _right_margin(lines: list[Line], index: int) -> float:
    """Where the longer lines of the same column end."""
    line = lines[index]
    nearby = lines[max(index - _NEARBY_LINES, 0) : index + _NEARBY_LINES]
    rights = sorted(other.right for other in nearby if other.left <= line.right and other.right >= line.left)
    return rights[len(rights) * 4 // 5] if rights else line.right


def _first_word_width(line: Line) -> float:
    letters = min(len(line.text.partition(" ")[0]), _LONGEST_WORD)
    return (line.right - line.left) * letters / max(len(line.text), 1)
