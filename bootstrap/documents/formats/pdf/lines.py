"""The lines of a PDF's page, with where they stand on it."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from statistics import median

from pypdfium2 import PdfPage, PdfTextPage, raw

from bootstrap.documents.formats.blocks import raised
from bootstrap.documents.formats.pdf.layout import Line
from bootstrap.documents.formats.pdf.right_to_left import Glyph, in_reading_order, rows_of, runs_right_to_left

# PDFium marks a hyphen at a line's end with U+0002, and puts no line break after it.
_LINE = re.compile(r"[^\s\x00\x02][^\r\n\x02]*\x02?")
_FINAL_HYPHEN = re.compile(r"(?<=[a-z])-\s*$")
_PRINTED = re.compile(r"[^\s\x00\x01\x03-\x1f\x7f-\x9f]")
# White space that keeps a false line break's place, and stands for nothing.
_NO_BREAK = "\x1f"
# A font that draws two hyphens alike may name either.
_PLAIN_SPELLINGS = str.maketrans(
    {"‑": "-", _NO_BREAK: "", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "\x02": "\xad"}
)
# A number that may be raised, or a space that PDFium may have imagined beside a wide quotation mark.
_DOUBTFUL = re.compile(
    r"(?<=[^\s\d])\s{0,2}(?P<number>\d{1,3})(?!\d)|(?<=[”’]) (?=[)가-힣])|(?<=\() (?=[“‘])"
)
# In line heights: the least gap that is a space, that sets a term off, and that parts a table's columns.
_NARROWEST_SPACE, _TERM_GAP, _COLUMN_GAP = 0.2, 0.4, 1.5
# Justified lines have wide spaces too, so that after a term must be this much wider than the others.
_TERM_GAP_LEAD = 1.15
_LONGEST_LABEL = 10
# A superscript is smaller than this share of its neighbour, and stands higher by this share.
_SUPERSCRIPT_SIZE, _SUPERSCRIPT_RISE = 0.85, 0.15
_TYPEWRITER_FONT = re.compile(
    r"mono(?!type)|courier|consol|menlo|monaco|typewriter|code|cmtt|sftt", re.IGNORECASE
)
_FIXED_PITCH_FLAG = 1
_MIN_TYPEWRITTEN_SHARE = 0.85
_CHARACTERS_TO_SAMPLE = 9
# A scanned page may still have a stamp or a page number as text.
_MAX_CHARACTERS_ON_SCAN = 30

Box = tuple[float, float, float, float]
"""Left, bottom, right and top."""


def page_lines(page: PdfPage, number: int) -> list[Line]:
    return list(_UprightText(page).lines(number))


def is_scan(page: PdfPage, lines: list[Line]) -> bool:
    has_text = sum(len(line.text) for line in lines) > _MAX_CHARACTERS_ON_SCAN
    return not has_text and any(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))


class _UprightText:
    """A page turned so that its text is level, since PDFium orders lines by how the page is shown."""

    def __init__(self, page: PdfPage) -> None:
        self._page = page.get_textpage()
        self._turns = _quarter_turns(self._page)
        if page.get_rotation() != 90 * self._turns:
            page.set_rotation(90 * self._turns)
            self._page = page.get_textpage()
        # Character by character, because positions in the page's own text drift from those of the boxes.
        handle = self._page.raw
        codes = (raw.FPDFText_GetUnicode(handle, index) for index in range(self._page.count_chars()))
        self.characters = "".join(chr(min(code, 0x10FFFF)) for code in codes)

    def lines(self, page: int) -> Iterator[Line]:
        if runs_right_to_left(self.characters):
            for glyphs in rows_of(self._glyphs()):
                left, right = min(glyph.left for glyph in glyphs), max(glyph.right for glyph in glyphs)
                # Mirrored, so that the line begins at the left like any other.
                box = -right, glyphs[0].bottom, -left, glyphs[0].top
                yield self._line(in_reading_order(glyphs), page, box, [glyph.place for glyph in glyphs])
            return
        for found in _LINE.finditer(re.sub(r"(?<=\S)\r\n(?=\s?\S)", self._line_break, self.characters)):
            printed = [index for index in range(*found.span()) if not self.characters[index].isspace()]
            left, bottom, _, top = self._box(printed[0])
            text = _DOUBTFUL.sub(partial(self._as_printed, offset=found.start()), found[0])
            line = self._line(text, page, (left, bottom, self._box(printed[-1])[2], top), printed)
            yield line if line.is_code else self._with_gaps(line, printed)

    def _with_gaps(self, line: Line, printed: list[int]) -> Line:
        """Say what its wide spaces mean."""
        spaces = [(before, after) for before, after in pairwise(printed) if after > before + 1]
        gaps = [(self._box(after)[0] - self._box(before)[2]) / (line.height or 1) for before, after in spaces]
        # A tab may follow a list's label.
        has_label = (
            bool(spaces) and spaces[0][0] - printed[0] < _LONGEST_LABEL and not line.text[:2].isalpha()
        )
        wide = [words for words, gap in enumerate(gaps, 1) if gap > _COLUMN_GAP and words > has_label]
        line = line._replace(cell_starts=tuple(wide))
        if not self._is_bold(printed[0]):
            return line
        end = next((number for number, (_, after) in enumerate(spaces) if not self._is_bold(after)), None)
        if end is None or gaps[end] < max(_TERM_GAP, _TERM_GAP_LEAD * median(gaps[end + 1 :] or [0])):
            return line
        return line._replace(term=" ".join(line.text.split()[: end + 1]))

    def _is_bold(self, index: int) -> bool:
        return "bold" in self._font(index)[0].lower()

    def _line_break(self, found: re.Match[str]) -> str:
        """PDFium also breaks a line after a superscript."""
        _, bottom, right, top = self._box(found.start() - 1)
        left, next_bottom, _, next_top = self._box(found.end() + self.characters[found.end()].isspace())
        gap, height = left - right, next_top - next_bottom
        if not (next_bottom < (bottom + top) / 2 < next_top and -height < gap < height):
            return found[0]
        return 2 * (" " if gap > _NARROWEST_SPACE * height else _NO_BREAK)

    def _line(self, text: str, page: int, box: Box, printed: list[int]) -> Line:
        left, bottom, right, _ = box
        # Characters beyond U+FFFF come as surrogate pairs.
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace").translate(_PLAIN_SPELLINGS)
        text = _FINAL_HYPHEN.sub("\xad", text)
        sample = printed[:: len(printed) // _CHARACTERS_TO_SAMPLE + 1]
        fonts = [self._font(index) for index in sample]
        height = median(high - low for _, low, _, high in map(self._box, sample))
        font = Counter(name for name, _ in fonts).most_common(1)[0][0]
        is_typewritten = sum(is_fixed for _, is_fixed in fonts) >= _MIN_TYPEWRITTEN_SHARE * len(fonts)
        return Line(" ".join(text.split()), page, left, right, bottom, height, font, is_typewritten)

    def _glyphs(self) -> list[Glyph]:
        return [
            Glyph(found[0], found.start(), *self._box(found.start()))
            for found in _PRINTED.finditer(self.characters)
        ]

    def _as_printed(self, doubtful: re.Match[str], offset: int) -> str:
        _, bottom, right, top = self._box(offset + doubtful.start() - 1)
        height = top - bottom
        if not doubtful["number"]:
            return " " if self._box(offset + doubtful.end())[0] - right > _NARROWEST_SPACE * height else ""
        _, own_bottom, _, own_top = self._box(offset + doubtful.start("number"))
        is_small = own_top - own_bottom < _SUPERSCRIPT_SIZE * height
        return (
            raised(doubtful["number"])
            if is_small and own_bottom - bottom > _SUPERSCRIPT_RISE * height
            else doubtful[0]
        )

    def _box(self, index: int) -> Box:
        left, bottom, right, top = self._page.get_charbox(index, loose=True)
        for _ in range(self._turns):
            left, bottom, right, top = bottom, -right, top, -left
        return left, bottom, right, top

    def _font(self, index: int) -> tuple[str, bool]:
        """Its name, and whether it is a typewriter's."""
        buffer, flags = ctypes.create_string_buffer(128), ctypes.c_int()
        raw.FPDFText_GetFontInfo(self._page.raw, index, buffer, len(buffer), flags)
        name = buffer.value.decode("latin-1").rpartition("+")[2]
        return name, bool(flags.value & _FIXED_PITCH_FLAG or _TYPEWRITER_FONT.search(name))


def _quarter_turns(page: PdfTextPage) -> int:
    """How often to turn the page clockwise for most of its text to be level."""
    count = page.count_chars()
    sample = (
        index for index in range(0, count, count // 50 + 1) if raw.FPDFText_IsGenerated(page.raw, index) == 0
    )
    turns = Counter(
        round(-raw.FPDFText_GetCharAngle(page.raw, index) / (math.pi / 2)) % 4 for index in sample
    )
    return max(turns, key=turns.__getitem__, default=0)
