"""What stands around each gap of a text, packed into the code of its kind."""

import numpy as np

from simr.arrays import Flags, Ints, covered
from simr.axes.layout import Layout
from simr.axes.quotations import brackets, glosses
from simr.axes.shapes import FormShapes, Shape
from simr.axes.tokens import BLANK_LINE, JOINED, LINE_BREAK, SPACED, Tokens

# A number with a full stop labels a clause if it is among the first so many tokens of its line.
LABEL_TOKENS = 3


def kind_codes(tokens: Tokens, shapes: FormShapes, gaps: Ints, layout: Layout | None) -> Ints:
    """For the gaps after some tokens, what `Kind.decode` reads. `shapes` go by token."""
    last = _skip(gaps, shapes.shape == Shape.CLOSER, -1)
    lines, is_punctuated = layout is None, np.zeros(len(tokens.form), dtype=bool)
    is_punctuated[gaps] = (shapes.shape[last] == Shape.STOP) | (shapes.mark[last] == ord(":"))
    spacing = (layout.spacing(tokens, is_punctuated) if layout else tokens.spacing)[gaps]
    code = shapes.mark[last].astype(np.int64) << 11 | _before(tokens, shapes, last).astype(np.int64) << 7
    return (
        code | (last < gaps).astype(np.int64) << 6 | spacing << 4 | _after(tokens, shapes, gaps, last, lines)
    )


def _before(tokens: Tokens, shapes: FormShapes, last: Ints) -> Ints:
    is_capitalised = (shapes.shape[last] == Shape.NAME) | (shapes.shape[last] == Shape.RAISED)
    before = np.where(is_capitalised, Shape.NAME, Shape.LOWER)
    is_stop = shapes.mark[last] == ord(".")
    before[is_stop] = _before_stops(tokens, shapes, np.maximum(last[is_stop] - 1, 0))
    return before


def _before_stops(tokens: Tokens, shapes: FormShapes, word: Ints) -> Ints:
    """The shapes of some words that a full stop follows."""
    line_starts = np.append(0, np.flatnonzero(tokens.spacing >= LINE_BREAK) + 1)
    place_in_line = word - line_starts[np.searchsorted(line_starts, word, "right") - 1]
    previous = np.maximum(word - 1, 0)
    opens_sentence = (shapes.shape[previous] == Shape.STOP) & (tokens.spacing[previous] == SPACED)
    opens_sentence &= shapes.before_stop[np.maximum(word - 2, 0)] != Shape.ABBREVIATION
    is_number = shapes.shape[word] == Shape.NUMBER
    leads = np.where(is_number, (place_in_line < LABEL_TOKENS) | opens_sentence, place_in_line == 0)
    # The s of Anna's is no initial.
    is_ending = (tokens.spacing[previous] == JOINED) & (shapes.shape[previous] <= Shape.RAISED)
    is_ending &= (shapes.shape[word] == Shape.LOWER) & (tokens.end[word] - tokens.start[word] == 1)
    return np.select(
        [shapes.numbers[word] & leads, is_ending], [Shape.LABEL, Shape.LOWER], shapes.before_stop[word]
    )


def _after(tokens: Tokens, shapes: FormShapes, gaps: Ints, last: Ints, lines: bool) -> Ints:
    shape = shapes.shape
    after = shape[_skip(gaps + 1, (shape == Shape.OPENER) | (shapes.mark == ord("-")), 1)]
    # What a quotation or bracket begins with says little about the sentence around it.
    misleads = (after == Shape.LOWER) | ((after == Shape.RAISED) & (shape[last] != Shape.STOP))
    after[(shape[gaps + 1] == Shape.OPENER) & misleads] = Shape.NAME
    if lines:
        after[covered(brackets(tokens), len(shape))[gaps]] = Shape.BRACKETED
    else:
        after[np.isin(gaps + 1, glosses(tokens, shape)) & (tokens.spacing[gaps] < BLANK_LINE)] = Shape.GLOSS
    return after


def _skip(places: Ints, skipped: Flags, step: int) -> Ints:
    for _ in range(2):
        places = np.clip(places + step * skipped[places], 0, len(skipped) - 1)
    return places
