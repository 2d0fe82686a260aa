"""The parts of a page: running headers, body, listings and footnotes."""

import re
from collections import Counter
from itertools import chain
from statistics import median
from typing import NamedTuple

from bootstrap.documents.formats.blocks import raised
from bootstrap.documents.formats.pages import Place, running_lines

_NOTE_LABEL = re.compile(r"(?:\d{1,3}(?!\d)|[⁰¹²³⁴-⁹]+|[*†‡])")
_RAISED_NUMBER = re.compile(r"[⁰¹²³⁴-⁹]+")
_WESTERN = re.compile(r"[\x00-\u024f\u2000-\u206f]")
# Of the body's line height.
_NOTE_PRINT, _LISTING_PRINT = 0.9, 0.95
_MIN_WESTERN_SHARE = 0.75
_HEADER_PREFIX = 10


class Line(NamedTuple):
    """A printed line, with the font of most of it. Distances are in points, from the lower left."""

    text: str
    page: int
    left: float
    right: float
    bottom: float
    height: float
    font: str
    is_code: bool
    begins_note: bool = False
    cell_starts: tuple[int, ...] = ()
    """In a table's row, the number of words before each cell but the first."""
    term: str = ""
    """Bold words that open the line and are set off from the rest, as in a list of definitions."""


def body_and_footnotes(pages: list[list[Line]]) -> tuple[list[Line], list[Line]]:
    """Both without the marks that link them."""
    running = _running_lines(pages)
    pages = [[line for index, line in enumerate(page) if (line.page, index) not in running] for page in pages]
    body_height = median([line.height for line in chain(*pages)] or [0])
    body, footnotes = [], []
    for page in _with_code_marked(pages, body_height):
        foot = _footnotes_start(page, body_height)
        marks = {raised(label[0]) for line in page[foot:] if (label := _NOTE_LABEL.match(line.text))}
        body += [_without_marks(line, marks) for line in page[:foot]]
        footnotes += [_without_label(line, page[:foot], line is page[foot]) for line in page[foot:]]
    return [line for line in body if line.text], [line for line in footnotes if line.text]


def _without_marks(line: Line, marks: set[str]) -> Line:
    return line._replace(text=_RAISED_NUMBER.sub(lambda mark: "" if mark[0] in marks else mark[0], line.text))


def _without_label(line: Line, body: list[Line], is_first: bool) -> Line:
    """A note's later lines may begin with a number too, but not with one that the page refers to."""
    label = _NOTE_LABEL.match(line.text)
    if label and (is_first or any(raised(label[0]) in other.text for other in body)):
        return line._replace(text=line.text[label.end() :].lstrip(". "), begins_note=True)
    return line


def _with_code_marked(pages: list[list[Line]], body_height: float) -> list[list[Line]]:
    """A typewriter's font means code, unless the body is set in it.

    Where the body is in another script, small Western lines in a font of their own are code too.
    """
    fonts = Counter((line.font, line.is_code) for line in chain(*pages))
    body_font, is_typescript = max(fonts, key=fonts.__getitem__, default=("", False))
    is_western = _is_western("".join(line.text for line in chain(*pages) if line.font == body_font))

    def is_code(line: Line) -> bool:
        stands_out = not is_western and line.font != body_font and line.height < _LISTING_PRINT * body_height
        return (line.is_code and not is_typescript) or (stands_out and _is_western(line.text))

    return [[line._replace(is_code=is_code(line)) for line in page] for page in pages]


def _is_western(text: str) -> bool:
    return len(_WESTERN.findall(text)) >= _MIN_WESTERN_SHARE * len(text)


def _footnotes_start(page: list[Line], body_height: float) -> int:
    """The first line with a note's label in the small print that ends the page."""
    start = len(page)
    for index in range(len(page) - 1, 0, -1):
        if page[index].height > _NOTE_PRINT * body_height:
            break
        if _NOTE_LABEL.match(page[index].text) and not page[index].is_code:
            start = index
    return start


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
