"""Arabic and Hebrew lines, which a PDF holds as they are drawn and not as they are read."""

import unicodedata
from bisect import bisect_left
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

_RIGHT_TO_LEFT = regex.compile(r"[\p{bc=R}\p{bc=AL}]")
_LEFT_TO_RIGHT = regex.compile(r"\p{bc=L}")
# As drawn from right to left: words of a Western script with whatever is between them, or a number.
_EMBEDDED = regex.compile(
    r"(?:\d+[ .,-]?)*+\p{bc=L}(?:[^\p{bc=R}\p{bc=AL}]*\p{bc=L})?\d*|\d+(?:[.,:/٫٬]\d+)*"
)
_PRESENTATION_FORM = regex.compile(r"[\ufb1d-\ufdff\ufe70-\ufefc]+")
_BRACKET = regex.compile(r"[()\[\]]")
_BRACKET_PAIRS = {bracket: pair for pair in (("(", ")"), ("[", "]")) for bracket in pair}
# In line heights: the least gap that is a space, and how far the glyphs of one line may be off level.
_SPACE_WIDTH, _UNEVENNESS = 0.12, 0.5
# PDFium shuffles the pieces of neighbouring lines. Further back, the same height is another column.
_ROWS_TO_LOOK_BACK, _LETTERS_NEAR_A_MARK = 3, 120


class Glyph(NamedTuple):
    """`place` is its index among the page's characters."""

    text: str
    place: int
    left: float
    bottom: float
    right: float
    top: float


def runs_right_to_left(text: str) -> bool:
    """As against quoting a word or two that do."""
    return not text.isascii() and 2 * len(_RIGHT_TO_LEFT.findall(text)) > len(_LEFT_TO_RIGHT.findall(text))


def rows_of(characters: list[Glyph]) -> list[list[Glyph]]:
    """The page's lines, by height. PDFium's own end at every raised vowel mark."""
    glyphs = [_ligature(list(same)) for _, same in groupby(characters, lambda glyph: glyph[2:])]
    marks = [glyph for glyph in glyphs if _is_mark(glyph.text)]
    rows: list[list[Glyph]] = []
    for glyph in _with_marks([glyph for glyph in glyphs if not _is_mark(glyph.text)], marks):
        slack = _UNEVENNESS * (glyph.top - glyph.bottom)
        level = (row for row in rows[-_ROWS_TO_LOOK_BACK:] if abs(row[0].bottom - glyph.bottom) <= slack)
        if (row := next(level, None)) is None:
            rows.append(row := [])
        row.append(glyph)
    return rows


def in_reading_order(row: list[Glyph]) -> str:
    glyphs = sorted(row, key=lambda glyph: -glyph.left - glyph.right)
    space = _SPACE_WIDTH * (row[0].top - row[0].bottom)
    pieces = (" " * (before.left - glyph.right > space) + glyph.text for before, glyph in pairwise(glyphs))
    drawn = glyphs[0].text + "".join(pieces)
    if not _RIGHT_TO_LEFT.search(drawn):
        return drawn[::-1]
    text = _EMBEDDED.sub(lambda run: run[0][::-1], drawn)
    text = _PRESENTATION_FORM.sub(lambda forms: unicodedata.normalize("NFKC", forms[0]), text)
    return _BRACKET.sub(_facing_its_text, text)


def _ligature(characters: list[Glyph]) -> Glyph:
    """Characters that share a box are one glyph, whose letters PDFium mostly gives last first."""
    letters = "".join(glyph.text for glyph in characters if not _is_mark(glyph.text))
    marks = "".join(glyph.text for glyph in characters if _is_mark(glyph.text))
    is_in_order = letters.startswith("ل") and letters[1:] in tuple("اأإآ")
    return characters[0]._replace(text=(letters if is_in_order else letters[::-1]) + marks)


def _is_mark(text: str) -> bool:
    return bool(unicodedata.combining(text[0]))


def _with_marks(letters: list[Glyph], marks: list[Glyph]) -> list[Glyph]:
    """Each vowel mark joined to the nearest of the letters that were drawn at about the same time."""
    places = [letter.place for letter in letters]
    for mark in marks if letters else ():
        after = bisect_left(places, mark.place)
        nearby = range(max(after - _LETTERS_NEAR_A_MARK, 0), min(after + _LETTERS_NEAR_A_MARK, len(letters)))
        distances = [(_distance(mark, letters[index]), index) for index in nearby]
        _, nearest = min(distances)
        letters[nearest] = letters[nearest]._replace(text=letters[nearest].text + mark.text)
    return letters


def _distance(mark: Glyph, letter: Glyph) -> float:
    middle = (mark.left + mark.right) / 2
    return max(letter.left - middle, middle - letter.right) + abs(mark.bottom - letter.bottom)


def _facing_its_text(bracket: regex.Match[str]) -> str:
    """Programs differ on whether they store a mirrored bracket, but an opening one leans on what follows."""
    before, after = bracket.string[: bracket.start()][-1:], bracket.string[bracket.end() :][:1]
    opening, closing = _BRACKET_PAIRS[bracket[0]]
    if before.isalnum() and after.isalnum():
        return bracket[0]
    return opening if after.isalnum() or (not before.strip() and after.strip()) else closing
