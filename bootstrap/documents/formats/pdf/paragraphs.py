"""Paragraphs from the printed lines of pages.

A paragraph's end is a sure boundary for the aligner, so lines stay joined unless the layout parts them.
"""

import re
from itertools import chain, pairwise
from statistics import median

from bootstrap.documents.formats.blocks import Block, joined_listings, listing, prose
from bootstrap.documents.formats.pdf.layout import Line, body_and_footnotes
from bootstrap.documents.formats.unwrapping import Unwrapper

_SENTENCE_END = re.compile(r"""[.!?:。！？：]["'”’)」』]*$""")
_BULLET = re.compile(r"[•◦▪■●‣\uf0b7]\s*")
# The dots and page number that end an entry in a table of contents.
_LEADER = re.compile(r"(?<![.·] )(?<![.·])(?: ?[.·]){4,} ?\w{1,5}$")
_NEARBY_LINES = 25
_LONGEST_WORD = 14
# In line heights: how far a line may fall short of the margin beyond the next word's width, and an indent.
_MARGIN_SLACK = 2.0
_INDENT = 0.6
# In usual line spacings: more than this is the space between paragraphs.
_PARAGRAPH_SPACING = 1.3
# A line that fills this share of its column, with no stop at its end, runs on: boxes have narrower margins.
_LONG_LINE = 0.7
_SAME_SIZE = 0.05


def paragraphs(pages: list[list[Line]]) -> list[Block]:
    """The body and then the footnotes, which would otherwise cut each translation at different places."""
    parts = [(lines, _paragraph_starts(lines)) for lines in body_and_footnotes(pages)]
    texts = [
        [line.text for line in lines[start:end] if not line.is_code]
        for lines, starts in parts
        for start, end in pairwise(starts)
    ]
    unwrapper = Unwrapper(texts)
    blocks = (
        _block(lines, start, end, unwrapper) for lines, starts in parts for start, end in pairwise(starts)
    )
    return list(joined_listings(chain.from_iterable(blocks)))


def _paragraph_starts(lines: list[Line]) -> list[int]:
    """And the end of the last."""
    drops = [above.bottom - below.bottom for above, below in pairwise(lines) if above.bottom > below.bottom]
    spacing = median(drops or [0])
    return [
        index
        for index in range(len(lines) + 1)
        if index in (0, len(lines)) or _starts_paragraph(lines, index, spacing)
    ]


def _block(lines: list[Line], start: int, end: int, unwrapper: Unwrapper) -> list[Block]:
    texts = [line.text for line in lines[start:end]]
    if all(line.is_code for line in lines[start:end]):
        return listing("\n".join(texts).replace("\xad", "-"))
    # A line that stops short before a small letter may be verse, or the row of a table.
    breaks = [
        index - start
        for index in range(start + 1, end)
        if not texts[index - start - 1].endswith("\xad") and _falls_short(lines, index)
    ]
    text = "\n".join(unwrapper.join(texts[first:last]) for first, last in pairwise([0, *breaks, len(texts)]))
    if (cell_starts := lines[start].cell_starts) and not _LEADER.search(text):
        words = text.split()
        cells = (" ".join(words[first:last]) for first, last in pairwise([0, *cell_starts, len(words)]))
        return [block for cell in cells for block in prose(_BULLET.sub("", cell))]
    term = lines[start].term if text.startswith(lines[start].term) else ""
    return prose(term) + prose(_LEADER.sub("", _BULLET.sub("", text.removeprefix(term))))


def _starts_paragraph(lines: list[Line], index: int, spacing: float) -> bool:
    above, line = lines[index - 1], lines[index]
    if line.begins_note or _BULLET.match(line.text) or _LEADER.search(above.text):
        return True
    if (above.cell_starts or line.cell_starts) and not above.text.endswith("\xad"):
        return True
    same_page = line.page == above.page
    is_apart = same_page and above.bottom - line.bottom > _PARAGRAPH_SPACING * spacing
    ends_sentence = bool(_SENTENCE_END.search(above.text))
    # A line of a paragraph may be mostly code or italics too, but it closely follows a full line.
    if (above.font, above.is_code) != (line.font, line.is_code):
        is_resized = abs(above.height - line.height) > _SAME_SIZE * line.height
        if is_apart or _falls_short(lines, index) or (is_resized and (ends_sentence or not same_page)):
            return True
    if above.is_code and line.is_code:
        return False
    if above.text.endswith("\xad") or (line.text[:1].islower() and not ends_sentence):
        return False
    if is_apart or (ends_sentence and same_page and line.left - above.left > _INDENT * line.height):
        return True
    return _falls_short(lines, index)


def _falls_short(lines: list[Line], index: int) -> bool:
    """Whether the line above had room for this one's first word."""
    above, line = lines[index - 1], lines[index]
    left, right = _margins(lines, index - 1)
    if above.right - left > _LONG_LINE * (right - left) and not (
        above.is_code or _SENTENCE_END.search(above.text)
    ):
        return False
    return right - above.right > _first_word_width(line) + _MARGIN_SLACK * line.height


def _margins(lines: list[Line], index: int) -> tuple[float, float]:
    """Where the longer lines of the same column begin and end."""
    line = lines[index]
    nearby = lines[max(index - _NEARBY_LINES, 0) : index + _NEARBY_LINES]
    column = [other for other in nearby if other.left <= line.right and other.right >= line.left] or [line]
    lefts, rights = sorted(other.left for other in column), sorted(other.right for other in column)
    return lefts[len(column) // 5], rights[len(column) * 4 // 5]


def _first_word_width(line: Line) -> float:
    letters = min(len(line.text.partition(" ")[0]), _LONGEST_WORD)
    return (line.right - line.left) * letters / max(len(line.text), 1)
