"""Kinds of gap between tokens, told apart by the punctuation, spacing and capitals around them.

No gap is taken on trust. Rules give each kind a first chance of ending a segment, and
refinement re-estimates that chance from the texts.
"""

from __future__ import annotations

from enum import IntEnum
from typing import NamedTuple

from simr.axes.shapes import FULL_STOPS, Shape
from simr.axes.tokens import BLANK_LINE, LINE_BREAK, SPACED
from simr.languages.language import Language

# A language lists its sentence endings surest first; this many count as likely.
LIKELY_ENDINGS = 4
_KEPT_MARKS = ".?!:;"
LOOKS = 4 * (len(_KEPT_MARKS) + 1)
_PAUSES = ";:"


class Role(IntEnum):
    """What a cut is to a reader. Two facing cuts end a sentence pair if their roles add up to `END`."""

    INNER = -9
    DOUBTFUL_STOP = 0
    UNMARKED = 1
    END = 2
    PARAGRAPH = 3


class Kind(NamedTuple):
    """A kind of gap. `mark` is the punctuation before it, or an uncased word's last letter.

    `before` is the shape of what precedes a full stop; with no punctuation, `NAME` for a capitalised word.
    """

    mark: str
    before: Shape
    closed: bool
    spacing: int
    after: Shape

    @classmethod
    def decode(cls, code: int) -> Kind:
        """From the low bits up: `after` in 4, `spacing` in 2, `closed` in 1, `before` in 4, then `mark`."""
        mark = chr(code >> 11) if code >> 11 else ""
        return cls(mark, Shape(code >> 7 & 15), bool(code >> 6 & 1), code >> 4 & 3, Shape(code & 15))


def look_of(kind: Kind) -> int:
    """A number for what a translation tends to keep: the mark, and a quote that closes after it.

    One more is for a quote that then opens. All are below `LOOKS`.
    """
    return 4 * (_KEPT_MARKS.find(kind.mark or " ") + 1) + 2 * kind.closed


def line_chance(kind: Kind) -> float:
    """Lines are segments, but a break inside brackets or “Who?” / he asked. still parts a sentence."""
    is_inside = kind.after == Shape.BRACKETED or (kind.mark in ("?", "!") and kind.after == Shape.LOWER)
    return 0.03 if is_inside else 0.9


def first_chance(kind: Kind, language: Language) -> float:
    """How likely a gap of this kind is to end a segment, before the texts have had their say."""
    if kind.spacing == BLANK_LINE:
        return 0.95
    if kind.after == Shape.GLOSS:
        return 0.05
    at_line_end = kind.spacing == LINE_BREAK
    if kind.mark and kind.mark in FULL_STOPS:
        return 0.95 if at_line_end else _chance_after_stop(kind)
    if at_line_end:
        return 0.3 if kind.after == Shape.LOWER else 0.8
    if kind.mark and kind.mark in _PAUSES:
        return 0.3
    if kind.mark and kind.mark in language.sentence_endings:
        return 0.2 if kind.mark in language.sentence_endings[:LIKELY_ENDINGS] else 0.06
    if kind.after == Shape.RAISED:
        return 0.04 if kind.mark and not kind.mark.isalpha() else 0.15 if kind.before == Shape.NAME else 0.4
    if kind.after == Shape.UNSPACED and kind.spacing == SPACED:
        return 0.2
    if kind.after in (Shape.NAME, Shape.NUMBER) or kind.mark == ",":
        return 0.04
    return 0.01


def _chance_after_stop(kind: Kind) -> float:
    if (kind.after in (Shape.CONTINUATION, Shape.SIGN) and kind.closed) or kind.before == Shape.LABEL:
        return 0.02
    if kind.before == Shape.ABBREVIATION:
        return 0.4 if kind.after == Shape.RAISED else 0.04
    if kind.before == Shape.NUMBER and kind.after not in (Shape.RAISED, Shape.NAME):
        return 0.15
    if kind.after == Shape.LOWER or (kind.before == Shape.DOTTED and kind.after == Shape.NUMBER):
        return 0.25
    return 0.9


def role_of(kind: Kind, language: Language) -> Role:
    if kind.after == Shape.GLOSS:
        return Role.INNER
    if kind.spacing >= LINE_BREAK:
        return Role.PARAGRAPH if kind.spacing == BLANK_LINE else Role.END
    if kind.mark and kind.mark in FULL_STOPS:
        return _role_after_stop(kind)
    if kind.mark and kind.mark in language.sentence_endings[:LIKELY_ENDINGS]:
        return Role.UNMARKED
    is_spaced_script = kind.after == Shape.UNSPACED and kind.spacing == SPACED
    follows_word = not kind.mark or kind.mark.isalpha()
    return Role.UNMARKED if follows_word and (kind.after == Shape.RAISED or is_spaced_script) else Role.INNER


def _role_after_stop(kind: Kind) -> Role:
    runs_on = kind.after in (Shape.LOWER, Shape.CONTINUATION, Shape.SIGN)
    if kind.before == Shape.LABEL or (runs_on and kind.closed):
        return Role.INNER
    if kind.before == Shape.ABBREVIATION:
        return Role.UNMARKED if kind.after == Shape.RAISED else Role.INNER
    if kind.before == Shape.STOP and not kind.closed:
        return Role.INNER if runs_on else Role.END if kind.after == Shape.RAISED else Role.DOUBTFUL_STOP
    may_number = kind.before in (Shape.DOTTED, Shape.NUMBER) and kind.after == Shape.NUMBER
    return Role.DOUBTFUL_STOP if may_number or kind.after == Shape.LOWER else Role.END
